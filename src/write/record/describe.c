#include "write/record/describe.h"

#include "base/number.h"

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

void add_axes(const describer *d, value *record, const affine *frame) {
    value *axes = add_value(d->pool, record, "axes", VALUE_LIST);
    vec3 x = upward(frame->x);
    vec3 z = upward(frame->z);
    add_direction(d, axes, NULL, x);
    add_direction(d, axes, NULL, cross(z, x));
    add_direction(d, axes, NULL, z);
}

static void add_block(const describer *d, value *record, const affine *frame, vec3 size) {
    add_lengths(d, record, "corner", map_point(frame, scale(size, -0.5)));
    add_lengths(d, record, "center", frame->origin);
    add_length(d, record, "length", size.x);
    add_length(d, record, "width", size.y);
    add_length(d, record, "height", size.z);
    add_direction(d, record, "x_axis", frame->x);
    add_direction(d, record, "axis", frame->z);
}

/* The frame's axis that is nearest to a direction. */
static int nearest_axis(const affine *frame, vec3 direction, int taken) {
    int best = taken == 0;
    for (int k = 1; k < 3; k++) {
        best = k != taken && fabs(dot(frame_axis(frame, k), direction)) > fabs(dot(frame_axis(frame, best), direction))
                   ? k
                   : best;
    }
    return best;
}

static void describe_box(const describer *d, const shape *s, const affine *frame, value *record) {
    vec3 toward_length = unit(d->length_edge);
    vec3 toward_height = unit(d->height_edge);
    int z = nearest_axis(frame, toward_height, -1);
    int x = nearest_axis(frame, toward_length, z);
    if (fabs(dot(frame_axis(frame, z), toward_height)) < 0.99 ||
        fabs(dot(frame_axis(frame, x), toward_length)) < 0.99) {
        toward_height = (vec3){1e-4, 1e-3, 1}; /* a little off, so that a box at 45 degrees has one answer */
        toward_length = (vec3){1, 1e-3, 1e-4};
        z = nearest_axis(frame, toward_height, -1);
        x = nearest_axis(frame, toward_length, z);
    }
    vec3 axis = scale(frame_axis(frame, z), dot(frame_axis(frame, z), toward_height) < 0 ? -1 : 1);
    vec3 x_axis = scale(frame_axis(frame, x), dot(frame_axis(frame, x), toward_length) < 0 ? -1 : 1);
    add_block(d, record, &(affine){x_axis, cross(axis, x_axis), axis, frame->origin},
              (vec3){component(s->size, x), component(s->size, 3 - x - z), component(s->size, z)});
}

/* The leg that is nearer to upright is the height. */
static void describe_wedge(const describer *d, const shape *s, const affine *frame, value *record) {
    if (fabs(frame->z.z) + 1e-3 * fabs(frame->z.y) >= fabs(frame->x.z) + 1e-3 * fabs(frame->x.y)) {
        add_block(d, record, frame, s->size);
    } else {
        add_block(d, record, &(affine){frame->z, negate(frame->y), frame->x, frame->origin},
                  (vec3){s->size.z, s->size.y, s->size.x});
    }
}

static void add_regular_base(const describer *d, const shape *s, const affine *frame, value *record) {
    add_number(d->pool, record, "sides", s->sides);
    if (s->sides == 4) {
        bool turns = s->size.y > s->size.x;
        add_length(d, record, "length", turns ? s->size.y : s->size.x);
        add_length(d, record, "width", turns ? s->size.x : s->size.y);
        add_direction(d, record, "x_axis", upward(turns ? frame->y : frame->x));
    } else {
        add_length(d, record, "side", 2 * s->radius * sin(PI / s->sides));
        add_direction(d, record, "x_axis", frame->x);
    }
}

