#include "cli/console.h"

#include "cli/os.h"

#define QUIET_SECONDS 0.7
#define REFRESH_SECONDS 0.2

static struct {
    bool is_wanted;
    uint64_t expected, done;
    double next_time;
    int width;
} progress;

static void erase_progress(void) {
    if (progress.width) {
        fprintf(stderr, "\r%*s\r", progress.width, "");
    }
    progress.width = 0;
}

/* A file's name may hold anything, and must not drive the terminal. */
static void print_name(const char *name) {
    for (const unsigned char *c = (const unsigned char *)name; *c; c++) {
        bool is_wide_control = c[0] == 0xC2 && c[1] >= 0x80 && c[1] < 0xA0;
        c += is_wide_control;
        fprintf(stderr, is_wide_control || *c < ' ' || *c == 0x7F ? "\\x%02X" : "%c", *c);
    }
}

void print_message(void *user, const dxfprim_message *message) {
    (void)user;
    os_lock();
    erase_progress();
    fputs("dxfprim: ", stderr);
    if (message->file) {
        print_name(message->file);
        fprintf(stderr, message->line ? ":%llu: " : ": ", message->line);
    }
    fprintf(stderr, "%s%s\n", message->severity == DXFPRIM_WARNING ? "warning: " : "", message->text);
    fflush(stderr);
    os_unlock();
}

void print_error(const char *file, const char *cause) {
    print_message(NULL, &(dxfprim_message){.severity = DXFPRIM_ERROR, .file = file, .text = cause});
}

void progress_expect(uint64_t bytes) {
    progress.is_wanted = os_is_terminal(stderr);
    progress.expected += bytes;
    progress.next_time = os_seconds() + QUIET_SECONDS;
}

void progress_add(uint64_t bytes) {
    if (!progress.is_wanted) {
        return;
    }
    os_lock();
    progress.done += bytes;
    if (os_seconds() >= progress.next_time) {
        erase_progress();
        progress.next_time = os_seconds() + REFRESH_SECONDS;
        progress.width = fprintf(stderr, "dxfprim: %llu MB read", (unsigned long long)(progress.done / 1000000));
        if (progress.expected >= progress.done && progress.expected) {
            progress.width += fprintf(stderr, ", %u%%", (unsigned)(100 * progress.done / progress.expected));
        }
        fflush(stderr);
    }
    os_unlock();
}

void progress_hide(void) {
    if (!progress.is_wanted) {
        return;
    }
    os_lock();
    erase_progress();
    fflush(stderr);
    os_unlock();
}
