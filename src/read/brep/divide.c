/* Arcs are divided evenly. Other curves are halved, at a knot where there is one, until five points of each piece
   pass for a gentle parabola: after de Figueiredo, "Adaptive sampling of parametric curves" (1995). */
#include "read/brep/divide.h"

#include "base/order.h"

#define NOISE 1e-6          /* of the curves' size: a smaller bend is rounding */
#define MOST_SIDEWAYS 4e-4  /* of a chord: how far the curve may be to the side of its parabola */
#define MOST_LENGTHWAYS 0.1 /* and how far its parameter may run ahead */
#define BEND_ALLOWANCE 1.3  /* halving overshoots, so pieces turn PIECE_TURN on average when they may turn this more */
enum { MOST_HALVINGS = 8, MOST_KNOTS_IN_PIECE = 8, MOST_ARC_PIECES = 64, PROBES = 5 };

typedef struct {
    pool *pool;
    const division *what;
    double noise;
    real_array *out;
} divider;

typedef struct {
    double fraction;
    vec3 on[MOST_DIVIDED_TOGETHER];
} probe;

static probe probe_at(const divider *d, double fraction) {
    probe p = {.fraction = fraction};
    for (uint32_t i = 0; i < d->what->count; i++) {
        p.on[i] = curve_at_fraction(&d->what->curves[i], fraction);
    }
    return p;
}

static bool turns_too_far(vec3 a, vec3 b, double most) {
    return dot(a, b) < 0 || norm(cross(a, b)) > most * norm(a) * norm(b);
}

static bool bends(const divider *d, const probe p[PROBES], uint32_t i) {
    vec3 chord = sub(p[4].on[i], p[0].on[i]);
    vec3 bow = sub(p[2].on[i], midpoint(p[0].on[i], p[4].on[i]));
    double length = norm(chord);
    vec3 direction = unit(chord);
    if (norm(reject(bow, direction)) > BEND_ALLOWANCE * PIECE_TURN / 8 * length + d->noise) {
        return true;
    }
    for (int k = 1; k < PROBES; k += 2) {
        vec3 miss = sub(p[k].on[i], along(along(p[0].on[i], chord, k / 4.0), bow, 0.75));
        if (norm(reject(miss, direction)) > MOST_SIDEWAYS * length + d->noise ||
            norm(miss) > MOST_LENGTHWAYS * length + d->noise) {
            return true;
        }
    }
    return false;
}

/* A twisted surface may be straight along both parameters, and a steep helix turns less than its cylinder. */
static bool twists(const divider *d, const probe *first, const probe *last) {
    const double most = 2 * PIECE_TURN;
    for (uint32_t i = 1; i < d->what->count; i++) {
        vec3 before = sub(first->on[i], first->on[i - 1]);
        vec3 after = sub(last->on[i], last->on[i - 1]);
        if (lesser(norm(before), norm(after)) * most > d->noise && turns_too_far(before, after, most)) {
            return true;
        }
    }
    for (int k = 0; k < 2; k++) {
        const surface *s = d->what->beside[k];
        if (s && s->kind == SURFACE_CYLINDER &&
            turns_too_far(surface_normal(s, first->on[0]), surface_normal(s, last->on[0]), most)) {
            return true;
        }
    }
    return false;
}

/* Appends the fractions after `first`. `middle` may be known already. */
static void divide_between(const divider *d, const probe *first, const probe *middle, const probe *last,
                           const ranked *knots, uint32_t knot_count, int halvings) {
    bool must_split = knot_count > MOST_KNOTS_IN_PIECE;
    probe p[PROBES];
    if (!must_split && halvings < MOST_HALVINGS) {
        p[0] = *first;
        p[4] = *last;
        for (int k = 1; k < PROBES - 1; k++) {
            p[k] =
                k == 2 && middle ? *middle : probe_at(d, first->fraction + (last->fraction - first->fraction) * k / 4);
        }
        must_split = twists(d, first, last);
        for (uint32_t i = 0; i < d->what->count && !must_split; i++) {
            must_split = bends(d, p, i);
        }
    }
    if (!must_split) {
        PUSH(d->pool, *d->out, last->fraction);
    } else if (knot_count) {
        uint32_t half = knot_count / 2;
        probe joint = probe_at(d, knots[half].key);
        divide_between(d, first, NULL, &joint, knots, half, 0);
        divide_between(d, &joint, NULL, last, knots + half + 1, knot_count - half - 1, 0);
    } else {
        divide_between(d, first, &p[1], &p[2], knots, 0, halvings + 1);
        divide_between(d, &p[2], &p[3], last, knots, 0, halvings + 1);
    }
}

static ranked_array distinct_joints(pool *owner, const division *what) {
    const double same = 1e-9;
    real_array joints = {0};
    for (uint32_t i = 0; i < what->count; i++) {
        curve_list_joints(owner, &what->curves[i], &joints);
    }
    ranked_array sorted = {NEW(owner, ranked, joints.count), 0, joints.count};
    for (uint32_t i = 0; i < joints.count; i++) {
        sorted.at[i].key = joints.at[i];
    }
    sort_ranked(sorted.at, joints.count);
    for (uint32_t i = 0; i < joints.count; i++) {
        if (sorted.count == 0 || sorted.at[i].key > LAST(sorted).key + same) {
            sorted.at[sorted.count++] = sorted.at[i];
        }
    }
    pool_free(joints.at);
    return sorted;
}

void divide_curves(pool *owner, const division *what, real_array *fractions) {
    const curve *c = what->curves;
    fractions->count = 0;
    PUSH(owner, *fractions, 0);
    if (what->count == 1 && !c->lift && (c->kind == CURVE_LINE || c->kind == CURVE_ELLIPSE)) {
        double pairs = clamp(ceil(fabs(c->end - c->start) / (2 * PIECE_TURN)), 1, MOST_ARC_PIECES / 2.0);
        int pieces = c->kind == CURVE_LINE ? 1 : 2 * (int)pairs; /* even, so that the crown of an arc is a point */
        for (int i = 1; i <= pieces; i++) {
            PUSH(owner, *fractions, (double)i / pieces);
        }
        return;
    }
    divider d = {owner, what, 0, fractions};
    for (uint32_t i = 0; i < what->count; i++) {
        d.noise = greater(d.noise, NOISE * norm(bounds_size(curve_rough_bounds(&c[i]))));
    }
    ranked_array knots = distinct_joints(owner, what);
    probe first = probe_at(&d, 0);
    probe last = probe_at(&d, 1);
    divide_between(&d, &first, NULL, &last, knots.at, knots.count, 0);
    pool_free(knots.at);
}
