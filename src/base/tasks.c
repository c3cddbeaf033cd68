/* Gathers tasks into batches that are worth handing to a thread, and keeps a bounded ring of those under way. */
#include "base/tasks.h"

enum {
    BATCH_WEIGHT = 4096,    /* about a millisecond's work, against some microseconds to hand it over */
    BATCHES_PER_THREAD = 8, /* so that the others have work while one is at a slow body */
    HEAVY_WEIGHT = 1 << 18, /* with more under way than this for each thread, each gets only one batch */
    LEAST_SHARE = 1 << 15,  /* triangles: a pass over them takes about as long as waking a thread twice */
    MOST_THREADS = 1024,
};

typedef struct {
    task tasks[BATCH_WEIGHT / LEAST_TASK_WEIGHT];
    uint32_t count;
    uint32_t run_count; /* less than `count` after a failed allocation */
    size_t weight;
    void *ticket; /* while another thread may have it */
} batch;

struct task_queue {
    pool *pool;
    task_threads threads;
    batch **ring; /* `started` batches from `oldest` on, and then the one being filled; each made on first use */
    uint32_t size, oldest, started;
    size_t weight; /* of the started ones */
    bool is_finishing, is_cancelled;
};

task_queue *tasks_create(pool *owner, task_threads threads) {
    if (threads.count < 2 || !threads.start || !threads.wait) {
        return NULL;
    }
    threads.count = threads.count < MOST_THREADS ? threads.count : MOST_THREADS;
    task_queue *q = NEW(owner, task_queue, 1);
    *q = (task_queue){.pool = owner, .threads = threads, .size = BATCHES_PER_THREAD * threads.count};
    q->ring = NEW(owner, batch *, q->size);
    return q;
}

static batch **batch_at(const task_queue *q, uint32_t age) {
    return &q->ring[(q->oldest + age) % q->size];
}

/* False when it runs out of memory. */
static bool run_task(const task *t) {
    jmp_buf *usual = pool_escape(t->pool);
    jmp_buf here;
    if (setjmp(here)) {
        pool_redirect(t->pool, usual);
        return false;
    }
    pool_redirect(t->pool, &here);
    t->run(t->data, t->pool);
    pool_redirect(t->pool, usual);
    return true;
}

static void run_batch(void *argument) {
    batch *b = argument;
    while (b->run_count < b->count && (!b->tasks[b->run_count].run || run_task(&b->tasks[b->run_count]))) {
        b->run_count++;
    }
}

static void finish_task(const task *t) {
    if (t->finish) {
        t->finish(t->data);
    }
    if (!t->is_kept) {
        pool_destroy(t->pool);
    }
}

static void wait_for(const task_queue *q, batch *b) {
    if (b->ticket) {
        q->threads.wait(q->threads.user, b->ticket);
    }
    b->ticket = NULL;
}

static void finish_oldest(task_queue *q) {
    batch *b = *batch_at(q, 0);
    wait_for(q, b);
    q->is_finishing = true;
    for (uint32_t i = 0; i < b->count && !q->is_cancelled; i++) {
        if (i == b->run_count) {
            longjmp(*pool_escape(q->pool), 1);
        }
        finish_task(&b->tasks[i]);
    }
    q->is_finishing = false;
    q->weight -= b->weight;
    q->oldest = (q->oldest + 1) % q->size;
    q->started--;
    b->count = b->run_count = 0;
    b->weight = 0;
}

static void start_batch(task_queue *q, batch *b, bool is_offered) {
    q->started++;
    q->weight += b->weight;
    b->ticket = is_offered ? q->threads.start(q->threads.user, run_batch, b) : NULL;
    if (!b->ticket) {
        run_batch(b);
    }
}

static bool is_crowded(const task_queue *q) {
    return q->started == q->size || (q->started >= q->threads.count && q->weight / q->threads.count > HEAVY_WEIGHT);
}

/* A full batch starts only when another task follows it, so that a file of one body never leaves its thread. */
void tasks_add(task_queue *q, task t) {
    if (!q) {
        if (t.run) {
            t.run(t.data, t.pool);
        }
        finish_task(&t);
        return;
    }
    batch *b = *batch_at(q, q->started);
    if (b && b->weight >= BATCH_WEIGHT && !q->is_cancelled) {
        start_batch(q, b, true);
    }
    while (is_crowded(q)) {
        finish_oldest(q);
    }
    if (q->is_cancelled) {
        return;
    }
    batch **open = batch_at(q, q->started);
    b = *open = *open ? *open : NEW(q->pool, batch, 1);
    b->tasks[b->count++] = t;
    b->weight += LEAST_TASK_WEIGHT + t.weight;
}

bool tasks_are_pending(const task_queue *q) {
    return q && !q->is_cancelled && *batch_at(q, 0) && (*batch_at(q, 0))->count > 0;
}

void tasks_finish(task_queue *q) {
    if (!tasks_are_pending(q) || q->is_finishing) {
        return;
    }
    batch *last = *batch_at(q, q->started);
    if (last && last->count) {
        start_batch(q, last, q->started > 0);
    }
    while (q->started) {
        finish_oldest(q);
    }
}

void tasks_cancel(task_queue *q) {
    if (!q) {
        return;
    }
    q->is_cancelled = true;
    for (uint32_t age = 0; age < q->started; age++) {
        wait_for(q, *batch_at(q, age));
    }
}

uint32_t tasks_share_count(const task_queue *q, size_t weight) {
    uint32_t count = 1;
    while (q && count < q->threads.count && count < MOST_SHARES && weight / (count + 1) >= LEAST_SHARE) {
        count++;
    }
    return count;
}

void tasks_share(const task_queue *q, void (*run)(void *share), void *shares, uint32_t count, size_t size) {
    void *tickets[MOST_SHARES] = {0};
    for (uint32_t i = 1; i < count; i++) {
        tickets[i] = q->threads.start(q->threads.user, run, (char *)shares + i * size);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (tickets[i]) {
            q->threads.wait(q->threads.user, tickets[i]);
        } else {
            run((char *)shares + i * size);
        }
    }
}
