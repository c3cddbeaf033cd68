/* A thread of its own redraws the progress, so that it also moves while one slow body is recognised. */
#include "cli/console.h"

#include "cli/os.h"

#define QUIET_SECONDS 0.7
#define REFRESH_SECONDS 0.2

static struct {
    bool is_wanted;
    os_thread *thread;
    /* Under the lock: */
    bool is_over, is_paused;
    uint64_t expected, bytes, bodies;
    double start_time, next_time;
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

void console_message(void *user, const dxfprim_message *message) {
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

void console_error(const char *file, const char *cause) {
    console_message(NULL, &(dxfprim_message){.severity = DXFPRIM_ERROR, .file = file, .text = cause});
}

static void draw_progress(void) {
    erase_progress();
    progress.width = fprintf(stderr, "dxfprim: %llu MB read", (unsigned long long)(progress.bytes / 1000000));
    if (progress.expected >= progress.bytes && progress.expected) {
        progress.width += fprintf(stderr, ", %u%%", (unsigned)(100 * progress.bytes / progress.expected));
    }
    if (progress.bodies) {
        progress.width += fprintf(stderr, ", %llu found", (unsigned long long)progress.bodies);
    }
    progress.width += fprintf(stderr, ", %u s", (unsigned)(os_seconds() - progress.start_time + 0.5));
    fflush(stderr);
}

static void keep_drawing(void *unused) {
    (void)unused;
    os_lock();
    while (!progress.is_over) {
        if (!progress.is_paused && os_seconds() >= progress.next_time) {
            draw_progress();
            progress.next_time = os_seconds() + REFRESH_SECONDS;
        }
        os_wait_at_most(REFRESH_SECONDS / 2);
    }
    erase_progress();
    fflush(stderr);
    os_unlock();
}

void console_start_progress(uint64_t expected_bytes) {
    progress.is_wanted = os_is_terminal(stderr);
    progress.expected = expected_bytes;
    progress.start_time = os_seconds();
    progress.next_time = progress.start_time + QUIET_SECONDS;
    progress.thread = progress.is_wanted ? os_start_thread(keep_drawing, NULL) : NULL;
}

void console_stop_progress(void) {
    if (!progress.thread) {
        return;
    }
    os_lock();
    progress.is_over = true;
    os_wake();
    os_unlock();
    os_join_thread(progress.thread);
    progress.thread = NULL;
}

void console_add_progress(uint64_t bytes, unsigned bodies) {
    if (!progress.is_wanted) {
        return;
    }
    os_lock();
    progress.bytes += bytes;
    progress.bodies += bodies;
    os_unlock();
}

void console_pause_progress(bool erases) {
    if (!progress.is_wanted) {
        return;
    }
    os_lock();
    progress.is_paused = true;
    if (erases) {
        erase_progress();
        fflush(stderr);
    }
    os_unlock();
}

void console_resume_progress(void) {
    if (!progress.is_wanted) {
        return;
    }
    os_lock();
    progress.is_paused = false;
    os_unlock();
}
