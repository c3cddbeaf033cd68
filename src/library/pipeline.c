/* The sink that readers fill: it splits meshes into bodies, has them recognised, and makes their records. */
#include "library/pipeline.h"

#include "library/flat_parts.h"
#include "library/jobs.h"
#include "library/mesh_text.h"
#include "recognize/recognize.h"
#include "recognize/split/split.h"
#include "write/record/decode.h"
#include "write/record/describe.h"

#include <float.h>

/* Of a body's size: digits below this are the noise of fitting. */
#define LENGTH_NOISE 1e-10
/* Two insertions differ by a turn alone when their scales agree this well, which is below that noise. */
#define RIGID_SLACK 1e-11

enum { REMEMBERED_STRETCHES = 8 };        /* for each mesh in a block */
enum { LARGE_BODY = 50000 };              /* triangles; from here on the mesh is freed before the body is recognised */
enum { MANY_PIECES = 1024, RANGES = 64 }; /* a mesh of so many goes to the threads in so many ranges */
enum { SMALL_MESH = 10000 };              /* triangles; a larger one is split before its bodies go to the threads */

typedef struct {
    shape shape;
    vec3 origin;
    double size;
    uint32_t point_count;
    mesh_text mesh;
} found_body;

/* A body of a block. */
typedef struct {
    shell shell;
    recognition_options how;
    bool wants_mesh;
    found_body found; /* once its task has run */
} kept_body;

/* A block's bodies under one linear map. Any insertion that differs only by a turn and a shift reuses them. */
typedef struct {
    pool *pool;
    affine inverse;
    ARRAY(kept_body *) bodies;
} fitting;

typedef struct {
    fitting fittings[REMEMBERED_STRETCHES];
    uint32_t count;
} mesh_memo;

static void add_provenance(const pipeline *p, const provenance *source, uint32_t point_count, value *record) {
    pool *owner = p->record_pool;
    add_text(owner, record, "entity", source->entity);
    add_text(owner, record, "handle", source->handle);
    add_text(owner, record, "name", source->name);
    add_text(owner, record, "layer", source->layer);
    add_text(owner, record, "block", source->block);
    if (source->is_hidden) {
        add_truth(owner, record, "hidden", true);
    }
    add_number(owner, record, "vertices", source->vertex_count ? source->vertex_count : point_count);
}

/* `turn` takes the body's coordinates to the world's directions. */
static void deliver(pipeline *p, const found_body *b, const provenance *source, const affine *turn,
                    const affine *placement) {
    describer d = {p->record_pool, *turn, 0, map_vector(placement, source->length_edge),
                   map_vector(placement, source->height_edge)};
    d.pose.origin = add(map_vector(turn, b->origin), placement->origin);
    d.slack = greater(LENGTH_NOISE * b->size, 4 * DBL_EPSILON * norm(d.pose.origin));
    value *record = add_value(d.pool, NULL, NULL, VALUE_OBJECT);
    add_text(d.pool, record, "file", p->file);
    add_number(d.pool, record, "index", 0);
    add_provenance(p, source, b->point_count, record);
    add_text(d.pool, record, "units", p->sink.unit ? p->sink.unit->name : NULL);
    describe_shape(&d, &b->shape, record);
    if (p->wants_meshes) {
        mesh_text_add(d.pool, record, &b->mesh, &d.pose);
    }
    p->on_record(p, record, d.pool);
    pool_clear(d.pool);
}

static recognition_options how_to_recognize(const pipeline *p, const provenance *source) {
    return (recognition_options){p->options->tolerance, p->options->k_factor, &p->options->patterns, source->caveat};
}

static found_body find_body(pool *owner, const shell *s, const recognition_options *how, bool wants_mesh) {
    face_labels faces = {0};
    found_body b = {recognize(owner, s, how, wants_mesh ? &faces : NULL), s->origin, s->diagonal, s->point_count, {0}};
    if (wants_mesh) {
        b.mesh = mesh_as_text(owner, s, &faces);
    }
    return b;
}

static void report_body(pipeline *p, void *body, const provenance *source, const affine *placement) {
    recognition_options how = how_to_recognize(p, source);
    found_body b = find_body(p->body_pool, body, &how, p->wants_meshes);
    deliver(p, &b, source, &IDENTITY, placement);
}

