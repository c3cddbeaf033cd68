/* Work that may run on other threads, and whose results are taken up in order on this one. The threads are lent by the
   library's caller. Nothing here takes a lock: a task's data belongs to one thread at a time. */
#ifndef BASE_TASKS_H
#define BASE_TASKS_H

#include "base/pool.h"

#include <stdbool.h>

enum { LEAST_TASK_WEIGHT = 32 }; /* what a body costs, however few its triangles */

/* As dxfprim_threads. */
typedef struct {
    unsigned count;
    void *(*start)(void *user, void (*run)(void *argument), void *argument);
    void (*wait)(void *user, void *ticket);
    void *user;
} task_threads;

typedef struct {
    /* On any thread. It allocates only from `pool`, and reads nothing that changes or is on a stack. May be NULL. */
    void (*run)(void *data, pool *own);
    /* On the adding thread, after those of all earlier tasks. It adds no task. May be NULL. */
    void (*finish)(void *data);
    void *data;
    pool *pool;    /* from pool_branch, and not to be used again before `finish` */
    bool is_kept;  /* else the pool is destroyed after `finish` */
    size_t weight; /* the work and the memory that it stands for, in triangles */
} task;

typedef struct task_queue task_queue;

/* NULL for fewer than two threads. The other functions take that for a queue that does each task at once. */
task_queue *tasks_create(pool *owner, task_threads threads);
/* Finishes earlier tasks when too many wait. A failed allocation in `run` surfaces here, or in tasks_finish. */
void tasks_add(task_queue *q, task t);
/* Whether any task is not finished yet. */
bool tasks_are_pending(const task_queue *q);
/* Finishes all. Inside a `finish` it does nothing, as all earlier tasks are finished then. */
void tasks_finish(task_queue *q);
/* No task is finished from here on. Returns once none is running, so call it before their pools are freed. */
void tasks_cancel(task_queue *q);

enum { MOST_SHARES = 4 }; /* such loops wait for memory, which more threads would not help */
/* How many threads are worth sharing a loop over so many triangles among: from 1 to MOST_SHARES. */
uint32_t tasks_share_count(const task_queue *q, size_t weight);
/* Calls `run` for each of `count` shares, side by side, and returns when all have ended. It must not allocate. */
void tasks_share(const task_queue *q, void (*run)(void *share), void *shares, uint32_t count, size_t size);

#endif
