/* The keys of frames, loops and sweeps. */
#include "base/number.h"
#include "write/record/form_keys.h"

#define RATIO_NOISE 1e-10 /* of a bulge, a slope or an angle */

static const char *const SLOPE_KEYS[2] = {"start_slope", "end_slope"};

void describe_frame(const describer *d, value *record, const char *origin_key, const affine *local) {
    affine frame = compose(&d->pose, local);
    add_lengths(d, record, origin_key, frame.origin);
    add_direction(d, record, "axis", frame.z);
    add_direction(d, record, "x_axis", frame.x);
}

void describe_outline(const describer *d, value *parent, const char *key, const outline *loop) {
    value *corners = add_value(d->pool, parent, key, VALUE_LIST);
    for (uint32_t i = 0; i < loop->count; i++) {
        add_vector(d->pool, corners, NULL,
                   (vec3){tidy(loop->at[i].point.x, d->slack), tidy(loop->at[i].point.y, d->slack),
                          tidy(loop->at[i].bulge, RATIO_NOISE)});
    }
}

void describe_loops(const describer *d, value *record, const char *key, const outline_array *loops) {
    value *list = loops->count ? add_value(d->pool, record, key, VALUE_LIST) : NULL;
    for (uint32_t i = 0; i < loops->count; i++) {
        describe_outline(d, list, NULL, &loops->at[i]);
    }
}

void describe_sweep(const describer *d, const sweep *s, value *record) {
    add_text(d->pool, record, "kind", SWEEP_NAMES[s->kind]);
    describe_frame(d, record, "origin", &s->frame);
    if (s->kind == SWEEP_EXTRUSION) {
        add_length(d, record, "length", s->length);
    }
    if (s->angle > 0) {
        add_number(d->pool, record, "angle", tidy(s->angle / DEGREE, RATIO_NOISE));
    }
    for (int end = 0; end < 2; end++) {
        if (norm2(s->slopes[end]) > 0) {
            add_direction(d, record, SLOPE_KEYS[end], (vec3){s->slopes[end].x, s->slopes[end].y, 0});
        }
    }
    describe_loops(d, record, "profile", &s->loops);
}

void describe_sweeps(const describer *d, value *record, const char *key, const sweep_array *sweeps) {
    value *list = sweeps->count ? add_value(d->pool, record, key, VALUE_LIST) : NULL;
    for (uint32_t i = 0; i < sweeps->count; i++) {
        describe_sweep(d, &sweeps->at[i], add_value(d->pool, list, NULL, VALUE_OBJECT));
    }
}

outline_array decode_loops(field_reader *r, const value *record, const char *key) {
    outline_array loops = {0};
    FOR_ITEMS (corners, field_container(r, record, key, VALUE_LIST))
        PUSH(r->pool, loops, field_outline(r, corners));
    return loops;
}

sweep decode_sweep(field_reader *r, const value *record) {
    sweep found = {.kind = (sweep_kind)field_choice(r, record, "kind", SWEEP_NAMES, SWEEP_KINDS)};
    found.frame = field_frame(r, record, "origin");
    found.length = found.kind == SWEEP_EXTRUSION ? field_number(r, record, "length") : 0;
    found.angle = field_optional_number(r, record, "angle") * DEGREE;
    for (int end = 0; end < 2; end++) {
        found.slopes[end] =
            flatten(item_of(record, SLOPE_KEYS[end]) ? field_vector(r, record, SLOPE_KEYS[end]) : ZERO3);
    }
    found.loops = decode_loops(r, record, "profile");
    if (found.loops.count == 0) {
        field_fault(r, "profile", "a list of loops");
    }
    return found;
}

sweep_array decode_sweeps(field_reader *r, const value *record, const char *key) {
    sweep_array sweeps = {0};
    FOR_ITEMS (item, field_container(r, record, key, VALUE_LIST))
        PUSH(r->pool, sweeps, decode_sweep(r, item));
    return sweeps;
}
