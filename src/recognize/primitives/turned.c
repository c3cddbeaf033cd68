#include "recognize/primitives/turned.h"

#define WAIST_SAG 5    /* times the rims' sag: a diagonal across one strip sags four times as far at most */
#define RIM_TO_RIM 0.9 /* of the height: an edge that runs from end to end */

typedef struct {
    double sum[2], count[2], sag;
} rim_sums;

static int nearer_end(const turned_body *t, double height) {
    return height - t->low > t->high - height;
}

/* Visits every rim edge. False when one runs from end to end, or spans too much for a round shape. */
static bool sum_rims(const body *b, const turned_body *t, rim_sums *sums) {
    const face_graph *graph = &b->graph;
    const shell *s = b->shell;
    const surface *wall = &t->walls[0]->surface;
    for (uint32_t e = 0; e < 3 * s->triangle_count; e++) {
        uint32_t own = graph->regions.region_of[e / 3];
        bool is_cap = graph->faces[own].surface.kind == SURFACE_PLANE;
        if (s->twin[e] != NONE && (is_cap || graph->regions.region_of[s->twin[e] / 3] == own)) {
            continue;
        }
        vec3 from;
        vec3 to;
        vec2 start = meridian_of(wall, edge_start(s, e), &from);
        vec2 end = meridian_of(wall, edge_end(s, e), &to);
        int rim = nearer_end(t, start.y);
        if (is_cap || rim != nearer_end(t, end.y) || dot(from, to) < cos(ROUND_STEP)) {
            return false;
        }
        sums->sum[rim] += start.y;
        sums->count[rim]++;
        sums->sag = greater(sums->sag, start.x * (1 - sqrt((1 + dot(from, to)) / 2)));
    }
    return true;
}

/* The farthest that a vertex of a rim or a cap is from its end. */
static double end_deviation(const body *b, const turned_body *t) {
    const face_graph *graph = &b->graph;
    const shell *s = b->shell;
    double worst = 0;
    for (uint32_t e = 0; e < 3 * s->triangle_count; e++) {
        if (s->twin[e] != NONE && graph->faces[graph->regions.region_of[e / 3]].surface.kind != SURFACE_PLANE) {
            continue;
        }
        double height = surface_height(&t->walls[0]->surface, edge_start(s, e));
        worst = greater(worst, lesser(fabs(height - t->low), fabs(height - t->high)));
    }
    return worst;
}

/* Rims twisted against each other make a waist, though all their vertices are on the wall's surface. */
static bool has_waist(const body *b, const turned_body *t, double rim_sag) {
    const shell *s = b->shell;
    const face *wall = t->walls[0];
    double limit = WAIST_SAG * rim_sag + SAME_FIT * b->tolerance;
    if (!is_ruled(&wall->surface) || wall->sag <= limit || s->patch_of) {
        return false;
    }
    for (uint32_t e = 0; e < 3 * s->triangle_count; e++) {
        bool joins_rims = fabs(dot(edge_vector(s, e), wall->surface.axis)) > RIM_TO_RIM * (t->high - t->low);
        if (joins_rims && &b->graph.faces[b->graph.regions.region_of[e / 3]] == wall &&
            fabs(surface_distance(&wall->surface, midpoint(edge_start(s, e), edge_end(s, e)))) > limit) {
            return true;
        }
    }
    return false;
}

static bool find_walls(const face_graph *graph, surface_kind kind, uint32_t count, turned_body *out) {
    uint32_t found = 0;
    for (uint32_t f = 0; f < graph->count; f++) {
        const face *it = &graph->faces[f];
        if (it->surface.kind == SURFACE_PLANE) {
            continue;
        }
        if (it->surface.kind != kind || it->arc < TURN || found == count) {
            return false;
        }
        out->walls[found++] = it;
        out->deviation = greater(out->deviation, it->deviation);
    }
    if (found == 2 && out->walls[0]->far < out->walls[1]->far) {
        const face *inner = out->walls[0];
        out->walls[0] = out->walls[1];
        out->walls[1] = inner;
    }
    return found == count;
}

bool turned_find(body *b, surface_kind kind, uint32_t count, turned_body *out) {
    const face_graph *graph = body_graph(b);
    *out = (turned_body){0};
    if (graph->count > count + 2 || !find_walls(graph, kind, count, out)) {
        return false;
    }
    const face *wall = out->walls[0];
    out->low = wall->low;
    out->high = wall->high;
    rim_sums sums = {0};
    if (!sum_rims(b, out, &sums)) {
        return false;
    }
    for (int rim = 0; rim < 2; rim++) {
        out->has_rim[rim] = sums.count[rim] > 0;
        if (out->has_rim[rim]) {
            *(rim ? &out->high : &out->low) = sums.sum[rim] / sums.count[rim];
        }
    }
    out->deviation = greater(out->deviation, end_deviation(b, out));
    return !has_waist(b, out, sums.sag) && out->high - out->low > b->tolerance &&
           !(b->shell->is_closed && wall->is_hollow);
}

void turned_stand_on(const turned_body *t, bool high_end, shape *out) {
    const face *wall = t->walls[0];
    out->frame =
        frame_about(face_axis_point(wall, high_end ? t->high : t->low), scale(wall->surface.axis, high_end ? -1 : 1));
    out->height = t->high - t->low;
    out->deviation = t->deviation;
}
