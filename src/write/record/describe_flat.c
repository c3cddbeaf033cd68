/* The records of flat parts, and of the curves that close nothing. */
#include "write/record/describe_flat.h"

#include "base/number.h"

#include <float.h>

/* Digits below this share of a part's size, and a direction's after ten decimals, are the noise of arithmetic. */
#define LENGTH_NOISE 1e-10
#define DIRECTION_STEPS 1e10
/* An error is worth two digits or so. */
#define ERROR_PRECISION 0.02

enum { CHORDS_TO_A_BULGE = 16 }; /* an open arc is shown as this many chords for each half turn */

typedef struct {
    pool *pool;
    const affine *plane;
    double steps; /* to a unit of length: the power of ten to which lengths are rounded */
} flat_describer;

/* Quicker than tidy, which counts with a hundred numbers to a part. */
static double rounded(double number, double steps) {
    return fabs(number * steps) < 1e15 ? (double)(int64_t)(number * steps + copysign(0.5, number)) / steps : number;
}

static vec3 rounded_vector(vec3 v, double steps) {
    return (vec3){rounded(v.x, steps), rounded(v.y, steps), rounded(v.z, steps)};
}

static void add_size(const flat_describer *d, value *record, const char *key, double length) {
    add_number(d->pool, record, key, rounded(length, d->steps));
}

static void add_shape(const flat_describer *d, const loop_shape *shape, value *record) {
    vec3 x_axis = map_vector(d->plane, (vec3){shape->x_axis.x, shape->x_axis.y, 0});
    add_text(d->pool, record, "type", loop_kind_name(shape->kind));
    add_vector(d->pool, record, "center", rounded_vector(map_flat(d->plane, shape->center), d->steps));
    add_vector(d->pool, record, "x_axis", rounded_vector(x_axis, DIRECTION_STEPS));
    add_size(d, record, "length", shape->length);
    add_size(d, record, "width", shape->width);
    if (shape->sides) {
        add_number(d->pool, record, "sides", shape->sides);
    }
    if (shape->radius > 0) {
        add_size(d, record, "radius", shape->radius);
    }
    if (shape->corner_radius > 0) {
        add_size(d, record, "corner_radius", shape->corner_radius);
    }
}

static void add_profile(const flat_describer *d, const outline *profile, value *record) {
    value *list = add_value(d->pool, record, "profile", VALUE_LIST);
    for (const outline_corner *c = profile->at; c < profile->at + profile->count; c++) {
        add_vector(
            d->pool, list, NULL,
            (vec3){rounded(c->point.x, d->steps), rounded(c->point.y, d->steps), rounded(c->bulge, DIRECTION_STEPS)});
    }
}

void describe_flat_part(pool *owner, const flat_part *part, const affine *plane, value *record) {
    const named_loop *outer = part->at;
    double reach = norm(map_flat(plane, outer->shape.center));
    double slack = greater(LENGTH_NOISE * outer->shape.length, 8 * DBL_EPSILON * reach);
    flat_describer d = {owner, plane, power_of_ten((int)-log10(slack))};
    add_shape(&d, &outer->shape, record);
    add_vector(owner, record, "axis", rounded_vector(plane->z, DIRECTION_STEPS));
    add_profile(&d, &outer->profile, record);
    value *cutouts = add_value(owner, record, "cutouts", VALUE_LIST);
    named_loop all = *outer;
    for (const named_loop *loop = outer + 1; loop < part->at + part->count; loop++) {
        value *cutout = add_value(owner, cutouts, NULL, VALUE_OBJECT);
        add_shape(&d, &loop->shape, cutout);
        add_profile(&d, &loop->profile, cutout);
        all.area -= loop->area;
        all.perimeter += loop->perimeter;
        all.shape.deviation = greater(all.shape.deviation, loop->shape.deviation);
        all.uncertainty = greater(all.uncertainty, loop->uncertainty);
    }
    add_number(owner, record, "area", tidy(all.area, slack * outer->shape.width));
    add_size(&d, record, "cut_length", all.perimeter);
    add_number(owner, record, "deviation",
               tidy(all.shape.deviation, greater(slack, ERROR_PRECISION * all.shape.deviation)));
    add_number(owner, record, "uncertainty", tidy(all.uncertainty, ERROR_PRECISION * all.uncertainty));
    add_truth(owner, record, "closed", true);
}

void describe_open_paths(pool *owner, const drawn_edges *edges, const affine *plane, uint32_t *room, value *paths) {
    value *points = NULL;
    for (uint32_t i = 0; i < edges->count; i++) {
        edge2 e = edges->at[i].edge;
        uint32_t chords = 1 + (uint32_t)(fabs(e.bulge) * CHORDS_TO_A_BULGE);
        bool goes_on = i > 0 && distance2(edges->at[i - 1].edge.to, e.from) == 0;
        if (*room <= chords) {
            return;
        }
        points = goes_on ? points : add_value(owner, add_value(owner, paths, NULL, VALUE_OBJECT), "point", VALUE_LIST);
        for (uint32_t k = goes_on; k <= chords; k++, --*room) {
            add_vector(owner, points, NULL, map_flat(plane, edge2_point(e, (double)k / chords)));
        }
    }
}

void describe_gaps(pool *owner, const flat_gap_array *found, const affine *plane, uint32_t *room, value *gaps) {
    for (uint32_t i = 0; i < found->count && *room; i++, --*room) {
        value *gap = add_value(owner, gaps, NULL, VALUE_OBJECT);
        add_vector(owner, gap, "center", map_flat(plane, found->at[i].center));
        add_number(owner, gap, "width", tidy(found->at[i].width, ERROR_PRECISION * found->at[i].width));
    }
}
