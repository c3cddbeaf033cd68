/* Errors and warnings about one input, on their way to the caller. */
#ifndef BASE_LOG_H
#define BASE_LOG_H

#include "base/tasks.h"
#include "base/text.h"

typedef struct {
    void (*deliver)(void *user, bool is_error, uint64_t line, const char *message);
    void *user;
    bool counts_bytes; /* the input is binary: places are byte offsets, which go into the message */
    bool is_relay;     /* its messages go on to log_relay, which applies the limit on their number */
    bool is_closed;    /* the caller wants no more */
    task_queue *tasks; /* finished before each message, so that it keeps its place among their results; or NULL */
    uint64_t errors, warnings;
} logger;

/* `place` is a line, or 0 for the whole input. Text from the file is made printable.
   log_error returns false, so that a reader can return it. */
bool log_error(logger *log, uint64_t place, const char *format, ...) PRINTF_LIKE(3);
void log_warning(logger *log, uint64_t place, const char *format, ...) PRINTF_LIKE(3);
/* Takes a message as another logger delivered it. */
void log_relay(logger *log, bool is_error, uint64_t line, const char *message);
/* Says how many messages were held back, if any were. */
void log_finish(logger *log);

/* For "%.*s": how much of a value from the file to quote. */
static inline int quoted(size_t length) {
    return length < 40 ? (int)length : 40;
}

#endif
