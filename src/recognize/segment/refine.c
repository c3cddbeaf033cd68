/* Levenberg-Marquardt on the true distances. Every step is taken in the surface's own frame, where the
   unknowns are the radius, a sideways shift, and as far as the kind has them: a tilt, a shift along the axis,
   and a cone's angle or a torus's tube radius. */
#include "recognize/segment/fit.h"

#include "base/linear.h"

#define OUT_OF_REACH 2    /* times the tolerance: no fit with such a mean error is of use */
#define LEAST_PROMISE 0.9 /* of the error: towards a true surface, a linear step foresees nearly all of it gone */
#define HOPELESS 20       /* times the tolerance: a fit that is this far out after three steps will not get there */
#define EXACT 1e-12       /* of the radius: all that doubles can give */
#define BRISK_GAIN 0.5    /* a fit that is good, or hopeless, goes on only while each step halves its error */
#define SLOW_GAIN 0.98    /* any other goes on while a step gains anything */
#define FLAT_CONE 1e-9    /* cosine of the half angle: such a cone is a plane */

enum { RADIUS, SHIFT_X, SHIFT_Y, TILT_X, TILT_Y, SHAPE, SHIFT_Z, UNKNOWNS, SPHERE_SHIFT_Z = TILT_X };
enum { MOST_STEPS = 30 };

const vec3 *fitted_points(const vec3 *points, uint32_t count, vec3 axis, vec3 room[MOST_FITTED]) {
    if (count <= MOST_FITTED) {
        return points;
    }
    for (uint32_t i = 0; i < MOST_FITTED; i++) {
        room[i] = points[fitted_index(i, count)];
    }
    for (uint32_t i = 0; i < count; i++) {
        room[0] = dot(sub(points[i], room[0]), axis) < 0 ? points[i] : room[0];
        room[1] = dot(sub(points[i], room[1]), axis) > 0 ? points[i] : room[1];
    }
    return room;
}

typedef struct {
    double mean_square, worst;
} misfit;

static misfit misfit_of(const surface *given, const vec3 *points, uint32_t count) {
    const surface s = *given;
    double sum = 0;
    double worst = 0;
    for (uint32_t i = 0; i < count; i++) {
        double off = square(surface_distance(&s, points[i]));
        sum += off;
        worst = greater(worst, off);
    }
    return (misfit){sum / count, isnan(sum) ? INFINITY : sqrt(worst)};
}

static least_squares linearise(const surface *s, const affine *frame, const vec3 *points, uint32_t count) {
    static const int sizes[] = {
        [SURFACE_CYLINDER] = SHAPE, [SURFACE_CONE] = SHIFT_Z, [SURFACE_SPHERE] = TILT_Y, [SURFACE_TORUS] = UNKNOWNS};
    least_squares problem = {.size = sizes[s->kind]};
    for (uint32_t i = 0; i < count; i++) {
        vec3 p = point_in(frame, points[i]);
        vec2 m = {norm2(flatten(p)), p.z};
        vec2 radial = scale2(flatten(p), m.x > 0 ? 1 / m.x : 0);
        vec2 n;
        double off = profile_distance(s, m, &n);
        double lever = n.x * m.y - n.y * m.x;
        double row[MOST_UNKNOWNS] = {n.x, n.x * radial.x, n.x * radial.y, lever * radial.x, lever * radial.y, 1, n.y};
        if (s->kind == SURFACE_CONE) {
            row[SHAPE] = (m.x - s->radius) * s->lean.y + m.y * s->lean.x;
        }
        if (s->kind == SURFACE_SPHERE) {
            row[RADIUS] = 1;
            row[SPHERE_SHIFT_Z] = n.y;
        }
        least_squares_add(&problem, row, off);
    }
    return problem;
}

static surface stepped(surface s, const affine *frame, const double *step) {
    bool is_sphere = s.kind == SURFACE_SPHERE;
    s.radius += step[RADIUS];
    s.origin = map_point(frame, (vec3){step[SHIFT_X], step[SHIFT_Y], step[is_sphere ? SPHERE_SHIFT_Z : SHIFT_Z]});
    if (!is_sphere) {
        s.axis = unit(map_vector(frame, (vec3){step[TILT_X], step[TILT_Y], 1}));
    }
    if (s.kind == SURFACE_TORUS) {
        s.minor += step[SHAPE];
    }
    if (s.kind == SURFACE_CONE) {
        s.lean = polar(1, heading(s.lean) + step[SHAPE]);
    }
    return s;
}

/* Returns the distance of the worst point. */
static double descend(surface *s, const vec3 *points, uint32_t count, double tolerance, double reach) {
    misfit best = misfit_of(s, points, count);
    if (!(best.worst <= reach)) {
        return best.worst;
    }
    double error = best.mean_square;
    double damping = 1e-9;
    for (int round = 0; round < MOST_STEPS && error > square(EXACT * s->radius) && damping < 1e3; round++) {
        affine frame = frame_about(s->origin, s->axis);
        least_squares problem = linearise(s, &frame, points, count);
        double step[MOST_UNKNOWNS] = {0};
        least_squares_solve(&problem, damping, step);
        double gain = 0; /* in the mean square, if the surface were as linear as its tangent */
        for (int k = 0; k < problem.size; k++) {
            gain += step[k] * problem.right[k] / count;
        }
        if (error - gain > square(OUT_OF_REACH * tolerance) && gain < LEAST_PROMISE * error && damping < 1e-6) {
            break;
        }
        surface trial = stepped(*s, &frame, step);
        misfit tried = misfit_of(&trial, points, count);
        double trial_error = tried.mean_square;
        bool is_better = trial_error < error;
        bool fits = lesser(error, trial_error) < square(tolerance / 2);
        bool is_hopeless = round >= 3 && error > square(HOPELESS * tolerance);
        bool has_settled =
            is_better ? trial_error > (fits || is_hopeless ? BRISK_GAIN : SLOW_GAIN) * error : fits || is_hopeless;
        if (is_better) {
            *s = trial;
            best = tried;
            error = trial_error;
        }
        damping = is_better ? damping / 10 : damping * 1000;
        if (has_settled) {
            break;
        }
    }
    return best.worst;
}

double fit_refine(surface *s, const vec3 *points, uint32_t count, double tolerance) {
    return fit_refine_if_within(s, points, count, tolerance, INFINITY);
}

double fit_refine_if_within(surface *s, const vec3 *points, uint32_t count, double tolerance, double reach) {
    vec3 room[MOST_FITTED];
    double worst = descend(s, fitted_points(points, count, s->axis, room), fitted_count(count), tolerance, reach);
    bool is_sound =
        s->kind == SURFACE_TORUS ? s->minor > 0 : s->radius > 0 && (s->kind != SURFACE_CONE || s->lean.x > FLAT_CONE);
    return !is_sound ? INFINITY : count <= MOST_FITTED ? worst : surface_worst_distance(s, points, count);
}