static void find_kept_body(void *data, pool *own) {
    kept_body *b = data;
    b->found = find_body(own, &b->shell, &b->how, b->wants_mesh);
}

/* Takes over `owner`, which holds the shell: a branch for a task, or else a child of the body's pool. */
static void take_body(pipeline *p, pool *owner, shell *s, const provenance *source, const affine *placement,
                      fitting *kept) {
    if (kept) {
        kept_body *b = NEW(owner, kept_body, 1);
        *b = (kept_body){.shell = *s, .how = how_to_recognize(p, source), .wants_mesh = p->wants_meshes};
        PUSH(kept->pool, kept->bodies, b);
        tasks_add(
            p->sink.tasks,
            (task){.run = find_kept_body, .data = b, .pool = owner, .is_kept = true, .weight = s->triangle_count});
    } else if (p->sink.tasks) {
        job_add(p, owner, report_body, pool_copy(owner, s, 1, sizeof *s), s->triangle_count, source, placement);
    } else {
        report_body(p, s, source, placement);
        pool_clear(p->body_pool);
    }
}

static void tell_repairs(logger *log, const provenance *source, const mesh_pieces *pieces) {
    if (pieces->repeats) {
        log_warning(log, source->place, "%u triangle%s of %s ignored, as copies of others", pieces->repeats,
                    plural(pieces->repeats), source->entity);
    }
    if (pieces->filled && !source->lost_faces) {
        log_warning(log, source->place, "%u missing triangle%s of %s filled in, to close the surface", pieces->filled,
                    plural(pieces->filled), source->entity);
    }
    if (pieces->flattened) {
        log_warning(log, source->place, "%u triangle%s of %s ignored, as flattened to lines", pieces->flattened,
                    plural(pieces->flattened), source->entity);
    }
}

/* Some of a mesh's pieces, and how many of them were left out. */
typedef struct {
    const mesh_pieces *pieces;
    uint32_t first, end;
    uint32_t incomplete, degenerate;
} piece_range;

/* `spent`, where not NULL, is the mesh, to be freed once its one body is copied out. */
static void take_pieces(pipeline *p, piece_range *range, const provenance *source, const affine *placement,
                        fitting *kept, mesh *spent) {
    const mesh_pieces *pieces = range->pieces;
    for (uint32_t i = range->first; i < range->end && !p->sink.stop; i++) {
        if (pieces->pieces[i].host != NONE || group_size(&pieces->triangles, i) == 0) {
            continue;
        }
        if (source->lost_faces && !pieces->pieces[i].is_closed) {
            range->incomplete++;
            continue;
        }
        pool *owner = kept || p->sink.tasks ? pool_branch(kept ? kept->pool : p->pool) : pool_child(p->body_pool);
        shell s = split_extract(owner, pieces, i, placement);
        if (spent) {
            pool_clear(p->mesh_pool);
            mesh_release(spent);
        }
        if (s.area > 0 && s.diagonal > 1 / LARGEST_COORDINATE && s.diagonal < LARGEST_COORDINATE) {
            take_body(p, owner, &s, source, placement, kept);
        } else {
            range->degenerate++;
            pool_destroy(owner);
        }
    }
}

static void report_range(pipeline *p, void *subject, const provenance *source, const affine *placement) {
    piece_range *range = subject;
    mesh_pieces own = split_for_thread(p->mesh_pool, range->pieces);
    range->pieces = &own;
    take_pieces(p, range, source, placement, NULL, NULL);
    range->pieces = NULL;
}

/* To hand over small bodies one by one would keep this thread busy copying them out. So each job gets a range. */
static void share_pieces(pipeline *p, piece_range *all, const provenance *source, const affine *placement) {
    piece_range *ranges = NEW(p->mesh_pool, piece_range, RANGES);
    for (uint64_t i = 0; i < RANGES && !p->sink.stop; i++) {
        piece_range *it = &ranges[i];
        *it = (piece_range){all->pieces, (uint32_t)(all->end * i / RANGES), (uint32_t)(all->end * (i + 1) / RANGES), 0,
                            0};
        const uint32_t *first = all->pieces->triangles.first;
        size_t weight = first[it->end] - first[it->first] + (size_t)LEAST_TASK_WEIGHT * (it->end - it->first);
        job_add(p, pool_branch(p->pool), report_range, it, weight, source, placement);
    }
    tasks_finish(p->sink.tasks);
    for (uint32_t i = 0; i < RANGES; i++) {
        all->incomplete += ranges[i].incomplete;
        all->degenerate += ranges[i].degenerate;
    }
}

