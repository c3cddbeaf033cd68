/* All that the program needs of the operating system beyond ISO C: os_posix.c and os_windows.c.
   Paths are UTF-8 on Windows. A failure leaves its cause in errno. */
#ifndef CLI_OS_H
#define CLI_OS_H

#include "cli/strings.h"

#include <stdint.h>
#include <stdio.h>

/* Makes the standard streams binary, and a closed pipe or a full quota an error in place of a signal. Gives the
   arguments after the program's name. */
void os_start(int argc, char **argv, string_list *arguments);

/* A hint for the memory allocator, before one thread reads a file of this size. Meshes are visited at random. */
void os_expect_input(uint64_t bytes, bool has_meshes);

typedef struct {
    enum { OS_MISSING, OS_FILE, OS_FOLDER, OS_SPECIAL } kind;
    uint64_t device, node; /* together they tell one file from all others */
    uint64_t size;
} os_entry;

os_entry os_look_up(const char *path);
os_entry os_look_up_stream(FILE *standard_stream);
static inline bool os_is_same_file(os_entry a, os_entry b) {
    return a.kind == OS_FILE && b.kind == OS_FILE && a.device == b.device && a.node == b.node;
}
bool os_list_folder(const char *path, string_list *names);
/* Where the shell does not expand * and ?, adds what they match. Returns whether it added any. */
bool os_expand(const char *pattern, string_list *paths);
/* Writing appends: it is for devices and descriptors, which are never replaced. */
FILE *os_open(const char *path, bool for_writing);
/* A file that goes when it is closed. */
FILE *os_open_scratch(void);

/* A new file that takes the place of `path` only once it is whole. One may be open at a time. */
FILE *os_start_replacement(const char *path);
/* Closes it, and either puts it in place or removes it. Returns whether it was put in place. */
bool os_finish_replacement(FILE *file, bool keep);

bool os_is_terminal(FILE *stream);
double os_seconds(void);
unsigned os_core_count(void);

typedef struct os_thread os_thread;
/* NULL when the system has none to give. */
os_thread *os_start_thread(void (*work)(void *), void *argument);
/* Waits for its end, and frees it. */
void os_join_thread(os_thread *thread);
/* The program's one lock. os_wait gives it up until another thread calls os_wake. */
void os_lock(void);
void os_unlock(void);
void os_wait(void);
void os_wait_at_most(double seconds);
void os_wake(void);

#endif
