/* Replaces a file by a finished one, on POSIX systems. The new file is written beside the old, made like it and renamed
   over it. Where it cannot be made like it (another's file, or one with more names), it is copied into the old. */
#include "cli/os.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

enum { MOST_LINKS = 40, LONGEST_LINK = 4096, LARGEST_ATTRIBUTE = 1 << 16 }; /* Linux's own limits */

static char *volatile unfinished; /* the replacement being written, for the signal handler to remove */
static char *replaced;
static bool is_renamed;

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

/* Signals that are ignored, or that a debugger or sanitizer has taken, are left so. */
static void clean_up_at_any_end(void) {
    const int endings[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT, SIGXCPU, SIGALRM, SIGVTALRM, SIGPROF,
                           SIGUSR1, SIGUSR2, SIGABRT, SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,    SIGSYS};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        struct sigaction before;
        if (sigaction(endings[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL) {
            signal(endings[i], on_signal);
        }
    }
    atexit(remove_unfinished);
}

static sigset_t hold_signals(void) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}

static char *beside(const char *path, const char *name) {
    char *folder = strings_join(path, "", "");
    char *slash = strrchr(folder, '/');
    *(slash && name[0] != '/' ? slash + 1 : folder) = '\0';
    char *whole = strings_join(folder, name, "");
    free(folder);
    return whole;
}

/* A link stays a link, also one to a file that is not there yet. NULL for a loop. */
static char *follow_links(const char *path) {
    char *at = strings_join(path, "", "");
    for (int step = 0; step < MOST_LINKS; step++) {
        char target[LONGEST_LINK];
        ssize_t length = readlink(at, target, sizeof target - 1);
        if (length < 0) {
            return at;
        }
        target[length] = '\0';
        char *next = beside(at, target);
        free(at);
        at = next;
    }
    free(at);
    errno = ELOOP;
    return NULL;
}

/* Linux keeps an access list as an extended attribute. The new file may have inherited one from its folder. */
static bool copy_attributes(const char *path, int descriptor) {
    bool is_whole = true;
#ifdef __linux__
    char *names = memory_checked(malloc(2 * (size_t)LARGEST_ATTRIBUTE));
    char *content = names + LARGEST_ATTRIBUTE;
    fremovexattr(descriptor, "system.posix_acl_access");
    ssize_t length = listxattr(path, names, LARGEST_ATTRIBUTE);
    for (ssize_t at = 0; at < length; at += (ssize_t)strlen(names + at) + 1) {
        ssize_t size = getxattr(path, names + at, content, LARGEST_ATTRIBUTE);
        is_whole &= size >= 0 && fsetxattr(descriptor, names + at, content, (size_t)size, 0) == 0;
    }
    free(names);
#else
    (void)path, (void)descriptor;
#endif
    return is_whole;
}

static bool make_like(const struct stat *old, int descriptor) {
    return old->st_nlink == 1 && fchown(descriptor, old->st_uid, old->st_gid) == 0 &&
           copy_attributes(replaced, descriptor) && fchmod(descriptor, old->st_mode & 07777) == 0;
}

FILE *os_start_replacement(const char *path) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    replaced = !exists || access(path, W_OK) == 0 ? follow_links(path) : NULL;
    if (!replaced) {
        return NULL;
    }
    clean_up_at_any_end();
    char *name = beside(replaced, ".dxfprim-XXXXXX");
    sigset_t usual = hold_signals();
    int descriptor = mkstemp(name);
    unfinished = descriptor < 0 ? NULL : name;
    sigprocmask(SIG_SETMASK, &usual, NULL);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    is_renamed = !exists || make_like(&old, descriptor);
    if (!exists) {
        mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor, 0666 & ~mask);
    }
    return memory_checked(fdopen(descriptor, "wb"));
}

static bool copy_range(int from, int to, off_t start, off_t end) {
    char buffer[1 << 14];
    while (start < end) {
        ssize_t got = pread(from, buffer, sizeof buffer, start);
        got = got > end - start ? (ssize_t)(end - start) : got;
        ssize_t written = got > 0 ? pwrite(to, buffer, (size_t)got, start) : -1;
        if (written <= 0) {
            return false;
        }
        start += written;
    }
    return true;
}

/* What lies beyond the old end goes first, so that a full disk is met while the old bytes can still be kept. */
static bool copy_into_old(int from) {
    int to = open(replaced, O_WRONLY);
    if (to < 0) {
        return false;
    }
    off_t size = lseek(from, 0, SEEK_END);
    off_t old_size = lseek(to, 0, SEEK_END);
    bool is_copied = copy_range(from, to, old_size, size) && copy_range(from, to, 0, old_size < size ? old_size : size);
    int cause = errno;
    bool is_sized = ftruncate(to, is_copied ? size : old_size) == 0 && (fsync(to) == 0 || errno == EINVAL);
    is_sized &= close(to) == 0;
    errno = is_copied ? errno : cause;
    return is_copied && is_sized;
}

bool os_finish_replacement(FILE *file, bool keep) {
    keep = keep && fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
    sigset_t usual = hold_signals();
    keep = keep && (is_renamed || copy_into_old(fileno(file)));
    keep = fclose(file) == 0 && keep && (!is_renamed || rename(unfinished, replaced) == 0);
    int cause = errno;
    if (!keep || !is_renamed) {
        remove_unfinished();
    }
    char *name = unfinished;
    unfinished = NULL;
    sigprocmask(SIG_SETMASK, &usual, NULL);
    free(name);
    free(replaced);
    errno = cause;
    return keep;
}
