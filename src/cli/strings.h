/* Strings and lists of them, on the heap. All end the program when memory runs out. */
#ifndef CLI_STRINGS_H
#define CLI_STRINGS_H

#include "cli/memory.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char **at;
    size_t count, capacity;
} string_list;

char *strings_join(const char *first, const char *second, const char *third);
void strings_add(string_list *list, char *owned);
void strings_sort(string_list *list, size_t from);
void strings_free(string_list *list);
/* Ignores the case of letters. */
bool strings_has_extension(const char *path, const char *extension);

#endif
