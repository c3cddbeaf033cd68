/* A pool of threads on one queue. Whoever waits for a task does queued ones meanwhile, so N threads keep N cores busy.
 */
#include "cli/workers.h"

#include "cli/os.h"

#include <stdlib.h>

typedef struct ticket {
    workers *workers;
    void (*run)(void *);
    void *argument;
    bool is_done;
    struct ticket *next; /* in the queue */
} ticket;

struct workers {
    dxfprim_threads lent;
    /* Under the lock: */
    os_thread **threads;
    unsigned started, most, idle;
    ticket *first, *last;
    bool is_closing;
};

/* With the lock held.  */
static void run_ticket(ticket *t) {
    os_unlock();
    t->run(t->argument);
    os_lock();
    t->is_done = true;
    os_wake();
}

void workers_help_or_wait(workers *w) {
    ticket *t = w->first;
    if (t) {
        w->first = t->next;
        run_ticket(t);
    } else {
        w->idle++;
        os_wait();
        w->idle--;
    }
}

static void serve(void *first_ticket) {
    workers *w = ((ticket *)first_ticket)->workers;
    os_lock();
    run_ticket(first_ticket);
    while (!w->is_closing) {
        workers_help_or_wait(w);
    }
    os_unlock();
}

/* With the lock held. False when no more threads are allowed, or to be had. */
static bool start_thread(workers *w, ticket *t) {
    os_thread *thread = w->started < w->most ? os_start_thread(serve, t) : NULL;
    if (thread) {
        w->threads[w->started++] = thread;
    } else {
        w->most = w->started;
    }
    return thread;
}

static void *start_task(void *user, void (*run)(void *), void *argument) {
    workers *w = user;
    ticket *t = memory_checked(malloc(sizeof *t));
    *t = (ticket){.workers = w, .run = run, .argument = argument};
    os_lock();
    if (w->idle || !start_thread(w, t)) {
        *(w->first ? &w->last->next : &w->first) = t;
        w->last = t;
        os_wake();
    }
    os_unlock();
    return t;
}

static void wait_for_task(void *user, void *given) {
    ticket *t = given;
    os_lock();
    while (!t->is_done) {
        workers_help_or_wait(user);
    }
    os_unlock();
    free(t);
}

/* These never go into the queue: a thread that took one up while it waits could be waiting for itself. */
void workers_run(workers *w, unsigned count, void (*work)(void *), void *argument) {
    ticket *tickets = memory_checked(calloc(count + 1, sizeof *tickets));
    unsigned others = 0;
    os_lock();
    for (; others + 1 < count; others++) {
        tickets[others] = (ticket){.workers = w, .run = work, .argument = argument};
        if (!start_thread(w, &tickets[others])) {
            break;
        }
    }
    os_unlock();
    work(argument);
    os_lock();
    for (unsigned i = 0; i < others; i++) {
        while (!tickets[i].is_done) {
            workers_help_or_wait(w);
        }
    }
    os_unlock();
    free(tickets);
}

workers *workers_new(unsigned count) {
    workers *w = memory_checked(malloc(sizeof *w));
    *w = (workers){.lent = {.count = count, .start = start_task, .wait = wait_for_task, .user = w},
                   .threads = memory_checked(calloc(count, sizeof(os_thread *))),
                   .most = count - 1};
    return w;
}

const dxfprim_threads *workers_for_library(workers *w) {
    return &w->lent;
}

void workers_free(workers *w) {
    os_lock();
    w->is_closing = true;
    os_wake();
    os_unlock();
    for (unsigned i = 0; i < w->started; i++) {
        os_join_thread(w->threads[i]);
    }
    free(w->threads);
    free(w);
}
