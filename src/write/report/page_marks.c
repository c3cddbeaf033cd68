#include "write/report/page_marks.h"

#include "base/number.h"
#include "write/dimension/dimension.h"
#include "write/report/callout.h"

#define DRAWN_FRACTION 1e-4 /* of a body's size: less than a pixel, and fewer digits keep the page small */

typedef struct {
    pool *pool;
    const notation *how;
    double slack;
} marker;

static void add_point(const marker *m, value *parent, const char *key, vec3 p) {
    add_vector(m->pool, parent, key, (vec3){tidy(p.x, m->slack), tidy(p.y, m->slack), tidy(p.z, m->slack)});
}

static void add_dimension(const marker *m, value *list, const dimension *d) {
    value *object = add_value(m->pool, list, NULL, VALUE_OBJECT);
    figure f = figure_of(d);
    add_text(m->pool, object, "label", d->label);
    add_point(m, object, "anchor", d->text.origin);
    value *lines = add_value(m->pool, object, "lines", VALUE_LIST);
    value *arrows = add_value(m->pool, object, "arrows", VALUE_LIST);
    for (uint32_t i = 0; i < 2 * f.line_count; i++) {
        add_point(m, lines, NULL, f.lines[i / 2][i % 2]);
    }
    for (uint32_t i = 0; i < 3 * f.arrow_count; i++) {
        add_point(m, arrows, NULL, f.arrows[i / 3][i % 3]);
    }
}

static void add_body_dimensions(const marker *m, const shape *body, value *list) {
    shape bare = *body; /* a feature's sizes are shown when it is selected */
    bare.features.count = bare.cutout_count = 0;
    dim_target target = dim_target_of(m->pool, &bare);
    label_style style = {.precision = m->how->precision, .factor = 1, .suffix = "", .fractions = m->how->fractions};
    layout placed = dim_lay_out(m->pool, &target, &(bool){true}, 1, &(vec3_array){0}, &style);
    for (uint32_t i = 0; i < placed.added.count; i++) {
        add_dimension(m, list, &placed.added.at[i]);
    }
}

/* A line of that size about `middle`, with its label at the end that `direction` points to. */
static void add_span(const marker *m, value *list, size_key key, double size, vec3 middle, vec3 direction) {
    if (!(size > 0)) {
        return;
    }
    text label = {.pool = m->pool};
    callout_size(&label, m->how, key, size);
    value *object = add_value(m->pool, list, NULL, VALUE_OBJECT);
    add_text(m->pool, object, "label", text_string(&label));
    add_point(m, object, "from", along(middle, direction, -size / 2));
    add_point(m, object, "anchor", along(middle, direction, size / 2));
}

/* Across its mouth and along its axis. */
static void add_feature_dimensions(const marker *m, const feature *f, value *list) {
    const size_key round[3] = {SIZE_DIAMETER, SIZE_INNER_DIAMETER,
                               feature_has_size(f, SIZE_DEPTH) ? SIZE_DEPTH : SIZE_HEIGHT};
    const size_key *spans = f->profile.count ? f->spans : round;
    const affine *frame = &f->frame;
    vec3 mouth = along(frame->origin, frame->z, f->profile.count && !f->has_floor ? 0 : f->sizes[spans[2]] / 2);
    add_span(m, list, spans[0], f->sizes[spans[0]], mouth, frame->x);
    add_span(m, list, spans[1], f->sizes[spans[1]], mouth, frame->y);
    add_span(m, list, spans[2], f->sizes[spans[2]], frame->origin, negate(frame->z));
    add_span(m, list, SIZE_RADIUS, f->sizes[SIZE_RADIUS], frame->origin, ZERO3);
}

static void add_cutout_dimensions(const marker *m, const shape *loop, value *list) {
    if (loop->kind == SHAPE_CIRCLE || loop->kind == SHAPE_POLYGON) {
        add_span(m, list, SIZE_DIAMETER, 2 * loop->radius, loop->frame.origin, loop->frame.x);
    } else {
        add_span(m, list, SIZE_LENGTH, loop->size.x, loop->frame.origin, loop->frame.x);
        add_span(m, list, SIZE_WIDTH, loop->size.y, loop->frame.origin, loop->frame.y);
    }
}

void page_marks_add(pool *owner, const notation *how, const shape *s, value *entry) {
    marker m = {owner, how, DRAWN_FRACTION * how->size};
    add_body_dimensions(&m, s, add_value(owner, entry, "dimensions", VALUE_LIST));
    value *features = add_value(owner, entry, "features", VALUE_LIST);
    for (uint32_t i = 0; i < s->features.count; i++) {
        add_feature_dimensions(&m, &s->features.at[i], add_value(owner, features, NULL, VALUE_LIST));
    }
    for (uint32_t i = 0; i < s->cutout_count; i++) {
        add_cutout_dimensions(&m, &s->cutouts[i], add_value(owner, features, NULL, VALUE_LIST));
    }
}
