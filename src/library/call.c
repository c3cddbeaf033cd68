/* The start and end of a call into the library, and the reading of its input. */
#include "library/call.h"

#include <errno.h>

static void send(const call *c, dxfprim_severity severity, uint64_t line, const char *message) {
    if (c->handler.on_message && !c->log.is_closed) {
        c->handler.on_message(c->handler.user,
                              &(dxfprim_message){severity, c->source ? c->source->name : NULL, line, message});
    }
}

static void deliver(void *user, bool is_error, uint64_t line, const char *message) {
    send(user, is_error ? DXFPRIM_ERROR : DXFPRIM_WARNING, line, message);
}

void call_note(const call *c, const char *message) {
    send(c, DXFPRIM_NOTE, 0, message);
}

void call_start(call *c, const dxfprim_input *source, const dxfprim_handler *handler) {
    *c = (call){
        .log = {.deliver = deliver, .user = c}, .handler = handler ? *handler : (dxfprim_handler){0}, .source = source};
}

static dxfprim_status attempt(call *c, pool *owner, call_work *work, void *argument) {
    if (setjmp(*pool_escape(owner))) {
        return DXFPRIM_NO_MEMORY;
    }
    return work(c, argument);
}

dxfprim_status call_guarded(call *c, pool *owner, call_work *work, void *argument) {
    dxfprim_status status = owner ? attempt(c, owner, work, argument) : DXFPRIM_NO_MEMORY;
    tasks_cancel(c->log.tasks);
    if (status == DXFPRIM_NO_MEMORY) {
        send(c, DXFPRIM_ERROR, 0, "out of memory");
    }
    if (c->file) {
        fclose(c->file);
    }
    c->file = NULL;
    return status;
}

dxfprim_status call_run(const dxfprim_input *source, const dxfprim_handler *handler, call_work *work, void *argument) {
    call c;
    call_start(&c, source, handler);
    c.pool = pool_create();
    dxfprim_status status = call_guarded(&c, c.pool, work, argument);
    log_finish(&c.log);
    pool_destroy(c.pool);
    return status == DXFPRIM_OK && c.log.errors ? DXFPRIM_BAD_INPUT : status;
}

task_queue *call_start_tasks(call *c) {
    const dxfprim_threads *lent = c->handler.threads;
    c->log.tasks =
        lent ? tasks_create(c->pool, (task_threads){lent->count, lent->start, lent->wait, lent->user}) : NULL;
    return c->log.tasks;
}

void call_stop(call *c) {
    c->log.is_closed = true;
    tasks_cancel(c->log.tasks);
}

static ptrdiff_t read_source(void *user, void *buffer, size_t size) {
    call *c = user;
    const dxfprim_input *source = c->source;
    if (source->read || c->file) {
        errno = 0;
        ptrdiff_t got =
            source->read ? source->read(source->user, buffer, size) : (ptrdiff_t)fread(buffer, 1, size, c->file);
        if (got < 0 || (got == 0 && c->file && ferror(c->file))) {
            log_error(&c->log, 0, "it could not be read: %s", errno ? strerror(errno) : "the input failed");
            return -1;
        }
        return got;
    }
    size = size < source->size - c->position ? size : source->size - c->position;
    memcpy(buffer, (const char *)source->bytes + c->position, size);
    c->position += size;
    return (ptrdiff_t)size;
}

/* Paths are UTF-8, which fopen on Windows does not take. One that is not is left to the system's code page. */
static FILE *open_path(pool *owner, const char *path) {
#ifdef _WIN32
    wchar_t *wide = NEW(owner, wchar_t, strlen(path) + 1);
    wchar_t *end = wide;
    size_t size = 1;
    for (const char *at = path; *at && size; at += size) {
        uint32_t code_point = 0;
        size = utf8_decode(at, strlen(at), &code_point);
        if (code_point > 0xFFFF) {
            *end++ = (wchar_t)(0xD800 + ((code_point - 0x10000) >> 10));
        }
        *end++ = (wchar_t)(code_point > 0xFFFF ? 0xDC00 + (code_point & 0x3FF) : code_point);
    }
    if (size) {
        return _wfopen(wide, L"rb");
    }
#endif
    (void)owner;
    return fopen(path, "rb");
}

bool call_open(call *c, pool *owner, input *in) {
    const dxfprim_input *source = c->source;
    if (!source || !(source->read || source->bytes || source->name)) {
        return log_error(&c->log, 0, "there is no input");
    }
    if (c->was_opened && (source->read ? !source->rewind || source->rewind(source->user) != 0
                                       : c->file && fseek(c->file, 0, SEEK_SET) != 0)) {
        return log_error(&c->log, 0, "the input cannot be read a second time");
    }
    if (!source->read && !source->bytes && !c->file) {
        c->file = open_path(owner, source->name);
        if (!c->file) {
            return log_error(&c->log, 0, "%s", strerror(errno));
        }
    }
    c->was_opened = true;
    c->position = 0;
    input_open(in, owner, read_source, c);
    return true;
}
