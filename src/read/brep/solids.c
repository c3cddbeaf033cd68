/* Each curve of the profile sweeps out one face. */
#include "read/brep/solids.h"

#define ON_AXIS 1e-9 /* of a curve's size: it then sweeps nothing */
#define WHOLE_TURN (TURN - 1e-6)
enum { PLANE_SAMPLES = 4 }; /* of each curve, for the profile's plane */

static void add_wall(brep *b, parametric wall) {
    brep_add_natural_loop(b, &wall);
    vec3 middle = parametric_point(&wall, scale2(add2(wall.low, wall.high), 0.5));
    brep_end_face(b, (brep_face){.surface = &wall, .landmark = {LANDMARK_INSIDE, middle}});
}

static void add_cap(brep *b, const curve_array *profile, const affine *motion) {
    curve_array moved = {0};
    vec3_array points = {0};
    for (uint32_t i = 0; i < profile->count; i++) {
        PUSH(b->pool, moved, curve_mapped(profile->at[i], motion));
        for (int k = 0; k < PLANE_SAMPLES; k++) {
            PUSH(b->pool, points, curve_at_fraction(&LAST(moved), (double)k / PLANE_SAMPLES));
        }
    }
    if (points.count) {
        parametric plane = parametric_plane(points.at[0], polygon_normal(points.at, points.count));
        brep_add_loose_loop(b, moved.at, moved.count);
        brep_end_face(b, (brep_face){.surface = &plane});
    }
}

void brep_extrude(brep *b, const curve_array *profile, vec3 shift) {
    for (uint32_t i = 0; i < profile->count; i++) {
        add_wall(b, parametric_extruded(&profile->at[i], shift));
    }
    add_cap(b, profile, &IDENTITY);
    add_cap(b, profile, &(affine){UNIT_X, UNIT_Y, UNIT_Z, shift});
}

static bool lies_on_axis(const curve *c, vec3 origin, vec3 axis) {
    double reach = 0;
    for (int k = 0; k <= PLANE_SAMPLES; k++) {
        reach = greater(reach, norm(reject(sub(curve_at_fraction(c, (double)k / PLANE_SAMPLES), origin), axis)));
    }
    return reach <= ON_AXIS * norm(bounds_size(curve_rough_bounds(c)));
}

void brep_revolve(brep *b, const curve_array *profile, vec3 origin, vec3 axis, double angle) {
    for (uint32_t i = 0; i < profile->count; i++) {
        if (!lies_on_axis(&profile->at[i], origin, axis)) {
            add_wall(b, parametric_revolved(&profile->at[i], origin, axis, 0, angle < WHOLE_TURN ? angle : TURN));
        }
    }
    if (angle < WHOLE_TURN) {
        affine turn = parametric_turn(origin, axis, angle);
        add_cap(b, profile, &IDENTITY);
        add_cap(b, profile, &turn);
    }
}