/* All that stand on a base. One that is the same both ways up stands on its lower end. */
static void describe_upright(const describer *d, const shape *s, const affine *given, value *record) {
    affine frame = *given;
    bool is_symmetric = s->kind == SHAPE_CYLINDER || s->kind == SHAPE_TUBE || s->kind == SHAPE_PRISM;
    if (is_symmetric && dot(upward(frame.z), frame.z) < 0) {
        frame = (affine){frame.x, negate(frame.y), negate(frame.z), along(frame.origin, frame.z, s->height)};
    }
    add_lengths(d, record, "center", frame.origin);
    add_direction(d, record, "axis", frame.z);
    add_length(d, record, "radius", s->radius);
    if (s->sides) {
        add_regular_base(d, s, &frame, record);
    }
    if (s->kind == SHAPE_CONE || s->kind == SHAPE_TUBE || s->kind == SHAPE_DOME) {
        add_length(d, record,
                   s->kind == SHAPE_CONE   ? "top_radius"
                   : s->kind == SHAPE_TUBE ? "inner_radius"
                                           : "sphere_radius",
                   s->second_radius);
    }
    if (!is_symmetric) {
        add_lengths(d, record, "top", along(frame.origin, frame.z, s->height));
    }
    add_length(d, record, "height", s->height);
}

static void describe_sphere(const describer *d, const shape *s, const affine *frame, value *record) {
    add_lengths(d, record, "center", frame->origin);
    add_length(d, record, "radius", s->radius);
    add_lengths(d, record, "top", along(frame->origin, UNIT_Z, s->radius));
    add_lengths(d, record, "bottom", along(frame->origin, UNIT_Z, -s->radius));
}

static void describe_torus(const describer *d, const shape *s, const affine *frame, value *record) {
    affine level = frame_about(frame->origin, upward(frame->z));
    add_lengths(d, record, "center", level.origin);
    add_direction(d, record, "axis", level.z);
    add_length(d, record, "major_radius", s->radius);
    add_length(d, record, "tube_radius", s->second_radius);
    add_length(d, record, "outer_radius", s->radius + s->second_radius);
    add_lengths(d, record, "outer_point", along(level.origin, level.x, s->radius + s->second_radius));
    add_lengths(d, record, "inner_point", along(level.origin, level.x, s->radius - s->second_radius));
}

static void describe_ellipsoid(const describer *d, const shape *s, const affine *frame, value *record) {
    add_lengths(d, record, "center", frame->origin);
    add_lengths(d, record, "radii", s->size);
    add_axes(d, record, frame);
}

void describe_shape(const describer *d, const shape *s, value *record) {
    static void (*const special[SHAPE_KINDS])(const describer *, const shape *, const affine *, value *) = {
        [SHAPE_BOX] = describe_box,     [SHAPE_WEDGE] = describe_wedge,         [SHAPE_SPHERE] = describe_sphere,
        [SHAPE_TORUS] = describe_torus, [SHAPE_ELLIPSOID] = describe_ellipsoid,
    };
    affine frame = compose(&d->pose, &s->frame);
    add_text(d->pool, record, "type", shape_name(s->kind));
    if (s->kind == SHAPE_OTHER) {
        describe_other_body(d, s, record);
    } else {
        (special[s->kind] ? special[s->kind] : describe_upright)(d, s, &frame, record);
    }
    double relative = greater(1e-10, d->slack / sqrt(s->area));
    if (s->has_volume) {
        add_number(d->pool, record, "volume", tidy(s->volume, relative * s->volume));
    }
    add_number(d->pool, record, "area", tidy(s->area, relative * s->area));
    add_number(d->pool, record, "deviation", tidy(s->deviation, greater(d->slack, 0.005 * s->deviation)));
    add_number(d->pool, record, "uncertainty", tidy(s->uncertainty, 0.05 * s->uncertainty));
    add_truth(d->pool, record, "closed", s->is_closed);
    if (s->is_closed) {
        add_number(d->pool, record, "genus", s->genus);
        add_number(d->pool, record, "cavities", s->cavity_count);
    }
}
