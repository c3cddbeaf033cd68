/* One file has the turn, and its thread alone writes. The others hold their bodies and messages back until the
   turn comes to them, and wait when they hold too many. */
#include "cli/batch.h"

#include "cli/console.h"
#include "cli/streams.h"
#include "cli/workers.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_HELD = 30000, MOST_FILES_AHEAD = 256 };

typedef struct held {
    dxfprim_value *body; /* or NULL for a message */
    dxfprim_message message;
    char *text;
    struct held *next;
} held;

typedef struct {
    struct batch *batch;
    size_t index;
    held *first, *last;
    size_t held_count;
    bool is_large; /* for a thread's share of the files from it on, so that others would soon be idle */
    bool is_done;
} job;

typedef struct batch {
    const string_list *files;
    const dxfprim_options *options;
    dxfprim_report *report;
    workers *workers;
    job *jobs;
    /* Under the lock: */
    size_t next, turn, held_count;
    bool has_trouble, has_stopped;
} batch;

static bool report_body(batch *b, const dxfprim_value *body) {
    if (dxfprim_report_add(b->report, body) == DXFPRIM_OK) {
        return true;
    }
    os_lock();
    b->has_stopped = true;
    os_wake();
    os_unlock();
    return false;
}

/* Only for the job that has the turn. */
static void release(job *j) {
    if (!j->first) {
        return;
    }
    while (j->first) {
        held *item = j->first;
        if (item->body) {
            report_body(j->batch, item->body);
        } else {
            console_message(NULL, &item->message);
        }
        j->first = item->next;
        dxfprim_free(item->body);
        free(item->text);
        free(item);
    }
    os_lock();
    j->batch->held_count -= j->held_count;
    j->held_count = 0;
    os_wake();
    os_unlock();
}

/* Returns NULL when the job has the turn, and otherwise a place to hold one thing. */
static held *place_to_hold(job *j, bool *has_stopped) {
    batch *b = j->batch;
    os_lock();
    while (b->turn != j->index && b->held_count >= MOST_HELD && !b->has_stopped) {
        workers_help_or_wait(b->workers);
    }
    bool has_turn = b->turn == j->index;
    b->held_count += !has_turn;
    *has_stopped = b->has_stopped;
    os_unlock();
    if (has_turn) {
        release(j);
        return NULL;
    }
    held *item = memory_checked(calloc(1, sizeof *item));
    *(j->first ? &j->last->next : &j->first) = item;
    j->held_count++;
    return j->last = item;
}

static int on_body(void *user, const dxfprim_value *body) {
    job *j = user;
    bool has_stopped = false;
    console_add_progress(0, 1);
    held *item = place_to_hold(j, &has_stopped);
    if (item) {
        item->body = memory_checked(dxfprim_copy(body));
    }
    return has_stopped || (!item && !report_body(j->batch, body));
}

static void on_message(void *user, const dxfprim_message *message) {
    bool has_stopped = false;
    held *item = place_to_hold(user, &has_stopped);
    if (!item) {
        console_message(NULL, message);
        return;
    }
    item->message = *message;
    item->message.text = item->text = strings_join(message->text, "", "");
}

static bool read_one(job *j) {
    const char *path = j->batch->files->at[j->index];
    dxfprim_input source = streams_open_input(path, false);
    if (!source.user) {
        on_message(j, &(dxfprim_message){.severity = DXFPRIM_ERROR, .file = path, .text = strerror(errno)});
        return false;
    }
    dxfprim_handler handler = {.on_body = on_body,
                               .on_message = on_message,
                               .user = j,
                               .threads = j->is_large ? workers_for_library(j->batch->workers) : NULL};
    dxfprim_status status = dxfprim_read(&source, j->batch->options, &handler);
    streams_close_input(&source);
    return status == DXFPRIM_OK;
}

/* With the lock held. Whoever finishes the job that has the turn also writes the finished ones after it. */
static void finish(job *j) {
    batch *b = j->batch;
    j->is_done = true;
    if (b->turn != j->index) {
        return;
    }
    while (b->turn < b->files->count && b->jobs[b->turn].is_done) {
        job *current = &b->jobs[b->turn];
        os_unlock();
        release(current);
        os_lock();
        b->turn++;
    }
    os_wake();
}

static void work(void *argument) {
    batch *b = argument;
    os_lock();
    while (b->next < b->files->count && !b->has_stopped) {
        if (b->next >= b->turn + MOST_FILES_AHEAD) {
            workers_help_or_wait(b->workers);
            continue;
        }
        job *j = &b->jobs[b->next++];
        os_unlock();
        bool is_whole = read_one(j);
        os_lock();
        b->has_trouble |= !is_whole;
        finish(j);
    }
    os_unlock();
}

static void plan_jobs(batch *b, unsigned threads) {
    uint64_t rest = 0;
    for (size_t i = b->files->count; i-- > 0;) {
        uint64_t size = os_look_up(b->files->at[i]).size;
        rest += size;
        b->jobs[i] = (job){.batch = b, .index = i, .is_large = size >= rest / threads};
    }
    console_start_progress(rest);
}

bool batch_run(const string_list *files, unsigned threads, const dxfprim_options *options, dxfprim_report *report) {
    batch b = {.files = files,
               .options = options,
               .report = report,
               .jobs = memory_checked(calloc(files->count + 1, sizeof(job)))};
    plan_jobs(&b, threads);
    b.workers = workers_new(threads);
    workers_run(b.workers, files->count < threads ? (unsigned)files->count : threads, work, &b);
    workers_free(b.workers);
    free(b.jobs);
    return !b.has_trouble && !b.has_stopped;
}
