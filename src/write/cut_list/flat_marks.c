/* Marks each loop of a flat part in a way that does not depend on where it starts, or on how its curves are divided.
   A free outline gives its sharp corners and its complex moments (Abu-Mostafa and Psaltis, 1984). */
#include "write/cut_list/flat_marks.h"

#include "model/outline.h"

#include <float.h>

#define SHARP_TURN 0.5        /* radians: more than between the chords of a curve, and no angle that a designer picks */
#define ARC_STEP DEGREE       /* its chords are within 4e-5 of the radius */
#define OUTLINE_FRACTION 2e-5 /* of a part's length: what those chords leave of a moment */
#define EQUAL_FRACTION 2e-6   /* likewise: single precision, with room for a few steps of arithmetic */
enum { HIGHEST_MOMENT = 6 };

typedef struct {
    pool *pool;
    landmark_array *marks;
    double slack;
} marker;

static void add_mark(const marker *m, vec2 point, double tag) {
    PUSH(m->pool, *m->marks, (landmark){{point.x, point.y, 0}, tag, m->slack});
}

/* The mean of z^n along the loop, for z in lengths of `size` from `origin`. Four Gauss points are exact on a line. */
static void measure_moments(const vec2_array *points, vec2 origin, double size, vec2 moments[HIGHEST_MOMENT + 1]) {
    static const vec2 rule[4] = {{0.0694318442029737, 0.1739274225687269},
                                 {0.3300094782075719, 0.3260725774312731},
                                 {0.6699905217924281, 0.3260725774312731},
                                 {0.9305681557970263, 0.1739274225687269}};
    for (uint32_t i = 0; i < points->count; i++) {
        vec2 from = scale2(sub2(points->at[i], origin), 1 / size);
        vec2 chord = scale2(sub2(points->at[(i + 1) % points->count], points->at[i]), 1 / size);
        for (int k = 0; k < 4; k++) {
            vec2 z = add2(from, scale2(chord, rule[k].x));
            vec2 power = {rule[k].y * norm2(chord), 0};
            for (int n = 0; n <= HIGHEST_MOMENT; n++, power = from_axes2(power, z)) {
                moments[n] = add2(moments[n], power);
            }
        }
    }
    for (int n = 1; n <= HIGHEST_MOMENT && moments[0].x > 0; n++) {
        moments[n] = scale2(moments[n], 1 / moments[0].x);
    }
}

/* Moment n turns n times as fast as the loop, so it gives a ring of n marks. The ring closes as the moment fades. */
static void mark_moments(const marker *m, const outline *loop) {
    vec2_array points = {0};
    vec2 first[HIGHEST_MOMENT + 1] = {0};
    vec2 central[HIGHEST_MOMENT + 1] = {0};
    outline_points(m->pool, loop, ARC_STEP, &points);
    measure_moments(&points, loop->at[0].point, 1, first);
    vec2 middle = add2(loop->at[0].point, first[1]);
    double reach = DBL_MIN;
    for (uint32_t i = 0; i < points.count; i++) {
        reach = greater(reach, distance2(points.at[i], middle));
    }
    measure_moments(&points, middle, reach, central);
    pool_free(points.at);
    add_mark(m, middle, outline_perimeter(loop) / TURN);
    for (int n = 2; n <= HIGHEST_MOMENT; n++) {
        for (int k = 0; k < n; k++) {
            add_mark(m, add2(middle, polar(norm2(central[n]) * reach / 2, (heading(central[n]) + TURN * k) / n)),
                     -reach * n / HIGHEST_MOMENT);
        }
    }
}

static void mark_corners(const marker *m, const outline *loop) {
    for (uint32_t i = 0; i < loop->count; i++) {
        vec2 back = edge2_tangent(edge2_reversed(outline_edge(loop, i ? i - 1 : loop->count - 1)));
        if (PI - fabs(heading(in_axes2(edge2_tangent(outline_edge(loop, i)), back))) > SHARP_TURN) {
            add_mark(m, loop->at[i].point, 0);
        }
    }
}

/* The corners of its rectangle. Their tags tell a rectangle from a slot and an ellipse. */
static void mark_rectangle(const marker *m, const shape *named, vec2 middle, vec2 x_axis) {
    double tag = named->kind == SHAPE_RECTANGLE ? named->second_radius
                 : named->kind == SHAPE_SLOT    ? named->size.y / 2
                                                : named->size.y;
    add_mark(m, middle, -named->size.x);
    for (int i = 0; i < 4; i++) {
        vec2 corner = {(i & 1 ? 0.5 : -0.5) * named->size.x, (i & 2 ? 0.5 : -0.5) * named->size.y};
        add_mark(m, add2(middle, from_axes2(corner, x_axis)), tag);
    }
}

void flat_marks_add(pool *owner, const shape *part, landmark_array *marks) {
    for (uint32_t i = 0; i < part->form.profile.count; i++) {
        const shape *named = i ? &part->cutouts[i - 1] : part;
        const outline *loop = &part->form.profile.at[i];
        double fraction = named->kind == SHAPE_OUTLINE ? OUTLINE_FRACTION : EQUAL_FRACTION;
        marker m = {owner, marks, 2 * (part->uncertainty + part->deviation) + fraction * part->size.x};
        vec2 middle = flatten(point_in(&part->frame, named->frame.origin));
        if (named->kind == SHAPE_CIRCLE) {
            add_mark(&m, middle, named->radius);
        } else if (named->kind == SHAPE_POLYGON) {
            add_mark(&m, middle, named->radius);
            for (uint32_t k = 0; k < loop->count; k++) {
                add_mark(&m, loop->at[k].point, 0);
            }
        } else if (named->kind == SHAPE_OUTLINE) {
            mark_corners(&m, loop);
            mark_moments(&m, loop);
        } else {
            mark_rectangle(&m, named, middle, flatten(vector_in(&part->frame, named->frame.x)));
        }
    }
}
