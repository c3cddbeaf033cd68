#include "cli/strings.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *strings_join(const char *first, const char *second, const char *third) {
    size_t size = strlen(first) + strlen(second) + strlen(third) + 1;
    char *result = memory_checked(malloc(size));
    snprintf(result, size, "%s%s%s", first, second, third);
    return result;
}

void strings_add(string_list *list, char *owned) {
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 16;
        list->at = memory_checked(realloc(list->at, list->capacity * sizeof *list->at));
    }
    list->at[list->count++] = owned;
}

static int compare_strings(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void strings_sort(string_list *list, size_t from) {
    if (list->count > from) {
        qsort(list->at + from, list->count - from, sizeof *list->at, compare_strings);
    }
}

void strings_free(string_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->at[i]);
    }
    free(list->at);
    *list = (string_list){0};
}

bool strings_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && tolower((unsigned char)dot[i + 1]) == extension[i]; i++) {
        if (!extension[i]) {
            return true;
        }
    }
    return false;
}
