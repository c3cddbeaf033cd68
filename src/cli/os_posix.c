#include "cli/os.h"

#include <dirent.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t change = PTHREAD_COND_INITIALIZER;

void os_start(int argc, char **argv, string_list *arguments) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (int i = 1; i < argc; i++) {
        strings_add(arguments, strings_join(argv[i], "", ""));
    }
}

/* Faulting in small pages is a fifth of the time for a large mesh. So the heap is grown once, marked for huge
   pages, and kept. The first few megabytes stay small, which is all that a streamed drawing touches. Flat parts
   gain too little for the risk: a virtual machine that has handed its free memory back is slow to get huge pages. */
void os_expect_input(uint64_t bytes, bool has_meshes) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    const size_t small = (size_t)4 << 20;
    size_t size = bytes < (1U << 28) ? 3 * (size_t)bytes : (size_t)3 << 28;
    char *heap = size > 2 * small && mallopt(M_MMAP_MAX, 0) && mallopt(M_TRIM_THRESHOLD, -1) ? malloc(size) : NULL;
    if (heap) {
        size_t skipped = small - (uintptr_t)heap % (uintptr_t)sysconf(_SC_PAGESIZE);
        madvise(heap + skipped, has_meshes ? size - skipped : 0, MADV_HUGEPAGE);
        free(heap);
    }
#else
    (void)bytes, (void)has_meshes;
#endif
}

static os_entry entry_of(const struct stat *facts) {
    return (os_entry){S_ISREG(facts->st_mode)   ? OS_FILE
                      : S_ISDIR(facts->st_mode) ? OS_FOLDER
                                                : OS_SPECIAL,
                      (uint64_t)facts->st_dev, (uint64_t)facts->st_ino, (uint64_t)facts->st_size};
}

os_entry os_look_up(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 ? entry_of(&facts) : (os_entry){.kind = OS_MISSING};
}

os_entry os_look_up_stream(FILE *standard_stream) {
    struct stat facts;
    return fstat(fileno(standard_stream), &facts) == 0 ? entry_of(&facts) : (os_entry){.kind = OS_MISSING};
}

bool os_list_folder(const char *path, string_list *names) {
    DIR *folder = opendir(path);
    if (!folder) {
        return false;
    }
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        strings_add(names, strings_join(entry->d_name, "", ""));
    }
    closedir(folder);
    return true;
}

bool os_expand(const char *pattern, string_list *paths) {
    (void)pattern, (void)paths; /* the shell has done it */
    return false;
}

FILE *os_open(const char *path, bool for_writing) {
    return fopen(path, for_writing ? "ab" : "rb");
}
FILE *os_open_scratch(void) {
    return tmpfile();
}

bool os_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

double os_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

unsigned os_core_count(void) {
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (unsigned)count : 1;
}

struct os_thread {
    void (*work)(void *);
    void *argument;
    pthread_t id;
};

static void *run_thread(void *given) {
    const os_thread *thread = given;
    thread->work(thread->argument);
    return NULL;
}

os_thread *os_start_thread(void (*work)(void *), void *argument) {
    os_thread *thread = memory_checked(malloc(sizeof *thread));
    *thread = (os_thread){.work = work, .argument = argument};
    if (pthread_create(&thread->id, NULL, run_thread, thread) != 0) {
        free(thread);
        return NULL;
    }
    return thread;
}

void os_join_thread(os_thread *thread) {
    pthread_join(thread->id, NULL);
    free(thread);
}

void os_lock(void) {
    pthread_mutex_lock(&lock);
}
void os_unlock(void) {
    pthread_mutex_unlock(&lock);
}
void os_wait(void) {
    pthread_cond_wait(&change, &lock);
}
void os_wait_at_most(double seconds) {
    const long second = 1000000000;
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    long long nanoseconds = until.tv_nsec + (long long)(seconds * (double)second);
    until = (struct timespec){.tv_sec = until.tv_sec + (time_t)(nanoseconds / second),
                              .tv_nsec = (long)(nanoseconds % second)};
    pthread_cond_timedwait(&change, &lock, &until);
}
void os_wake(void) {
    pthread_cond_broadcast(&change);
}
