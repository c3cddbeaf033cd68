#include "cli/streams.h"

#include "cli/console.h"

#include <errno.h>
#include <string.h>

static ptrdiff_t read_file(void *user, void *buffer, size_t size) {
    size_t got = fread(buffer, 1, size, user);
    console_add_progress(got, 0);
    return got == 0 && ferror((FILE *)user) ? -1 : (ptrdiff_t)got;
}

static int rewind_file(void *user) {
    return fseek(user, 0, SEEK_SET);
}

static FILE *spooled(FILE *pipe) {
    FILE *copy = os_open_scratch();
    char buffer[1 << 14];
    size_t got = copy ? fread(buffer, 1, sizeof buffer, pipe) : 0;
    while (got > 0 && fwrite(buffer, 1, got, copy) == got) {
        got = fread(buffer, 1, sizeof buffer, pipe);
    }
    if (copy && (got > 0 || ferror(pipe) || fflush(copy) != 0 || rewind_file(copy) != 0)) {
        fclose(copy);
        copy = NULL;
    }
    streams_close_input(&(dxfprim_input){.user = pipe});
    return copy;
}

dxfprim_input streams_open_input(const char *path, bool must_rewind) {
    bool is_standard = strcmp(path, "-") == 0;
    FILE *file = is_standard ? stdin : os_open(path, false);
    if (file && must_rewind && (is_standard || os_look_up(path).kind == OS_SPECIAL)) {
        file = spooled(file);
    }
    return (dxfprim_input){.name = path, .read = read_file, .rewind = rewind_file, .user = file};
}

void streams_close_input(const dxfprim_input *source) {
    if (source->user && source->user != stdin) {
        fclose(source->user);
    }
}

/* The file behind a descriptor belongs to whoever opened it, and may be a log that they append to. */
static bool names_descriptor(const char *path) {
    return strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 || strncmp(path, "/proc/", strlen("/proc/")) == 0;
}

bool streams_open_destination(destination *d, const char *path) {
    bool is_dash = strcmp(path, "-") == 0;
    os_entry entry = os_look_up(path);
    bool is_standard = is_dash || os_is_same_file(entry, os_look_up_stream(stdout));
    bool is_open = is_standard || names_descriptor(path) || os_is_same_file(entry, os_look_up_stream(stderr));
    *d = (destination){.path = is_dash ? "standard output" : path,
                       .is_replacement = !is_open && (entry.kind == OS_FILE || entry.kind == OS_MISSING)};
    d->file = is_standard ? stdout : d->is_replacement ? os_start_replacement(path) : os_open(path, true);
    if (!d->file) {
        console_error(path, strerror(errno));
        return false;
    }
    d->is_terminal = os_is_terminal(d->file);
    static char buffer[1 << 16];
    setvbuf(d->file, buffer, _IOFBF, sizeof buffer);
    return true;
}

static int write_file(void *user, const void *bytes, size_t size) {
    destination *d = user;
    console_pause_progress(d->is_terminal);
    if (!d->failure && (fwrite(bytes, 1, size, d->file) != size || (d->is_terminal && fflush(d->file) != 0))) {
        d->failure = errno ? errno : EIO;
    }
    if (!d->is_terminal || (size > 0 && ((const char *)bytes)[size - 1] == '\n')) { /* else it would overwrite a line */
        console_resume_progress();
    }
    return d->failure;
}

dxfprim_output streams_output_to(destination *d) {
    return (dxfprim_output){.write = write_file, .user = d};
}

bool streams_close_destination(destination *d, bool keep) {
    console_stop_progress();
    bool is_closed = d->is_replacement ? os_finish_replacement(d->file, keep && !d->failure)
                                       : (d->file == stdout ? fflush(stdout) : fclose(d->file)) == 0;
    if (!is_closed && keep && !d->failure) {
        d->failure = errno ? errno : EIO;
    }
    if (d->failure && d->failure != EPIPE) {
        console_error(d->path, strerror(d->failure)); /* a reader that has had enough needs no telling */
    }
    return keep && !d->failure;
}
