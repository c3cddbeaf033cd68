/* Builds chains of lines and arcs. A smooth curve is halved until the arc through the ends and the middle of each piece
   also passes its quarter points. */
#include "model/flat_curve.h"

#include "model/edge2.h"

/* A tenth of the gaps that are closed, and 0.01 mm on a metre: finer than any cutter. */
#define FOLLOWING_ERROR 1e-5
/* An arc that leaves its chord by this share of the allowed error is a line with noise. */
#define STRAIGHT_FRACTION 0.01
/* About a quarter turn, so that five points say enough of a piece. */
#define LARGEST_PIECE_BULGE 0.42
/* A map that is this near to keeping angles takes circles to circles. */
#define CONFORMAL_SLACK 1e-9

enum { MOST_HALVINGS = 12 }; /* a cusp never fits, but by then it is far smaller than the error */

void flat_curve_add(pool *owner, flat_curve *c, double bulge, vec3 to) {
    if (c->points.count && fabs(bulge) > 1) {
        vec3 middle = path_middle((path_point){LAST(c->points).point, bulge}, to, c->normal);
        bulge /= 1 + hypot(1, bulge);
        LAST(c->points).bulge = bulge;
        PUSH(owner, c->points, (path_point){middle, 0});
    }
    if (c->points.count) {
        LAST(c->points).bulge = bulge;
    }
    PUSH(owner, c->points, (path_point){to, 0});
}

typedef struct {
    pool *pool;
    flat_curve *out;
    const smooth_curve *smooth;
    affine plane;
} follower;

static vec3 point_at(const follower *f, double parameter) {
    return f->smooth->point_at(f->smooth->shape, parameter);
}

/* `range` holds the parameters of the chain's last point and of `end`. */
static void follow_piece(const follower *f, vec2 range, vec3 middle, vec3 end, int halvings) {
    double half = (range.x + range.y) / 2;
    const vec3 points[5] = {LAST(f->out->points).point, point_at(f, (range.x + half) / 2), middle,
                            point_at(f, (half + range.y) / 2), end};
    vec2 flat[5];
    for (int k = 0; k < 5; k++) {
        flat[k] = flatten(vector_in(&f->plane, sub(points[k], points[0])));
    }
    double allowed = FOLLOWING_ERROR * f->smooth->size;
    edge2 arc = edge2_through(flat[0], flat[2], flat[4]);
    bool is_tame = fabs(arc.bulge) <= LARGEST_PIECE_BULGE;
    arc.bulge = is_tame && edge2_sagitta(arc) > STRAIGHT_FRACTION * allowed ? arc.bulge : 0;
    double error = 0;
    for (int k = 1; k < 4; k++) {
        error = greater(error, edge2_distance(arc, flat[k]));
    }
    if (error > allowed && halvings < MOST_HALVINGS) {
        follow_piece(f, (vec2){range.x, half}, points[1], middle, halvings + 1);
        follow_piece(f, (vec2){half, range.y}, points[3], end, halvings + 1);
    } else {
        flat_curve_add(f->pool, f->out, arc.bulge, end);
    }
}

void flat_curve_follow(pool *owner, flat_curve *c, const smooth_curve *smooth, double from, double to) {
    follower f = {owner, c, smooth, frame_about(ZERO3, c->normal)};
    if (c->points.count == 0) {
        flat_curve_add(owner, c, 0, point_at(&f, from));
    }
    follow_piece(&f, (vec2){from, to}, point_at(&f, (from + to) / 2), point_at(&f, to), 0);
}

typedef struct {
    edge2 arc;
    affine plane;
} mapped_arc;

static vec3 mapped_arc_point(const void *shape, double parameter) {
    const mapped_arc *m = shape;
    return map_flat(&m->plane, edge2_point(m->arc, parameter));
}

void flat_curve_map(pool *owner, const flat_curve *c, const affine *map, flat_curve *out) {
    affine own = frame_about(ZERO3, c->normal);
    affine plane = compose(map, &own);
    double stretch = dot(plane.x, plane.x);
    bool keeps_circles =
        fabs(dot(plane.y, plane.y) - stretch) + fabs(dot(plane.x, plane.y)) <= CONFORMAL_SLACK * stretch;
    out->normal = unit(cross(plane.x, plane.y));
    out->points.count = 0;
    for (uint32_t i = 0; i < c->points.count; i++) {
        path_point from = i ? c->points.at[i - 1] : (path_point){ZERO3, 0};
        vec3 to = map_point(map, c->points.at[i].point);
        if (from.bulge == 0 || keeps_circles) {
            flat_curve_add(owner, out, from.bulge, to);
            continue;
        }
        plane.origin = LAST(out->points).point;
        mapped_arc m = {{{0, 0}, flatten(vector_in(&own, sub(c->points.at[i].point, from.point))), from.bulge}, plane};
        double size = distance(plane.origin, to) + distance(plane.origin, mapped_arc_point(&m, 0.5));
        flat_curve_follow(owner, out, &(smooth_curve){mapped_arc_point, &m, size}, 0, 1);
        LAST(out->points).point = to;
    }
}
