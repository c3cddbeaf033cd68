#include "base/log.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { MOST_MESSAGES = 200, MESSAGE_SIZE = 512 };

/* Counts a message, and returns whether it is to be shown. */
static bool admit(logger *log, bool is_error) {
    uint64_t *count = is_error ? &log->errors : &log->warnings;
    if (*count < MOST_MESSAGES) {
        tasks_finish(log->tasks);
    }
    return !log->is_closed && (++*count <= MOST_MESSAGES || log->is_relay);
}

void log_relay(logger *log, bool is_error, uint64_t line, const char *message) {
    if (admit(log, is_error)) {
        log->deliver(log->user, is_error, line, message);
    }
}

static void deliver(logger *log, bool is_error, uint64_t place, const char *raw) {
    if (!admit(log, is_error)) {
        return;
    }
    char clean[4 * MESSAGE_SIZE + 40] = "";
    size_t used = 0;
    if (log->counts_bytes && place) {
        used = (size_t)snprintf(clean, sizeof clean, "byte %" PRIu64 ": ", place);
    }
    while (*raw) {
        size_t length = printable_length(raw);
        used += (size_t)(length ? snprintf(clean + used, sizeof clean - used, "%.*s", (int)length, raw)
                                : snprintf(clean + used, sizeof clean - used, "\\x%02X", (unsigned char)*raw));
        raw += length ? length : 1;
    }
    log->deliver(log->user, is_error, log->counts_bytes ? 0 : place, clean);
}

bool log_error(logger *log, uint64_t place, const char *format, ...) {
    char raw[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    deliver(log, true, place, raw);
    return false;
}

void log_warning(logger *log, uint64_t place, const char *format, ...) {
    char raw[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    deliver(log, false, place, raw);
}

void log_finish(logger *log) {
    for (int is_error = 0; is_error < 2 && !log->is_closed; is_error++) {
        uint64_t count = is_error ? log->errors : log->warnings;
        if (count <= MOST_MESSAGES) {
            continue;
        }
        char message[MESSAGE_SIZE];
        snprintf(message, sizeof message, "%" PRIu64 " more %s are not shown (the limit is %d for one file)",
                 count - MOST_MESSAGES, is_error ? "errors" : "warnings", MOST_MESSAGES);
        log->deliver(log->user, is_error, 0, message);
    }
}
