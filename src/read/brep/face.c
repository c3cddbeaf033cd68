#include "read/brep/face.h"

#include "base/linear.h"
#include "read/brep/unfold.h"

#define MOST_MISS 0.05 /* of a boundary from its surface, as a fraction of its size */

static vec3 in_space(const chart *c, const boundary *b, uint32_t i) {
    return b->in_parameters ? chart_point(c, flatten(b->points.at[i])) : b->points.at[i];
}

/* Drops repeated points, and with `drops_spurs` the stretches that go out and come straight back. */
static void clean_loops(boundary *b, bool drops_spurs) {
    vec3 *p = b->points.at;
    double slack = (b->in_parameters ? 1e-7 : 1e-6) * norm(bounds_size(bounds_of(p, b->points.count)));
    uint32_t kept = 0;
    uint32_t loops = 0;
    for (uint32_t loop = 0, i = 0; loop < b->ends.count; loop++) {
        uint32_t first = kept;
        for (; i < b->ends.at[loop]; i++) {
            if (drops_spurs && kept >= first + 2 && distance(p[i], p[kept - 2]) <= slack) {
                kept--;
            } else if (kept == first || distance(p[i], p[kept - 1]) > slack) {
                p[kept++] = p[i];
            }
        }
        kept -= kept > first + 1 && distance(p[first], p[kept - 1]) <= slack;
        while (drops_spurs && kept >= first + 3 && distance(p[first + 1], p[kept - 1]) <= slack) {
            for (uint32_t k = first; k + 1 < kept; k++) {
                p[k] = p[k + 1];
            }
            kept -= 2;
        }
        kept = kept < first + 3 ? first : kept;
        if (kept > first) {
            b->ends.at[loops++] = kept;
        }
    }
    b->points.count = kept;
    b->ends.count = loops;
}

/* The most that a chord of the boundary may be from its curve, judged from the bends that are not corners. */
static double boundary_sag(const chart *c, const boundary *b) {
    double sag = 0;
    for (uint32_t i = 2; i < b->points.count; i++) {
        vec3 before = sub(in_space(c, b, i - 1), in_space(c, b, i - 2));
        vec3 after = sub(in_space(c, b, i), in_space(c, b, i - 1));
        double turn = angle_between(before, after);
        sag = turn < 1.5 * CHORD_TURN ? greater(sag, lesser(norm(before), norm(after)) * turn / 8) : sag;
    }
    return sag > 0 ? 4 * sag : 0; /* a neighbour may divide the same curve half as finely */
}

/* Any axis suits a sphere, so it gets the one whose poles are farthest from the boundary. */
static void turn_poles_away(chart *c, const boundary *b) {
    const int candidates = 24;
    affine inverse = invert(&c->frame);
    vec3 best = UNIT_Z;
    double least = INFINITY;
    for (int i = 0; i < candidates; i++) {
        double z = 1 - (double)i / candidates;
        vec2 around = polar(sqrt(1 - z * z), 2.39996 * i); /* the golden angle */
        vec3 axis = {around.x, around.y, z};
        double nearest = 0;
        for (uint32_t k = 0; k < b->points.count; k++) {
            nearest = greater(nearest, fabs(dot(axis, map_point(&inverse, b->points.at[k]))));
        }
        best = nearest < least ? axis : best;
        least = lesser(least, nearest);
    }
    affine turned = frame_about(ZERO3, best);
    c->frame = compose(&c->frame, &turned);
}

/* How far a sample of the boundary is from the chart. */
static double boundary_miss(const chart *c, const boundary *b) {
    double miss = 0;
    for (uint32_t i = 0; i < b->points.count; i += b->points.count / 8 + 1) {
        vec2 uv = chart_parameters(c, b->points.at[i], NULL);
        uv.y = c->wraps_v ? uv.y : clamp(uv.y, c->low.y, c->high.y);
        miss = greater(miss, distance(chart_point(c, uv), b->points.at[i]));
    }
    return miss;
}

/* A cone goes on beyond its apex, and a torus that crosses its axis has an inner sheet. Only the boundary tells
   which sheet a face is on. False when it is on neither. */
static bool choose_sheet(chart *c, const boundary *b) {
    double miss = boundary_miss(c, b);
    double size = b->points.count ? norm(bounds_size(bounds_of(b->points.at, b->points.count))) : 0;
    surface s = c->surface;
    if (miss > 1e-6 * size && c->kind == CHART_ANALYTIC &&
        (s.kind == SURFACE_CONE || (s.kind == SURFACE_TORUS && fabs(s.radius) < s.minor))) {
        s.radius = -s.radius;
        s.lean.y = -s.lean.y;
        chart other = chart_of_surface(&c->frame, s);
        double other_miss = boundary_miss(&other, b);
        *c = other_miss < miss ? other : *c;
        miss = lesser(miss, other_miss);
    }
    return miss <= MOST_MISS * size;
}

static bool fill_flat(mesh *m, pool *scratch, const boundary *b, vec3 normal, bool spans_anyway) {
    uint32_t *corners = NEW(scratch, uint32_t, b->points.count);
    for (uint32_t i = 0; i < b->points.count; i++) {
        corners[i] = mesh_point(m, b->points.at[i]);
    }
    if (mesh_fill(m, corners, b->ends.at, b->ends.count, normal)) {
        return true;
    }
    for (uint32_t loop = 0, first = 0; loop < b->ends.count && spans_anyway; first = b->ends.at[loop++]) {
        for (uint32_t i = first + 2; i < b->ends.at[loop]; i++) {
            mesh_triangle(m, corners[first], corners[i - 1], corners[i]);
        }
    }
    return false;
}

