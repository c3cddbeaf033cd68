/* The threads that -j allows. They read files, and do the library's tasks; each is started only when there is work. */
#ifndef CLI_WORKERS_H
#define CLI_WORKERS_H

#include "dxfprim.h"

typedef struct workers workers;

/* `count` includes the calling thread. */
workers *workers_new(unsigned count);
void workers_free(workers *w);
const dxfprim_threads *workers_for_library(workers *w);
/* Runs `work` on up to `count` threads, this one among them, and returns when all have. Call it first, and once. */
void workers_run(workers *w, unsigned count, void (*work)(void *), void *argument);
/* As os_wait, but does a waiting task if there is one. */
void workers_help_or_wait(workers *w);

#endif
