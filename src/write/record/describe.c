#include "write/record/describe.h"

#include "base/number.h"
#include "recognize/primitives/kind.h"

void add_length(const describer *d, value *record, const char *key, double length) {
    add_number(d->pool, record, key, tidy(length, d->slack));
}

static vec3 tidy_vector(vec3 v, double slack) {
    return (vec3){tidy(v.x, slack), tidy(v.y, slack), tidy(v.z, slack)};
}

void add_lengths(const describer *d, value *record, const char *key, vec3 lengths) {
    add_vector(d->pool, record, key, tidy_vector(lengths, d->slack));
}
void add_direction(const describer *d, value *record, const char *key, vec3 direction) {
    add_vector(d->pool, record, key, tidy_vector(direction, 5e-11));
}

static void add_axes(const describer *d, value *record, const affine *frame) {
    value *axes = add_value(d->pool, record, "axes", VALUE_LIST);
    vec3 x = upward(frame->x);
    vec3 z = upward(frame->z);
    add_direction(d, axes, NULL, x);
    add_direction(d, axes, NULL, cross(z, x));
    add_direction(d, axes, NULL, z);
}

void describe_keys(const describer *d, const shape *given, value *record) {
    const shape_type *type = shape_type_of(given);
    shape s = *given;
    s.frame = compose(&d->pose, &s.frame);
    if (type->orient) {
        type->orient(&s, &(picked_edges){d->length_edge, d->height_edge});
    }
    for (const kind_key *key = type->keys; key->name; key++) {
        vec3 held = shape_value(&s, key);
        if (key->field == FIELD_AXES) {
            add_axes(d, record, &s.frame);
        } else if (key->field == FIELD_AXIS || key->field == FIELD_X_AXIS) {
            add_direction(d, record, key->name, held);
        } else if (key->field <= FIELD_CORNER || key->field == FIELD_POINT || key->field == FIELD_SIZE) {
            add_lengths(d, record, key->name, held);
        } else if (key->field == FIELD_SIDES) {
            add_number(d->pool, record, key->name, held.x);
        } else {
            add_length(d, record, key->name, held.x);
        }
    }
}

void describe_shape(const describer *d, const shape *s, value *record) {
    add_text(d->pool, record, "type", shape_name(s->kind));
    (s->kind == SHAPE_OTHER ? describe_other_body : describe_keys)(d, s, record);
    double relative = greater(1e-10, d->slack / sqrt(s->area));
    if (s->has_volume) {
        add_number(d->pool, record, "volume", tidy(s->volume, relative * s->volume));
    }
    add_number(d->pool, record, "area", tidy(s->area, relative * s->area));
    add_number(d->pool, record, "deviation", tidy(s->deviation, greater(d->slack, 0.005 * s->deviation)));
    add_number(d->pool, record, "uncertainty", tidy(s->uncertainty, 0.05 * s->uncertainty));
    if (s->is_closed && !s->has_volume && !s->is_flat) {
        return; /* faces that stand in for unread ones close it, so the solid check would be about those */
    }
    add_truth(d->pool, record, "closed", s->is_closed);
    if (s->is_closed) {
        add_number(d->pool, record, "genus", s->genus);
        add_number(d->pool, record, "cavities", s->cavity_count);
    }
}
