/* Messages and progress, on standard error. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "dxfprim.h"

#include <stdint.h>

enum { EXIT_FINE, EXIT_TROUBLE, EXIT_USAGE };

/* As "dxfprim: FILE:LINE: cause". It suits dxfprim_handler, and ignores `user`. */
void print_message(void *user, const dxfprim_message *message);
void print_error(const char *file, const char *cause);

/* Progress shows only on a terminal, and only once the work has taken a while. */
void progress_expect(uint64_t bytes);
void progress_add(uint64_t bytes);
/* Takes it off the screen, as before other output. */
void progress_hide(void);

#endif
