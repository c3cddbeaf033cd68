/* Chooses the curves that are cut, has their parts found plane by plane, and sums up what else came to light. */
#include "library/flat_parts.h"

#include "library/flat_messages.h"
#include "write/annotate/survey.h"
#include "write/record/describe_flat.h"

/* The work that a drawing may take: a few seconds' worth, and several times what sound curves need for each edge. */
enum { BASE_WORK = 100000000, WORK_AN_EDGE = 400 };
enum { MOST_SHOWN_POINTS = 200000, MOST_SHOWN_GAPS = 2000 };

typedef enum { LAYER_CUT, LAYER_NOT_CHOSEN, LAYER_OF_DIMENSIONS, LAYER_DEFPOINTS } layer_use;

/* What runs of curves have in common. */
typedef struct {
    const char *layer, *block, *name;
} curve_context;

typedef struct {
    const char *entity;
    uint64_t place;
    uint32_t context;
    uint32_t handle; /* where it starts in `handles`, or NONE */
} curve_source;

struct flat_reading {
    pool *pool;
    call *call;
    const dxfprim_options *options;
    sink *sink;
    curve_store store;
    flat_curve placed;
    const char *last_layer;
    layer_use last_use;
    ARRAY(curve_source) sources;
    ARRAY(curve_context) contexts;
    ARRAY(char) handles;
    flat_findings found;
    /* While finishing: */
    flat_receiver *receive;
    value *paths, *gaps; /* or NULL */
    uint32_t room_for_points, room_for_gaps;
};

flat_reading *flat_reading_start(pool *owner, call *c, const dxfprim_options *options, sink *out) {
    flat_reading *f = NEW(owner, flat_reading, 1);
    *f = (flat_reading){.pool = owner, .call = c, .options = options, .sink = out, .store.pool = owner};
    return f;
}

static void keep_source(flat_reading *f, const provenance *source) {
    const curve_context *last = f->contexts.count ? &LAST(f->contexts) : NULL;
    if (!last || last->layer != source->layer || last->block != source->block || last->name != source->name) {
        PUSH(f->pool, f->contexts, (curve_context){source->layer, source->block, source->name});
    }
    PUSH(
        f->pool, f->sources,
        (curve_source){source->entity, source->place, f->contexts.count - 1, source->handle ? f->handles.count : NONE});
    if (source->handle) {
        size_t size = strlen(source->handle) + 1;
        RESERVE(f->pool, f->handles, f->handles.count + size);
        memcpy(f->handles.at + f->handles.count, source->handle, size);
        f->handles.count += (uint32_t)size;
    }
}

static bool is_in_range(const flat_curve *curve) {
    bool is_sound = is_sane(curve->normal);
    for (uint32_t i = 0; i < curve->points.count; i++) {
        is_sound &= is_sane(curve->points.at[i].point) && fabs(curve->points.at[i].bulge) <= 1;
    }
    return is_sound;
}

static layer_use use_of_layer(flat_reading *f, const char *layer) {
    if (layer != f->last_layer) {
        f->last_layer = layer;
        f->last_use = !wants_layer(f->options, layer)     ? LAYER_NOT_CHOSEN
                      : same_name(layer, DIMENSION_LAYER) ? LAYER_OF_DIMENSIONS
                      : same_name(layer, "Defpoints")     ? LAYER_DEFPOINTS
                                                          : LAYER_CUT;
    }
    return f->last_use;
}

bool flat_reading_add(flat_reading *f, const flat_curve *curve, const provenance *source, const affine *placement) {
    layer_use use = use_of_layer(f, source->layer);
    if (use == LAYER_NOT_CHOSEN || use == LAYER_OF_DIMENSIONS) {
        return use != LAYER_NOT_CHOSEN;
    }
    uint64_t *uncut = source->is_hidden              ? &f->found.hidden
                      : use == LAYER_DEFPOINTS       ? &f->found.on_defpoints
                      : provenance_is_dashed(source) ? &f->found.dashed
                                                     : NULL;
    if (uncut) {
        ++*uncut;
        return true;
    }
    if (placement) {
        flat_curve_map(f->pool, curve, placement, &f->placed);
        curve = &f->placed;
    }
    if (is_in_range(curve)) {
        curve_store_add(&f->store, curve);
        keep_source(f, source);
    } else {
        log_error(f->sink->log, source->place, "%s is skipped: its coordinates are beyond the limit of 1e30",
                  source->entity);
    }
    return true;
}

static value *start_record(const flat_reading *f, pool *owner) {
    value *record = add_value(owner, NULL, NULL, VALUE_OBJECT);
    add_text(owner, record, "file", f->call->source->name);
    return record;
}

static void deliver_part(const flat_reading *f, pool *owner, const flat_part *part, const affine *plane) {
    const curve_source *source = &f->sources.at[part->at[0].first_curve];
    const curve_context *context = &f->contexts.at[source->context];
    value *record = start_record(f, owner);
    add_number(owner, record, "index", 0);
    if (part->at[0].curve_count == 1) {
        add_text(owner, record, "entity", source->entity);
        add_text(owner, record, "handle", source->handle == NONE ? NULL : f->handles.at + source->handle);
    }
    add_text(owner, record, "name", context->name);
    add_text(owner, record, "layer", context->layer);
    add_text(owner, record, "block", context->block);
    add_text(owner, record, "units", f->sink->unit ? f->sink->unit->name : NULL);
    describe_flat_part(owner, part, plane, record);
    f->receive(f->sink, record, owner);
}