/* Triangulates in units of cells, so that triangles are as long as the surface is straight. */
static bool fill_curved(mesh *m, pool *scratch, const chart *c, const flat_loops *loops) {
    vec2_array flat = {0};
    vec3_array points = {0};
    index_array ends = {0};
    bounds box = EMPTY_BOUNDS;
    for (uint32_t loop = 0; loop < loops->count; loop++) {
        for (uint32_t i = 0; i < loops->at[loop].count; i++) {
            const flat_point *p = &loops->at[loop].at[i];
            bounds_add(&box, (vec3){p->uv.x, p->uv.y, 0});
            PUSH(scratch, flat, p->uv);
            PUSH(scratch, points, p->point);
        }
        PUSH(scratch, ends, flat.count);
    }
    if (points.count < 3) {
        return false;
    }
    vec2 low = flatten(box.low);
    vec2 cells = cells_between(c, low, flatten(box.high));
    vec2 cell = {bounds_size(box).x / cells.x, bounds_size(box).y / cells.y};
    for (uint32_t i = 0; i < flat.count; i++) {
        flat.at[i] = (vec2){(flat.at[i].x - low.x) / cell.x, (flat.at[i].y - low.y) / cell.y};
    }
    for (int j = 1; j < cells.y; j++) {
        for (int i = 1; i < cells.x; i++) {
            vec2 at = {j % 2 ? i : cells.x - i, j};
            PUSH(scratch, flat, at);
            PUSH(scratch, points, chart_point(c, (vec2){low.x + at.x * cell.x, low.y + at.y * cell.y}));
        }
    }
    triangle_array found = {0};
    bool sound =
        triangulate(scratch, &(flat_region){flat.at, flat.count, ends.at, ends.count, 0.3}, &found) && found.count > 0;
    for (uint32_t i = 0; i < points.count; i++) {
        sound &= is_sane(points.at[i]);
    }
    for (uint32_t t = 0; t < found.count && sound; t++) {
        uint32_t corners[3];
        for (int k = 0; k < 3; k++) {
            corners[k] = mesh_point(m, points.at[found.at[t].v[k]]);
        }
        mesh_triangle(m, corners[0], corners[1], corners[2]);
    }
    return sound;
}

static flat_loops loops_as_given(pool *scratch, const chart *c, const boundary *b) {
    flat_loops loops = {0};
    for (uint32_t loop = 0, i = 0; loop < b->ends.count; loop++) {
        PUSH(scratch, loops, (flat_loop){0});
        for (; i < b->ends.at[loop]; i++) {
            PUSH(scratch, LAST(loops), (flat_point){flatten(b->points.at[i]), in_space(c, b, i)});
        }
    }
    return loops;
}

static bool fill_on_chart(mesh *m, pool *scratch, chart c, const boundary *b) {
    if (c.kind == CHART_ANALYTIC && c.surface.kind == SURFACE_PLANE) {
        return fill_flat(m, scratch, b, cross(c.frame.x, c.frame.y), false);
    }
    if (b->in_parameters) {
        flat_loops loops = loops_as_given(scratch, &c, b);
        return loops.count && fill_curved(m, scratch, &c, &loops);
    }
    if (c.kind != CHART_ANALYTIC) {
        chart_prepare(&c);
    }
    if (!choose_sheet(&c, b)) {
        return false;
    }
    LAST(m->patches).surface = chart_surface(&c);
    if (c.kind == CHART_ANALYTIC && c.surface.kind == SURFACE_SPHERE) {
        turn_poles_away(&c, b);
    }
    for (int attempt = 0; attempt < SEAM_ATTEMPTS; attempt++) {
        flat_loops loops = {0};
        if (!unfold(scratch, &c, b, attempt, &loops)) {
            return false;
        }
        if (fill_curved(m, scratch, &c, &loops)) {
            return true;
        }
    }
    return false;
}

bool brep_add_face(mesh *m, const chart *c, boundary *b) {
    for (uint32_t i = 0; i < b->points.count; i++) {
        if (!is_sane(b->points.at[i]) || !is_sane(in_space(c, b, i))) {
            return false;
        }
    }
    pool *scratch = pool_child(m->pool);
    clean_loops(b, c && c->kind == CHART_ANALYTIC && c->surface.kind == SURFACE_SPHERE);
    mesh_start_patch(
        m, (patch){.surface = c ? chart_surface(c) : (surface){.kind = SURFACE_FREE}, .sag = boundary_sag(c, b)});
    bool is_filled = c && fill_on_chart(m, scratch, *c, b);
    if (!is_filled && b->points.count) {
        for (uint32_t i = 0; i < b->points.count; i++) {
            b->points.at[i] = in_space(c, b, i);
        }
        fill_flat(m, scratch, b, principal_frame(b->points.at, b->points.count).z, true);
    }
    LAST(m->patches).is_stand_in = !is_filled;
    pool_destroy(scratch);
    return is_filled || !c;
}