/* With `kept` the bodies are stored there, and otherwise delivered one by one. */
static void find_bodies(pipeline *p, mesh *m, const provenance *source, const affine *placement, fitting *kept) {
    mesh_pieces pieces = split_mesh(p->mesh_pool, m, p->sink.tasks);
    piece_range all = {.pieces = &pieces, .end = pieces.count};
    if (p->sink.tasks && !kept && pieces.count >= MANY_PIECES) {
        pieces.mesh = pool_copy(p->mesh_pool, m, 1, sizeof *m); /* tasks read nothing on a stack */
        all.pieces = pool_copy(p->mesh_pool, &pieces, 1, sizeof pieces);
        share_pieces(p, &all, source, placement);
    } else {
        bool needs_room = pieces.count == 1 && !kept && m->triangles.count > LARGE_BODY;
        take_pieces(p, &all, source, placement, kept, needs_room ? m : NULL);
    }
    uint32_t incomplete = all.incomplete;
    uint32_t degenerate = all.degenerate;
    logger *log = p->sink.log;
    if (incomplete) {
        log_warning(log, source->place, "%u open piece%s of %s left out, since faces are missing", incomplete,
                    plural(incomplete), source->entity);
    }
    if (degenerate) {
        log_warning(log, source->place,
                    "%u piece%s of %s left out, with no area or a size beyond the limits of 1e-30 and 1e30", degenerate,
                    plural(degenerate), source->entity);
    }
    tell_repairs(log, source, &pieces);
    pool_clear(p->mesh_pool);
}

static const fitting *fitting_for(pipeline *p, mesh *m, const provenance *source, const affine *placement,
                                  affine *turn) {
    mesh_memo *memo = m->memo = m->memo ? m->memo : NEW(m->pool, mesh_memo, 1);
    for (uint32_t i = 0; i < memo->count && i < REMEMBERED_STRETCHES; i++) {
        *turn = compose(placement, &memo->fittings[i].inverse);
        if (keeps_angles(turn, RIGID_SLACK) && fabs(determinant(turn) - 1) < RIGID_SLACK) {
            return &memo->fittings[i];
        }
    }
    fitting *fresh = &memo->fittings[memo->count++ % REMEMBERED_STRETCHES];
    if (fresh->pool) { /* it goes once the insertions that wait for it are delivered */
        tasks_add(p->sink.tasks, (task){.pool = fresh->pool});
    }
    *fresh = (fitting){.pool = pool_child(m->pool), .inverse = invert(placement)};
    *turn = IDENTITY;
    find_bodies(p, m, source, placement, fresh);
    return fresh;
}

typedef struct {
    pipeline *pipeline;
    const kept_body *body;
    provenance source;
    affine turn, placement;
} insertion;

static void deliver_insertion(void *data) {
    const insertion *it = data;
    deliver(it->pipeline, &it->body->found, &it->source, &it->turn, &it->placement);
}

static void insert_bodies(pipeline *p, mesh *m, const provenance *source, const affine *placement) {
    insertion it = {.pipeline = p, .source = *source, .placement = *placement};
    const fitting *known = fitting_for(p, m, source, placement, &it.turn);
    for (uint32_t i = 0; i < known->bodies.count && !p->sink.stop; i++) {
        it.body = known->bodies.at[i];
        if (tasks_are_pending(p->sink.tasks)) {
            pool *own = pool_branch(p->pool);
            insertion *later = pool_copy(own, &it, 1, sizeof it);
            later->source = provenance_copy(own, source);
            tasks_add(p->sink.tasks, (task){.finish = deliver_insertion, .data = later, .pool = own});
        } else {
            deliver_insertion(&it);
        }
    }
}

