/* A plain face needs nothing from the drawing but its layer's name, so threads can scan stretches of a run ahead. A
   stretch starts at a guess, and counts only if the one before it ended there. Whatever is not plain, damage included,
   is left to the general reader. */
#include "read/dxf/plain_faces.h"

#include "read/dxf/corner_run.h"

enum {
    LONGEST_FACE = 2048,       /* bytes */
    PAUSE = 16,                /* faces that are not tried after one that was not plain, as it is read twice */
    STRETCH = 1 << 17,         /* bytes for one task */
    LEAST_AHEAD = 4 * STRETCH, /* A run is expected to go on for as long as it has, within these bounds. */
    MOST_AHEAD = 32 * STRETCH,
    BYTES_PER_WEIGHT = 32,
};

bool dxf_face_corners(const entity *e, vec3 corners[4]) {
    bool has_three = true;
    for (int k = 0; k < 3; k++) {
        has_three &= has_field(e, 10 + k) && has_field(e, 20 + k);
        corners[k] = point_field(e, 10 + k);
    }
    corners[3] = has_field(e, 13) ? point_field(e, 13) : corners[2];
    return has_three;
}

static bool is_face_name(span line) {
    const size_t length = sizeof "3DFACE" - 1;
    return line.length >= length && line.length == length + (line.at[line.length - 1] == '\r') &&
           memcmp(line.at, "3DFACE", length) == 0;
}

/* Such as the handle, the owner, subclass markers, the line weight and the true colour. */
static bool says_nothing(int code) {
    return (code < FIRST_FIELD || code == 100 || code >= 300) && code != 0;
}

static bool has_coordinates(const entity *e) {
    return memchr(e->has, 1, 30) != NULL; /* groups 10 to 39 */
}

/* Takes the first tag of the next record too, which must be a 3DFACE. */
static bool scan_face(tag_reader *r, span layer, entity *e, vec3 corners[4]) {
    const char *start = r->in->at;
    bool is_on_layer = false;
    bool has_run = false;
    bool has_numbers = false;
    while (tags_next_if_plain(r)) {
        if (!says_nothing(r->code)) {
            return r->code == 0 && is_face_name(r->value) && is_on_layer && r->in->at - start <= LONGEST_FACE &&
                   (!has_numbers || (field(e, 60) == 0 && field(e, 67) == 0)) &&
                   (has_run ? !has_numbers || !has_coordinates(e) : has_numbers && dxf_face_corners(e, corners));
        }
        if (r->code == 8) {
            is_on_layer = r->value.length == layer.length && memcmp(r->value.at, layer.at, layer.length) == 0;
        }
        has_run = has_run || tags_take_corners(r, corners);
        if (tags_have_number(r)) {
            if (!has_numbers) {
                memset(e->has, 0, sizeof e->has);
            }
            has_numbers = true;
            tags_take_numbers(r, e->fields, e->has);
        }
    }
    return false;
}

/* Returns whether the queue is full. */
static bool scan_faces(input *in, span layer, face_queue *queue) {
    input ahead = *in;
    entity e = {.type = "3DFACE"};
    tag_reader r = {.in = &ahead, .is_plain = true};
    while (queue->count < QUEUED_FACES && scan_face(&r, layer, &e, queue->corners[queue->count])) {
        queue->count++;
        in->at = ahead.at;
        in->line = ahead.line;
    }
    return queue->count == QUEUED_FACES;
}

/* What the threads have scanned and the mesh has taken. */
typedef struct {
    mesh *mesh;
    const char *end;
    uint64_t lines;
} progress;

typedef struct {
    progress *taken; /* only for take_stretch */
    const char *start;
    input in;
    span layer;
    ARRAY(face_queue) queues;
} stretch;

static void scan_stretch(void *data, pool *own) {
    stretch *s = data;
    do {
        RESERVE(own, s->queues, (size_t)s->queues.count + 1);
        s->queues.at[s->queues.count++].count = 0;
    } while (scan_faces(&s->in, s->layer, &LAST(s->queues)));
}

static void take_stretch(void *data) {
    const stretch *s = data;
    if (s->start != s->taken->end) {
        return;
    }
    for (uint32_t i = 0; i < s->queues.count; i++) {
        mesh_flush(s->taken->mesh, &s->queues.at[i]);
    }
    s->taken->end = s->in.at;
    s->taken->lines += s->in.line;
}

/* Just after the next line that reads 3DFACE, or else `end`. */
static char *after_face_name(char *at, char *end) {
    while (at < end) {
        char *stop = find_byte(at, '\n');
        if (stop < end && at[-1] == '\n' && is_face_name((span){at, (size_t)(stop - at)})) {
            return stop + 1;
        }
        at = stop + 1;
    }
    return end;
}

/* Returns whether the run goes on beyond what it has looked at. */
static bool scan_ahead(drawing *d, mesh *m, span layer) {
    input *in = d->tags.in;
    size_t wanted = d->plain_bytes < MOST_AHEAD ? (size_t)d->plain_bytes : MOST_AHEAD;
    char *first = input_look_ahead(in, wanted);
    char *end = input_look_further(in, STRETCH);
    progress taken = {m, first, 0};
    mesh_flush(m, &d->queue);
    for (char *at = first; at < end;) {
        /* Reading stays just ahead of the threads, but clear of what they look at, which is a little past `stop`. */
        size_t next = (size_t)(at - first) + 2 * (size_t)STRETCH;
        end = input_look_further(in, next < wanted ? next : wanted);
        char *stop = end - at > STRETCH ? after_face_name(at + STRETCH, end) : end;
        end = end - stop < LONGEST_FACE ? input_look_further(in, wanted) : end;
        pool *own = pool_branch(d->pool);
        stretch *s = NEW(own, stretch, 1);
        *s = (stretch){&taken, at, {.window = at, .at = at, .end = stop}, layer, {0}};
        tasks_add(d->sink->tasks, (task){scan_stretch, take_stretch, s, own, .weight = STRETCH / BYTES_PER_WEIGHT});
        at = stop;
    }
    tasks_finish(d->sink->tasks);
    input_skip_ahead(in, (size_t)(taken.end - first));
    in->line += taken.lines;
    size_t size = (size_t)(end - first);
    bool goes_on = size >= wanted && end - taken.end < LONGEST_FACE && !d->sink->stop;
    d->plain_bytes = goes_on ? d->plain_bytes + size : 0;
    return goes_on;
}

void dxf_take_plain_faces(drawing *d, mesh *m) {
    input *in = d->tags.in;
    span layer = {d->raw_layer.at, d->raw_layer.length};
    if (!d->tags.is_plain || layer.length == 0 || (d->plain_pause && d->plain_pause--)) {
        return;
    }
    const char *start = in->at;
    while (scan_faces(in, layer, &d->queue)) {
        mesh_flush(m, &d->queue);
    }
    bool is_over = input_available(in) >= LONGEST_FACE;
    d->plain_bytes = is_over ? 0 : d->plain_bytes + (size_t)(in->at - start);
    d->plain_pause = is_over && in->at == start ? PAUSE : 0;
    if (d->sink->tasks && in->encoding == ENCODING_BYTES && d->plain_bytes >= LEAST_AHEAD) {
        while (scan_ahead(d, m, layer)) {
        }
    }
}
