/* One call into the library: its memory, its input and its messages, and the one place that cleans them up. */
#ifndef LIBRARY_CALL_H
#define LIBRARY_CALL_H

#include "base/input.h"
#include "base/log.h"
#include "dxfprim.h"

#include <stdio.h>

typedef struct {
    pool *pool;
    logger log;
    dxfprim_handler handler;
    const dxfprim_input *source; /* or NULL */
    FILE *file;
    size_t position; /* in a buffer */
    bool was_opened;
} call;

/* Prepares `c` in place. The pool is left to the caller. */
void call_start(call *c, const dxfprim_input *source, const dxfprim_handler *handler);
/* Runs `work`, and turns a failed allocation in `owner` or its children into DXFPRIM_NO_MEMORY. */
typedef dxfprim_status call_work(call *c, void *argument);
dxfprim_status call_guarded(call *c, pool *owner, call_work *work, void *argument);
/* Both of the above, in a pool that lasts for the call. */
dxfprim_status call_run(const dxfprim_input *source, const dxfprim_handler *handler, call_work *work, void *argument);

/* A queue on the caller's threads, or NULL when it lends none. The call cancels it at its end. */
task_queue *call_start_tasks(call *c);
/* The caller wants no more bodies or messages. */
void call_stop(call *c);

/* Opens the source from its start, for the first time or again. False after an error. */
bool call_open(call *c, pool *owner, input *in);
void call_note(const call *c, const char *message);

#endif
