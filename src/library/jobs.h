/* Hands a part of the pipeline's work to the caller's threads. */
#ifndef LIBRARY_JOBS_H
#define LIBRARY_JOBS_H

#include "library/pipeline_state.h"

/* Gets a pipeline of its own, which has no threads, and whose records and messages reach the real one in their turn. */
typedef void job_work(pipeline *p, void *subject, const provenance *source, const affine *placement);

/* `subject` is in `own`, a pool from pool_branch, which this takes over. `weight` is in triangles. */
void job_add(pipeline *p, pool *own, job_work *work, void *subject, size_t weight, const provenance *source,
             const affine *placement);

#endif