static flat_spot spot_at(const flat_reading *f, const affine *plane, vec2 point, uint32_t curve) {
    return (flat_spot){map_flat(plane, point), f->sources.at[curve].place};
}

static void note_loops(flat_reading *f, flat_layout *layout, const affine *plane) {
    flat_findings *found = &f->found;
    for (const flat_loop *loop = layout->loops.at; loop && loop < layout->loops.at + layout->loops.count; loop++) {
        found->copies += loop->role == ROLE_COPY ? loop->curve_count : 0;
        found->specks += loop->role == ROLE_SLIVER ? loop->curve_count : 0;
        if (loop->role == ROLE_FRAME && (found->frames++ == 0 || loop->parent == NONE)) {
            outline corners = layout_outline(layout, loop);
            loop_shape shape = loop_recognize(layout->pool, &corners, layout->tolerance.gap);
            found->frame = spot_at(f, plane, shape.center, loop->first_curve);
            found->frame_size = (vec2){shape.length, shape.width};
        }
    }
    if (layout->crossings && found->crossings == 0) {
        found->crossing = spot_at(f, plane, layout->first_crossing, layout->crossing_curve);
    }
    found->crossings += layout->crossings;
}

static void note_gaps(flat_reading *f, flat_layout *layout, const affine *plane) {
    flat_gap_array gaps = layout_gaps(layout);
    for (uint32_t i = 0; i < gaps.count; i++) {
        if (gaps.at[i].width > 0 && (f->found.gap_width == 0 || gaps.at[i].width < f->found.gap_width)) {
            f->found.gap_width = gaps.at[i].width;
            f->found.gap = spot_at(f, plane, gaps.at[i].center, gaps.at[i].curve);
        }
    }
    if (f->paths) {
        describe_open_paths(f->pool, &layout->open_edges, plane, &f->room_for_points, f->paths);
        describe_gaps(f->pool, &gaps, plane, &f->room_for_gaps, f->gaps);
    }
}

/* False if the work ran out before the parts were known. */
static bool read_sketch(flat_reading *f, flat_layout *layout, sketch *s) {
    part_list list = flat_find_parts(layout, &s->edges);
    if (layout->work_left < 0) {
        return false;
    }
    pool *scratch = pool_child(layout->pool);
    for (uint32_t i = 0; i < list.parts.count && !f->sink->stop; i++) {
        flat_part part = flat_name_part(scratch, layout, &list, list.parts.at[i]);
        deliver_part(f, scratch, &part, &s->plane);
        pool_clear(scratch);
    }
    note_loops(f, layout, &s->plane);
    note_gaps(f, layout, &s->plane);
    return layout->work_left >= 0;
}

static void count_fates(flat_findings *found, const uint8_t *fates, uint32_t count) {
    uint32_t unused = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!(fates[i] & CURVE_IN_LOOP)) {
            ++*(fates[i] & CURVE_OPEN    ? &found->open
                : fates[i] & CURVE_INNER ? &found->inner
                : fates[i] & CURVE_COPY  ? &found->copies
                                         : &unused);
        }
    }
    found->specks += unused - found->unplaced;
}

static value *start_open_curves(flat_reading *f) {
    value *record = start_record(f, f->pool);
    add_text(f->pool, record, "units", f->sink->unit ? f->sink->unit->name : NULL);
    add_text(f->pool, record, "type", OPEN_CURVES_TYPE);
    f->paths = add_value(f->pool, record, "paths", VALUE_LIST);
    f->gaps = add_value(f->pool, record, "gaps", VALUE_LIST);
    f->room_for_points = MOST_SHOWN_POINTS;
    f->room_for_gaps = MOST_SHOWN_GAPS;
    return record;
}

void flat_reading_finish(flat_reading *f, flat_receiver *receive, bool shows_open_curves) {
    join_tolerance tolerance = curve_store_tolerance(&f->store, f->sink->curve_rounding, f->options->tolerance);
    int64_t work = BASE_WORK + (int64_t)WORK_AN_EDGE * f->store.edges.count;
    uint8_t *fates = NEW(f->pool, uint8_t, f->sources.count);
    sketch_array sketches = curve_store_sketches(&f->store, tolerance, &f->found.unplaced);
    value *open_curves = shows_open_curves ? start_open_curves(f) : NULL;
    f->receive = receive;
    f->found.digits = tolerance.digits;
    for (uint32_t i = 0; i < sketches.count && !f->sink->stop; i++) {
        flat_layout layout = {
            .pool = pool_child(f->pool), .tolerance = tolerance, .curve_fates = fates, .work_left = work};
        if (!read_sketch(f, &layout, &sketches.at[i])) {
            log_error(f->sink->log, 0,
                      "so many curves cross or lie on each other that comparing them is beyond the limit; choose those "
                      "to cut with --layer or --skip-layer");
            return;
        }
        work = layout.work_left;
        pool_destroy(layout.pool);
    }
    if (f->sink->stop) {
        return;
    }
    count_fates(&f->found, fates, f->sources.count);
    if (open_curves && f->found.open) {
        receive(f->sink, open_curves, f->pool);
    }
    flat_tell_findings(f->call, &f->found);
}
