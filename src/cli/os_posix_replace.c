/* Replaces a file by a finished one, on POSIX systems. */
#include "cli/os.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char *volatile unfinished; /* the replacement being written, for the signal handler to remove */
static char *replaced;

static void remove_unfinished(void) {
    if (unfinished) {
        unlink(unfinished);
    }
}

static void on_signal(int number) {
    remove_unfinished();
    signal(number, SIG_DFL);
    raise(number);
}

static void clean_up_at_any_end(void) {
    const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        if (signal(endings[i], on_signal) == SIG_IGN) {
            signal(endings[i], SIG_IGN);
        }
    }
    atexit(remove_unfinished);
}

/* A link is followed, so that it stays a link, and a file that is replaced keeps its permissions. */
FILE *os_start_replacement(const char *path) {
    clean_up_at_any_end();
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && access(path, W_OK) != 0) {
        return NULL;
    }
    replaced = exists ? realpath(path, NULL) : joined(path, "", "");
    if (!replaced) {
        return NULL;
    }
    char *name = joined(replaced, ".dxfprim-XXXXXX", "");
    char *base = strrchr(name, '/') ? strrchr(name, '/') + 1 : name;
    memmove(base, name + strlen(replaced), sizeof ".dxfprim-XXXXXX");
    int descriptor = mkstemp(name);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    unfinished = name;
    mode_t mask = umask(0);
    umask(mask);
    if (exists && fchown(descriptor, old.st_uid, old.st_gid) != 0) {
        old.st_mode &= 0777; /* it then belongs to this user */
    }
    fchmod(descriptor, exists ? old.st_mode & 07777 : 0666 & ~mask);
    return checked(fdopen(descriptor, "wb"));
}

bool os_finish_replacement(FILE *file, bool keep) {
    keep = keep && fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
    keep = fclose(file) == 0 && keep && rename(unfinished, replaced) == 0;
    int cause = errno;
    if (!keep) {
        remove_unfinished();
    }
    char *name = unfinished;
    unfinished = NULL;
    free(name);
    free(replaced);
    errno = cause;
    return keep;
}
