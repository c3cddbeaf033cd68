/* Evaluates B-splines by the Cox-de Boor recurrence: Piegl and Tiller, "The NURBS Book" (1997), A2.2 and A4.3. */
#include "read/brep/nurbs.h"

#define RANGE_ROUNDING 1e-4 /* of the knots' range: how far a stated range may pass it by rounding alone */

bool nurbs_knots_are_sound(const knot_vector *k) {
    if (k->degree < 1 || k->degree > MOST_DEGREE || k->count <= k->degree) {
        return false;
    }
    for (uint32_t i = 0; i < k->count + k->degree; i++) {
        if (!(k->knots[i] <= k->knots[i + 1])) {
            return false;
        }
    }
    return k->knots[k->degree] < k->knots[k->count];
}

/* Writers move a closed spline's seam by stating a range that runs past its knots. Rounding can leave a sliver
   no range at all, and then the knots are the better guide. */
vec2 nurbs_select_range(knot_vector *k, bool is_closed, double from, double to) {
    vec2 whole = nurbs_range(k);
    double slack = RANGE_ROUNDING * (whole.y - whole.x);
    k->repeats = is_closed && (from < whole.x - slack || to > whole.y + slack) && to > from &&
                 to - from <= whole.y - whole.x + slack;
    vec2 part = k->repeats ? (vec2){from, to} : (vec2){greater(from, whole.x), lesser(to, whole.y)};
    return part.x < part.y ? part : whole;
}

/* Fills in the degree + 1 functions that are not zero at t, and returns the first one's index. */
static uint32_t basis_at(const knot_vector *k, double t, double *basis) {
    const double *knot = k->knots;
    t = k->repeats ? wrapped(t, knot[k->degree], knot[k->count]) : t;
    t = clamp(t, knot[k->degree], knot[k->count]);
    uint32_t span = k->degree;
    for (uint32_t high = k->count; high - span > 1;) {
        uint32_t middle = (span + high) / 2;
        *(t >= knot[middle] && knot[middle] < knot[k->count] ? &span : &high) = middle;
    }
    basis[0] = 1;
    for (uint32_t order = 1; order <= k->degree; order++) {
        double carried = 0;
        for (uint32_t i = 0; i < order; i++) {
            double left = knot[span + i + 1 - order];
            double right = knot[span + i + 1];
            double share = right > left ? basis[i] / (right - left) : 0;
            basis[i] = carried + (right - t) * share;
            carried = (t - left) * share;
        }
        basis[order] = carried;
    }
    return span - k->degree;
}

vec3 nurbs_point(const nurbs *n, double u, double v) {
    double across[MOST_DEGREE + 1];
    double down[MOST_DEGREE + 1];
    down[0] = 1;
    uint32_t column = basis_at(&n->u, u, across);
    uint32_t row = n->v.count ? basis_at(&n->v, v, down) : 0;
    vec3 anchor = n->points[(size_t)row * n->u.count + column]; /* a collapsed edge then gives exactly one point */
    vec3 sum = ZERO3;
    double total = 0;
    for (uint32_t j = 0; j <= (n->v.count ? n->v.degree : 0); j++) {
        for (uint32_t i = 0; i <= n->u.degree; i++) {
            size_t at = (size_t)(row + j) * n->u.count + column + i;
            double weight = across[i] * down[j] * (n->weights ? n->weights[at] : 1);
            sum = along(sum, sub(n->points[at], anchor), weight);
            total += weight;
        }
    }
    return total != 0 ? along(anchor, sum, 1 / total) : anchor;
}

nurbs nurbs_isocurve(pool *owner, const nurbs *n, bool along_u, double at) {
    const knot_vector *fixed = along_u ? &n->v : &n->u;
    nurbs result = {.u = along_u ? n->u : n->v};
    double basis[MOST_DEGREE + 1];
    uint32_t first = basis_at(fixed, at, basis);
    double *weights = NEW(owner, double, result.u.count);
    result.points = NEW(owner, vec3, result.u.count);
    result.weights = weights;
    for (size_t i = 0; i < result.u.count; i++) {
        for (size_t k = 0; k <= fixed->degree; k++) {
            size_t index = along_u ? (first + k) * n->u.count + i : i * n->u.count + first + k;
            double weight = basis[k] * (n->weights ? n->weights[index] : 1);
            result.points[i] = along(result.points[i], n->points[index], weight);
            weights[i] += weight;
        }
        result.points[i] = scale(result.points[i], weights[i] != 0 ? 1 / weights[i] : 0);
    }
    return result;
}
