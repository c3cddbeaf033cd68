/* Strings and lists of them, on the heap. All end the program when memory runs out. */
#ifndef CLI_STRINGS_H
#define CLI_STRINGS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char **at;
    size_t count, capacity;
} string_list;

void *checked(void *memory);
char *joined(const char *first, const char *second, const char *third);
void list_add(string_list *list, char *owned);
void list_sort(string_list *list, size_t from);
void list_free(string_list *list);
/* Ignores the case of letters. */
bool has_extension(const char *path, const char *extension);

#endif
