/* A strip is an edge break when it is narrow, and the faces along its two rails would meet just beyond it. */
#include "recognize/features/breaks.h"

#include "model/outline.h"

#define LARGEST_LEG 0.08         /* of the diagonal: a larger slope or arc is part of the shape */
#define MOST_LEG_RATIO 4         /* a 15 degree lead-in has 3.7 */
#define LEAST_TURN (20 * DEGREE) /* between the two faces: a flatter edge needs no breaking */
#define MOST_TURN (160 * DEGREE)
#define MOST_OF_NEIGHBOUR 0.5 /* of the larger one's area: the sides of an octagon are no chamfers */
#define LEAST_SLENDERNESS 0.8 /* of a flat strip, length to width */
#define OVERCUT 0.05          /* of its width: how far the sweep reaches past the two faces, to leave no skin */

static vec2 in_section(const edge_break *it, vec3 p) {
    vec3 local = point_in(&it->frame, p);
    return it->is_round ? (vec2){norm2(flatten(local)), local.z} : flatten(local);
}

static vec2 normal_in_section(const edge_break *it, const face *f, vec3 at) {
    vec3 normal = vector_in(&it->frame, face_normal(f, at));
    return unit2(it->is_round ? (vec2){dot2(flatten(normal), unit2(flatten(point_in(&it->frame, at)))), normal.z}
                              : flatten(normal));
}

/* A flat strip runs along its longest border with another face. */
static bool choose_frame(const face_graph *graph, uint32_t f, edge_break *it) {
    const face *own = &graph->faces[f];
    const surface *s = &own->surface;
    it->is_round = s->kind == SURFACE_CONE || s->kind == SURFACE_TORUS;
    it->is_fillet = s->kind == SURFACE_CYLINDER || s->kind == SURFACE_TORUS;
    vec3 axis = s->kind == SURFACE_PLANE ? ZERO3 : s->axis;
    FOR_BORDERS (b, &graph->regions, f) {
        vec3 edge = edge_vector(graph->shell, b->edge);
        axis = s->kind == SURFACE_PLANE && norm(edge) > norm(axis) ? edge : axis;
    }
    it->frame = frame_from(s->origin, axis, s->kind == SURFACE_PLANE ? s->axis : own->arc_start);
    return s->kind != SURFACE_SPHERE && !face_is_unsure(own) && !(s->kind == SURFACE_CYLINDER && own->arc > MOST_TURN);
}

static bool is_rail(const face_graph *graph, const edge_break *it, const border *b) {
    if (b->other == NONE || face_is_unsure(&graph->faces[b->other])) {
        return false;
    }
    if (it->is_round) {
        return face_is_coaxial(graph, b->other, it->frame.origin, it->frame.z);
    }
    const surface *next = &graph->faces[b->other].surface;
    double slack = DESIGN_ANGLE + face_angle_slack(graph, b->other);
    return next->kind == SURFACE_PLANE
               ? fabs(dot(next->axis, it->frame.z)) <= slack
               : next->kind == SURFACE_CYLINDER && norm(cross(next->axis, it->frame.z)) <= slack;
}

/* The largest face beside it, and the largest that lies along its other side. */
static void find_rails(const face_graph *graph, uint32_t f, edge_break *it, const border *rails[2]) {
    for (int side = 0; side < 2 && (side == 0 || rails[0]); side++) {
        FOR_BORDERS (b, &graph->regions, f) {
            vec2 at = in_section(it, edge_start(graph->shell, b->edge));
            bool is_across = side == 0 || distance2(at, it->ends[0]) > CLEAR_OF_NOISE * graph->tolerance;
            if (is_across && is_rail(graph, it, b) &&
                (!rails[side] || graph->faces[b->other].area > graph->faces[rails[side]->other].area)) {
                rails[side] = b;
                it->ends[side] = at;
            }
        }
        it->rails[side] = rails[side] ? rails[side]->other : NONE;
    }
}

/* The cone that takes the corners off a nut has the flat top on one side, and on the other only those corners. The
   lead-in of a hexagon socket is the same, inside out. */
static bool close_with_corners(const face *own, edge_break *it, vec2 *normal) {
    bool ends_above = (own->surface.lean.y > 0) != own->is_hollow;
    it->ends[1] = (vec2){own->is_hollow ? own->near : own->far, ends_above ? own->high : own->low};
    *normal = (vec2){own->is_hollow ? -1 : 1, 0};
    return own->surface.kind == SURFACE_CONE;
}

