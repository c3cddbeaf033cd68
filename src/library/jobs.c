/* A job runs ahead on a copy of the pipeline, which holds its records and messages until the job's turn comes. */
#include "library/jobs.h"

typedef struct held {
    value *record; /* or NULL for a message */
    const char *message;
    uint64_t line;
    bool is_error;
    struct held *next;
} held;

typedef struct {
    pipeline *real; /* only for finish_job */
    pipeline copy;
    logger log;
    job_work *work;
    void *subject;
    provenance source;
    affine placement;
    held *first, *last;
} job;

static void hold(job *j, held item) {
    held *added = pool_copy(j->copy.pool, &item, 1, sizeof item);
    *(j->first ? &j->last->next : &j->first) = added;
    j->last = added;
}

static void hold_record(pipeline *p, value *record, pool *scratch) {
    (void)scratch;
    hold(p->user, (held){.record = clone_value(p->pool, record)});
}

static void hold_message(void *user, bool is_error, uint64_t line, const char *message) {
    job *j = user;
    hold(j, (held){.message = pool_string(j->copy.pool, message), .line = line, .is_error = is_error});
}

/* The scratch memory is freed here, by the thread that has it in its cache. */
static void run_job(void *data, pool *own) {
    job *j = data;
    pool *scratch = pool_scratch(own);
    j->copy.mesh_pool = pool_child(scratch);
    j->copy.body_pool = pool_scratch(scratch);
    j->copy.record_pool = pool_child(scratch);
    j->work(&j->copy, j->subject, &j->source, &j->placement);
    pool_destroy(scratch);
}

static void finish_job(void *data) {
    const job *j = data;
    pipeline *p = j->real;
    p->skipped += j->copy.skipped;
    for (const held *item = j->first; item && !p->sink.stop; item = item->next) {
        if (item->record) {
            p->on_record(p, item->record, p->record_pool);
            pool_clear(p->record_pool);
        } else {
            log_relay(p->sink.log, item->is_error, item->line, item->message);
        }
    }
}

void job_add(pipeline *p, pool *own, job_work *work, void *subject, size_t weight, const provenance *source,
             const affine *placement) {
    job *j = pool_resize(own, NULL, 1, sizeof *j);
    *j = (job){.real = p,
               .copy = *p,
               .log = {.deliver = hold_message, .user = j, .counts_bytes = p->sink.log->counts_bytes, .is_relay = true},
               .work = work,
               .subject = subject,
               .source = provenance_copy(own, source),
               .placement = *placement};
    j->copy.sink.log = &j->log;
    j->copy.sink.tasks = NULL;
    j->copy.on_record = hold_record;
    j->copy.user = j;
    j->copy.skipped = 0;
    j->copy.pool = own;
    tasks_add(p->sink.tasks, (task){.run = run_job, .finish = finish_job, .data = j, .pool = own, .weight = weight});
}