static void report_mesh(pipeline *p, void *m, const provenance *source, const affine *placement) {
    find_bodies(p, m, source, placement, NULL);
}

static bool is_in_range(const mesh *m, const affine *placement) {
    bool is_sound =
        is_sane(placement->origin) && is_sane(placement->x) && is_sane(placement->y) && is_sane(placement->z);
    for (uint32_t i = 0; i < m->points.count && !m->memo; i++) {
        is_sound &= is_sane(m->points.at[i]);
    }
    return is_sound;
}

static void take(sink *self, mesh *m, const provenance *source, const affine *placement) {
    pipeline *p = (pipeline *)self;
    if (p->skips_layers && !wants_layer(p->options, source->layer)) {
        p->skipped++;
    } else if (!is_in_range(m, placement)) {
        log_error(self->log, source->place, "%s is skipped: its coordinates are beyond the limit of 1e30",
                  source->entity);
    } else if (m->placings > 1) {
        insert_bodies(p, m, source, placement);
    } else if (self->tasks && m->triangles.count <= SMALL_MESH) {
        pool *own = pool_branch(p->pool);
        job_add(p, own, report_mesh, mesh_copy(own, m), m->triangles.count, source, placement);
    } else {
        report_mesh(p, m, source, placement);
    }
}

typedef struct {
    mesh_maker *make;
    span data;
} raw_meshes;

static void report_data(pipeline *p, void *subject, const provenance *source, const affine *placement) {
    const raw_meshes *raw = subject;
    pool *scratch = pool_scratch(p->pool);
    (void)placement;
    raw->make(scratch, raw->data, source, &p->sink);
    pool_destroy(scratch);
}

static void take_data(sink *self, mesh_maker *make, span data, const provenance *source) {
    pipeline *p = (pipeline *)self;
    raw_meshes raw = {make, data};
    if (self->tasks) {
        pool *own = pool_branch(p->pool);
        raw.data.at = memcpy(pool_zeroed(own, data.length + 1, 1), data.at, data.length);
        job_add(p, own, report_data, pool_copy(own, &raw, 1, sizeof raw), data.length / BYTES_PER_TRIANGLE, source,
                &IDENTITY);
    } else {
        report_data(p, &raw, source, &IDENTITY);
    }
}

static void take_record(sink *self, value *record, pool *scratch) {
    pipeline *p = (pipeline *)self;
    body_record decoded;
    if (!record_decode(scratch, record, self->log, p->in->line, &decoded)) {
        return;
    }
    if (wants_layer(p->options, decoded.layer)) {
        p->on_record(p, record, scratch);
    } else {
        p->skipped++;
    }
}

static void take_curve(sink *self, const flat_curve *c, const provenance *source, const affine *placement) {
    pipeline *p = (pipeline *)self;
    p->skipped += !flat_reading_add(p->flat, c, source, placement);
}

static void take_flat_record(sink *self, value *record, pool *scratch) {
    pipeline *p = (pipeline *)self;
    p->on_record(p, record, scratch);
}

void pipeline_run(pipeline *p, pool *owner, input *in, const file_format *format) {
    p->sink = (sink){.take = take,
                     .take_data = take_data,
                     .take_record = take_record,
                     .log = &p->call->log,
                     .tasks = call_start_tasks(p->call)};
    p->file = p->call->source->name;
    p->pool = owner;
    p->in = in;
    p->mesh_pool = pool_scratch(owner);
    p->body_pool = pool_scratch(owner);
    p->record_pool = pool_scratch(owner);
    if (p->options->is_flat) {
        p->flat = flat_reading_start(owner, p->call, p->options, &p->sink);
        p->sink.take_curve = take_curve;
    }
    if (format) {
        format->read(owner, in, &p->sink);
    }
    tasks_finish(p->sink.tasks);
    if (p->flat && !p->sink.stop) {
        flat_reading_finish(p->flat, take_flat_record, p->wants_meshes);
    }
}

double pipeline_conversion_factor(const dxfprim_options *options, const length_unit *declared,
                                  const length_unit **result) {
    const length_unit *actual = options->assumed_units ? options->assumed_units : declared;
    *result = actual && options->units ? options->units : actual;
    return actual ? actual->millimetres / (*result)->millimetres : 1;
}
