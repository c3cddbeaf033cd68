/* Reads points, directions and placements. */
#include "read/step/points.h"

static bool read_triple(step_file *file, const step_record *r, vec3 *out) {
    const step_value *list = r ? step_argument(r, 1) : NULL;
    out->z = 0;
    return r && step_number(file, r, step_item(list, 0), &out->x) &&
           step_number(file, r, step_item(list, 1), &out->y) &&
           (step_count(list) < 3 || step_number(file, r, step_item(list, 2), &out->z));
}

bool step_point(step_file *file, const step_record *from, const step_value *reference, vec3 *out) {
    return read_triple(file, step_follow(file, from, reference, "CARTESIAN_POINT"), out);
}

bool step_direction(step_file *file, const step_record *from, const step_value *reference, vec3 *out) {
    if (reference->kind == STEP_ABSENT) {
        return true;
    }
    const step_record *r = step_follow(file, from, reference, "DIRECTION");
    if (!read_triple(file, r, out)) {
        return false;
    }
    *out = unit(*out);
    return norm(*out) > 0 || step_fail(file, r, "it has no length");
}

bool step_vector(step_file *file, const step_record *from, const step_value *reference, vec3 *out) {
    const step_record *r = step_follow(file, from, reference, "VECTOR");
    double length = 0;
    *out = UNIT_Z;
    if (!r || !step_direction(file, r, step_argument(r, 1), out) ||
        !step_number(file, r, step_argument(r, 2), &length)) {
        return false;
    }
    *out = scale(*out, length == 0 ? 1 : length);
    return true;
}

/* It ends in the x and y axes, the origin, the scale and the z axis. It may mirror. */
static bool read_operator(step_file *file, const step_record *r, affine *out) {
    uint32_t first = step_count(&r->parts[0].arguments) - 5;
    affine given = {UNIT_X, ZERO3, UNIT_Z, ZERO3};
    const step_value *factor = step_argument(r, first + 3);
    if (!step_direction(file, r, step_argument(r, first), &given.x) ||
        !step_direction(file, r, step_argument(r, first + 1), &given.y) ||
        !step_point(file, r, step_argument(r, first + 2), &given.origin) ||
        !step_direction(file, r, step_argument(r, first + 4), &given.z)) {
        return false;
    }
    double size = factor->kind == STEP_NUMBER ? factor->number : 1;
    affine frame = frame_from(given.origin, given.z, given.x);
    affine stretch = scaling((vec3){size, dot(frame.y, given.y) < 0 ? -size : size, size});
    *out = compose(&frame, &stretch);
    return true;
}

bool step_placement(step_file *file, const step_record *from, const step_value *reference, affine *out) {
    const step_record *r = step_follow(file, from, reference, NULL);
    if (!r) {
        return false;
    }
    bool is_flat = step_is(r, "AXIS2_PLACEMENT_2D");
    if (!is_flat && !step_is(r, "AXIS2_PLACEMENT_3D") && !step_is(r, "AXIS1_PLACEMENT")) {
        return step_is(r, "CARTESIAN_TRANSFORMATION_OPERATOR_3D")
                   ? read_operator(file, r, out)
                   : step_fail(file, from, "it refers to #%llu, which is no placement", (unsigned long long)r->id);
    }
    affine given = IDENTITY;
    if (!step_point(file, r, step_argument(r, 1), &given.origin) ||
        (!is_flat && !step_direction(file, r, step_argument(r, 2), &given.z))) {
        return false;
    }
    given.x = given.z.y == 0 && given.z.z == 0 ? UNIT_Y : UNIT_X; /* the standard's default */
    if (!step_direction(file, r, step_argument(r, is_flat ? 2 : 3), &given.x)) {
        return false;
    }
    *out = frame_from(given.origin, given.z, given.x);
    return true;
}
