/* Builds the topology. */
#include "read/brep/brep.h"

#include <string.h>

#define LOOP_GAP 1e-3        /* of a loop's size: curves whose ends are further apart are joined by a line */
#define EXACT_SHARE 1e-3     /* of that gap: a curve that starts this near ends the search */
#define CLEARLY_NEARER 0.1   /* a curve out of order must leave this share of the gap, or less */
enum { MOST_SEARCHED = 64 }; /* curves ahead, for the one that continues a loop */

uint32_t brep_add_vertex(brep *b, vec3 p) {
    PUSH(b->pool, b->vertices, p);
    return b->vertices.count - 1;
}

uint32_t brep_add_edge(brep *b, uint32_t start, uint32_t end, const curve *c) {
    PUSH(b->pool, b->edges,
         (brep_edge){c ? *c : curve_line(b->vertices.at[start], b->vertices.at[end]), start, end, 0,
                     start == end && (!c || (c->kind == CURVE_LINE && !c->lift)) ? EDGE_AT_POINT : EDGE_ON_CURVE});
    return b->edges.count - 1;
}

uint32_t brep_add_edge_along(brep *b, uint32_t start, uint32_t end, curve c) {
    curve_trim(b->pool, &c, b->vertices.at[start], b->vertices.at[end], start == end);
    return brep_add_edge(b, start, end, &c);
}

void brep_add_coedge(brep *b, uint32_t edge, bool is_reversed) {
    PUSH(b->pool, b->coedges, (brep_coedge){edge, b->faces.count, b->coedges.count + 1, is_reversed});
    b->edges.at[edge].use_count++;
    b->open_coedges++;
}

void brep_end_loop(brep *b) {
    if (b->open_coedges) {
        LAST(b->coedges).next = b->coedges.count - b->open_coedges;
        PUSH(b->pool, b->loops, LAST(b->coedges).next);
        b->open_coedges = 0;
        b->open_loops++;
    }
}

void brep_end_face(brep *b, brep_face face) {
    face.surface = face.surface ? pool_copy(b->pool, face.surface, 1, sizeof *face.surface) : NULL;
    face.first_loop = b->loops.count - b->open_loops;
    face.loop_count = b->open_loops;
    b->open_loops = 0;
    PUSH(b->pool, b->faces, face);
}

void brep_drop_face(brep *b) {
    while (b->coedges.count && LAST(b->coedges).face == b->faces.count) {
        b->edges.at[b->coedges.at[--b->coedges.count].edge].use_count--;
    }
    b->loops.count -= b->open_loops;
    b->open_coedges = b->open_loops = 0;
}

void brep_map_since(brep *b, const brep *before, const affine *map) {
    for (uint32_t v = before->vertices.count; v < b->vertices.count; v++) {
        b->vertices.at[v] = map_point(map, b->vertices.at[v]);
    }
    for (uint32_t e = before->edges.count; e < b->edges.count; e++) {
        b->edges.at[e].curve = curve_mapped(b->edges.at[e].curve, map);
    }
    for (uint32_t i = before->faces.count; i < b->faces.count; i++) {
        brep_face *f = &b->faces.at[i];
        parametric *moved = pool_copy(b->pool, f->surface, 1, sizeof *moved);
        moved->frame = compose(map, &moved->frame);
        f->surface = moved;
        f->landmark.point = map_point(map, f->landmark.point);
    }
}

/* Puts first the curve that starts or ends nearest to `from`. One that is in order wins unless it is clearly worse. */
static void bring_forward(curve *curves, uint32_t count, vec3 from, double slack) {
    uint32_t best = 0;
    bool is_backward = false;
    double least = INFINITY;
    for (uint32_t i = 0; i < 2 * count && i < 2 * MOST_SEARCHED && least > EXACT_SHARE * slack; i++) {
        double gap = distance(curve_at_fraction(&curves[i / 2], i % 2), from);
        if (gap < CLEARLY_NEARER * least && (i == 0 || gap <= slack)) {
            best = i / 2;
            is_backward = i % 2;
            least = gap;
        }
    }
    curve chosen = is_backward ? curve_reversed(curves[best]) : curves[best];
    memmove(curves + 1, curves, best * sizeof *curves);
    curves[0] = chosen;
}

/* Leaves out the curves that are points, as at a pole, and returns the loop's size. */
static double drop_points(curve *curves, uint32_t *count) {
    const double point_size = 1e-9;
    bounds box = EMPTY_BOUNDS;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < *count; i++) {
        bounds own = curve_rough_bounds(&curves[i]);
        bounds_add(&box, own.low);
        bounds_add(&box, own.high);
        if (norm(bounds_size(own)) > point_size * norm(own.high)) {
            curves[kept++] = curves[i];
        }
    }
    *count = kept;
    return norm(bounds_size(box));
}

/* Returns the widest gap that is rounding. */
static double put_in_order(curve *curves, uint32_t *count) {
    double slack = LOOP_GAP * drop_points(curves, count);
    for (uint32_t i = 1; i < *count; i++) {
        bring_forward(curves + i, *count - i, curve_at_fraction(&curves[i - 1], 1), slack);
    }
    return slack;
}

bool brep_curves_close(curve *curves, uint32_t *count) {
    double slack = put_in_order(curves, count);
    bool closes = *count > 0;
    for (uint32_t i = 0; i < *count && closes; i++) {
        closes = distance(curve_at_fraction(&curves[i], 1), curve_at_fraction(&curves[(i + 1) % *count], 0)) <= slack;
    }
    return closes;
}

void brep_add_loose_loop(brep *b, curve *curves, uint32_t count) {
    double slack = put_in_order(curves, &count);
    if (count == 0) {
        return;
    }
    uint32_t first = brep_add_vertex(b, curve_at_fraction(&curves[0], 0));
    uint32_t start = first;
    for (uint32_t i = 0; i < count; i++) {
        vec3 reached = curve_at_fraction(&curves[i], 1);
        uint32_t next = i + 1 < count ? brep_add_vertex(b, curve_at_fraction(&curves[i + 1], 0)) : first;
        uint32_t end = distance(reached, b->vertices.at[next]) <= slack ? next : brep_add_vertex(b, reached);
        brep_add_coedge(b, brep_add_edge(b, start, end, &curves[i]), false);
        if (end != next) {
            brep_add_coedge(b, brep_add_edge(b, end, next, NULL), false);
        }
        start = next;
    }
    brep_end_loop(b);
}

void brep_add_natural_loop(brep *b, const parametric *s) {
    curve along_u[MOST_DIVIDED_TOGETHER];
    curve along_v[MOST_DIVIDED_TOGETHER];
    uint32_t last_u = parametric_isocurves(b->pool, s, true, along_u) - 1;
    uint32_t last_v = parametric_isocurves(b->pool, s, false, along_v) - 1;
    const curve sides[4] = {along_u[0], along_v[last_v], curve_reversed(along_u[last_u]), curve_reversed(along_v[0])};
    curve_array parts = {0};
    for (int k = 0; k < 4; k++) {
        curve_flatten(b->pool, &sides[k], &parts);
    }
    brep_add_loose_loop(b, parts.at, parts.count);
    pool_free(parts.at);
}
