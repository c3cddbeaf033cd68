/* Every option: the library's and the program's own. Help and completion are written from them. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "dxfprim.h"

#include <stdbool.h>

/* By the first `length` bytes of what was typed, with its dashes. NULL when there is none. */
const dxfprim_option *help_find_option(const char *typed, size_t length);
bool help_is_own_option(const dxfprim_option *option);
static inline const char *dashes_of(const dxfprim_option *option) {
    return option->name[1] ? "--" : "-";
}

/* Both write to standard output. */
void help_print(void);
/* What may follow an option, one a line; or after "-", each option with a colon and its help. */
void help_print_choices(const char *typed);

#endif