static void measure_extent(const face_graph *graph, uint32_t f, edge_break *it) {
    bounds box = EMPTY_BOUNDS;
    if (it->is_round) {
        it->extent = graph->faces[f].arc;
        return;
    }
    face_extend_bounds(graph, f, &it->frame, &box);
    it->frame.origin = along(it->frame.origin, it->frame.z, box.low.z);
    it->extent = bounds_size(box).z;
}

static bool has_fit_size(const face_graph *graph, uint32_t f, const edge_break *it) {
    double first = distance2(it->corner, it->ends[0]);
    double second = distance2(it->corner, it->ends[1]);
    double leg = it->rails[1] == NONE ? lesser(first, second) : greater(first, second); /* a nut's corners reach far */
    return leg <= LARGEST_LEG * graph->shell->diagonal &&
           greater(first, second) <= MOST_LEG_RATIO * lesser(first, second) &&
           (it->is_fillet || it->is_round ||
            graph->faces[f].area <= MOST_OF_NEIGHBOUR * graph->faces[it->rails[0]].area);
}

static bool survey_face(const face_graph *graph, uint32_t f, edge_break *it) {
    const face *own = &graph->faces[f];
    const border *rails[2] = {NULL, NULL};
    if (face_border_count(graph, f) < 2 || own->area > graph->shell->area / 4 || !choose_frame(graph, f, it)) {
        return false;
    }
    find_rails(graph, f, it, rails);
    vec2 normals[2] = {{0, 0}, {0, 0}};
    for (int side = 0; side < 2 && rails[side]; side++) {
        normals[side] =
            normal_in_section(it, &graph->faces[rails[side]->other], edge_start(graph->shell, rails[side]->edge));
    }
    if (!rails[0] || !(rails[1] || close_with_corners(own, it, &normals[1]))) {
        return false;
    }
    edge_kind second_kind = rails[1] ? rails[1]->kind : EDGE_CONVEX;
    double sine = cross2(normals[0], normals[1]);
    double turn = atan2(fabs(sine), dot2(normals[0], normals[1]));
    if (rails[0]->kind != second_kind || (second_kind == EDGE_SMOOTH) != it->is_fillet || turn < LEAST_TURN ||
        turn > MOST_TURN) {
        return false;
    }
    vec2 chord = sub2(it->ends[1], it->ends[0]);
    it->corner = add2(it->ends[0], scale2(left_of2(normals[0]), dot2(chord, normals[1]) / sine));
    it->is_concave = dot2(chord, normals[0]) > 0;
    it->bulge = it->is_fillet ? copysign(tan(turn / 4), cross2(sub2(it->corner, it->ends[0]), chord)) : 0;
    if (!has_fit_size(graph, f, it)) {
        return false;
    }
    measure_extent(graph, f, it);
    return it->is_fillet || it->is_round || it->extent >= LEAST_SLENDERNESS * norm2(chord);
}

edge_break *breaks_survey(pool *owner, const face_graph *graph) {
    edge_break *breaks = NEW(owner, edge_break, graph->count);
    for (uint32_t f = 0; f < graph->count; f++) {
        breaks[f].is_there = survey_face(graph, f, &breaks[f]);
    }
    return breaks;
}

double break_length(const edge_break *it) {
    return it->extent * (it->is_round ? it->corner.x : 1);
}

sweep break_sweep(pool *owner, const edge_break *it) {
    vec2 outward = scale2(unit2(sub2(it->corner, midpoint2(it->ends[0], it->ends[1]))),
                          OVERCUT * distance2(it->ends[0], it->ends[1]));
    const outline_corner corners[5] = {{it->ends[0], it->bulge},
                                       {it->ends[1], 0},
                                       {add2(it->ends[1], outward), 0},
                                       {add2(it->corner, outward), 0},
                                       {add2(it->ends[0], outward), 0}};
    sweep piece = {.kind = it->is_round ? SWEEP_REVOLUTION : SWEEP_EXTRUSION, .frame = it->frame};
    piece.length = it->is_round ? 0 : it->extent;
    piece.angle = it->is_round && it->extent < TURN ? it->extent : 0;
    PUSH(owner, piece.loops, (outline){pool_copy(owner, corners, 5, sizeof *corners), 5, 5});
    if (outline_area(piece.loops.at) < 0) {
        outline_reverse(piece.loops.at);
    }
    return piece;
}
