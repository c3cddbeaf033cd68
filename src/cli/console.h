/* Messages and progress, on standard error. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "dxfprim.h"

#include <stdbool.h>
#include <stdint.h>

enum { EXIT_FINE, EXIT_TROUBLE, EXIT_USAGE };

/* As "dxfprim: FILE:LINE: cause". It suits dxfprim_handler, and ignores `user`. */
void console_message(void *user, const dxfprim_message *message);
void console_error(const char *file, const char *cause);

/* Progress shows only on a terminal, and only once the work has taken a while. Start it before other threads. */
void console_start_progress(uint64_t expected_bytes);
void console_stop_progress(void);
void console_add_progress(uint64_t bytes, unsigned bodies);
/* For the time of a write, which may wait for a pager. `erases` is for output that goes to the same screen. */
void console_pause_progress(bool erases);
void console_resume_progress(void);

#endif
