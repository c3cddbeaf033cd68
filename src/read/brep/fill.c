/* A strip or an annulus is zipped up. Anything else gets a constrained Delaunay triangulation, with the grid's nodes
   inside it. Chords can cross where their curves only come close: corners are then cut off until none do, as in Held,
   "FIST: fast industrial-strength triangulation of polygons" (2001). */
#include "read/brep/fill.h"

#include "base/order.h"

/* In cells. */
#define CLEARANCE 0.3       /* between a node of the grid and the loops */
#define LONGEST_SIDE 3.0    /* a longer one inside a curved face is halved */
#define STRAIGHT_HEIGHT 0.5 /* what a cylinder or cone is squashed to, so that triangles run its whole length */
#define NUDGE 1e-4          /* over which a tangent is taken */

#define SLIVER_BOWS 8          /* a triangle that is less wide than this many bows of a side is a sliver */
#define LEAST_STRIP_ANGLE 1e-9 /* radians; a flatter triangle may be rounding */
#define MOST_NODES 16384.0     /* of the grid in one face */
enum { MOST_SPLITS = 3, CAREFUL_ROUNDS = 12, MOST_ROUNDS = 40 };

typedef struct {
    pool *pool;
    curved_mesh *out;
    const fill_options *how;
    uint32_t patch;
    vec2 stretch; /* from the grid to where triangles are judged */
    bool is_flat;
} filler;

typedef struct {
    flat_point at;
    int splits; /* how many halvings of sides it took to make it */
} corner;

static vec2 stretched(const filler *f, vec2 place) {
    return (vec2){place.x * f->stretch.x, place.y * f->stretch.y};
}

static uint32_t add_point(const filler *f, vec3 p) {
    mesh *m = f->out->mesh;
    PUSH(m->pool, m->points, p);
    return m->points.count - 1;
}

/* From a pole the shortest way is straight along y. */
static void align_with_pole(flat_point *a, flat_point *b) {
    a->place.x = a->is_pole ? b->place.x : a->place.x;
    b->place.x = b->is_pole ? a->place.x : b->place.x;
}

static uint32_t add_middle(const filler *f, flat_point a, flat_point b) {
    curved_mesh *out = f->out;
    const surface_grid *g = f->how->grid;
    if (f->is_flat || (g->y.is_straight && fabs(a.place.x - b.place.x) < LEAST_STRIP_ANGLE)) {
        return NONE;
    }
    vec3 p = grid_middle(g, a.place, b.place);
    if (!is_sane(p)) {
        return NONE;
    }
    PUSH(out->mesh->pool, out->middles, p);
    if (g->surface.kind != PARAMETRIC_ANALYTIC) {
        PUSH(out->mesh->pool, out->samples, p);
    }
    return out->middles.count - 1;
}

/* Both triangles at a side come to the same decision, since it is kept with the side. */
static const triangle_side *side_between(const filler *f, corner a, corner b) {
    bool is_new = false;
    triangle_side *side = sides_get(&f->out->sides, a.at.point, b.at.point, &is_new);
    if (!is_new && (side->patch == f->patch || side->splitter == f->patch || f->how->shares_chords)) {
        return side;
    }
    align_with_pole(&a.at, &b.at);
    vec2 run = stretched(f, sub2(b.at.place, a.at.place));
    bool is_long = !f->is_flat && dot2(run, run) > square(LONGEST_SIDE) && a.splits + b.splits < MOST_SPLITS;
    if (is_new && !is_long) {
        side->patch = f->patch;
        side->middle = add_middle(f, a.at, b.at);
    } else {
        const vec3 *points = f->out->mesh->points.at;
        side->splitter = f->patch;
        side->split = add_point(f, f->is_flat ? midpoint(points[a.at.point], points[b.at.point])
                                              : grid_point(f->how->grid, scale2(add2(a.at.place, b.at.place), 0.5)));
    }
    return side;
}

static uint32_t add_normal_of_sliver(const filler *f, const corner c[3], const uint32_t middles[3]) {
    curved_mesh *out = f->out;
    const vec3 *p = out->mesh->points.at;
    vec3 flat = cross(sub(p[c[1].at.point], p[c[0].at.point]), sub(p[c[2].at.point], p[c[0].at.point]));
    bool is_thin = false;
    for (int k = 0; k < 3 && !f->is_flat; k++) {
        vec3 from = p[c[k].at.point];
        vec3 to = p[c[(k + 1) % 3].at.point];
        vec3 swept = middles[k] == NONE ? ZERO3 : cross(sub(to, from), sub(out->middles.at[middles[k]], from));
        is_thin |= square(SLIVER_BOWS) * dot(swept, swept) > dot(flat, flat);
    }
    if (!is_thin) {
        return NONE;
    }
    vec2 center = scale2(add2(add2(c[0].at.place, c[1].at.place), c[2].at.place), 1.0 / 3);
    vec3 at = grid_point(f->how->grid, center);
    vec3 normal = cross(sub(grid_point(f->how->grid, (vec2){center.x + NUDGE, center.y}), at),
                        sub(grid_point(f->how->grid, (vec2){center.x, center.y + NUDGE / f->stretch.y}), at));
    PUSH(out->mesh->pool, out->middles, scale(unit(normal), f->how->is_clockwise ? -1 : 1));
    return out->middles.count - 1;
}

static void emit_corners(const filler *f, const corner c[3]) {
    uint32_t middles[3];
    int pole = -1;
    for (int k = 0; k < 3; k++) {
        corner a = c[k];
        corner b = c[(k + 1) % 3];
        const triangle_side *side = side_between(f, a, b);
        middles[k] = side->middle;
        pole = a.at.is_pole ? k : pole;
        if (side->splitter == f->patch) {
            corner half = {.at.point = side->split, .splits = 1 + (a.splits > b.splits ? a.splits : b.splits)};
            align_with_pole(&a.at, &b.at);
            half.at.place = scale2(add2(a.at.place, b.at.place), 0.5);
            if (half.at.point != c[(k + 2) % 3].at.point) {
                emit_corners(f, (corner[]){c[k], half, c[(k + 2) % 3]});
                emit_corners(f, (corner[]){half, c[(k + 1) % 3], c[(k + 2) % 3]});
            }
            return;
        }
    }
    mesh *m = f->out->mesh;
    uint32_t normal = add_normal_of_sliver(f, c, middles);
    mesh_triangle(m, c[0].at.point, c[1].at.point, c[2].at.point);
    PUSH(m->pool, f->out->triangles,
         (curved_triangle){
             {c[0].at.point, c[1].at.point, c[2].at.point}, {middles[0], middles[1], middles[2]}, pole, normal});
}

static void emit(const filler *f, flat_point a, flat_point b, flat_point c) {
    if (a.point != b.point && b.point != c.point && c.point != a.point) {
        emit_corners(f, (corner[]){{a, 0}, {f->how->is_clockwise ? c : b, 0}, {f->how->is_clockwise ? b : c, 0}});
    }
}

/* ---- Strips ---- */

static bool suits_strip(const filler *f, vec2 a, vec2 b, vec2 c) {
    vec2 first = stretched(f, sub2(b, a));
    vec2 second = stretched(f, sub2(c, a));
    double reach = dot2(first, first) + dot2(second, second);
    return cross2(first, second) > LEAST_STRIP_ANGLE * reach && (f->is_flat || reach < square(LONGEST_SIDE));
}

static double squared_gap(flat_point a, flat_point b) {
    return square(a.place.x - b.place.x) + square(a.place.y - b.place.y);
}

/* Goes from the least x to the greatest along both sides of one loop. False when a triangle would be unsound. */
static bool zip_strip(const filler *f, const flat_points *loop, bool emits) {
    const flat_point *p = loop->at;
    uint32_t count = loop->count;
    uint32_t ahead = 0;
    for (uint32_t i = 1; i < count; i++) {
        ahead = p[i].place.x < p[ahead].place.x ? i : ahead;
    }
    uint32_t behind = (ahead + count - 1) % count;
    for (uint32_t left = count; left > 2; left--) {
        uint32_t next = ahead + 1 == count ? 0 : ahead + 1;
        uint32_t previous = behind ? behind - 1 : count - 1;
        bool goes_ahead = p[next].place.x + p[ahead].place.x <= p[previous].place.x + p[behind].place.x;
        uint32_t third = goes_ahead ? next : previous;
        if (emits) {
            emit(f, p[behind], p[ahead], p[third]);
        } else if (!suits_strip(f, p[behind].place, p[ahead].place, p[third].place)) {
            return false;
        }
        *(goes_ahead ? &ahead : &behind) = third;
    }
    return true;
}

/* Goes once round between an outline and its one hole, always by the shorter diagonal. False as for a strip. */
static bool zip_annulus(const filler *f, const flat_loops *loops, bool emits) {
    const flat_point *outer = loops->points.at;
    const flat_point *inner = outer + loops->ends.at[0];
    const uint32_t counts[2] = {loops->ends.at[0], loops->ends.at[1] - loops->ends.at[0]};
    uint32_t left[2] = {counts[0], counts[1]};
    uint32_t i = 0;
    uint32_t k = 0;
    for (uint32_t n = 1; n < counts[1]; n++) {
        k = squared_gap(outer[0], inner[n]) < squared_gap(outer[0], inner[k]) ? n : k;
    }
    while (left[0] + left[1]) {
        uint32_t next_i = i + 1 == counts[0] ? 0 : i + 1;
        uint32_t next_k = k ? k - 1 : counts[1] - 1; /* a hole runs clockwise */
        bool is_outer =
            !left[1] || (left[0] && squared_gap(outer[next_i], inner[k]) <= squared_gap(outer[i], inner[next_k]));
        flat_point third = is_outer ? outer[next_i] : inner[next_k];
        if (emits) {
            emit(f, inner[k], outer[i], third);
        } else if (!suits_strip(f, inner[k].place, outer[i].place, third.place)) {
            return false;
        }
        *(is_outer ? &i : &k) = is_outer ? next_i : next_k;
        left[!is_outer]--;
    }
    return true;
}

/* ---- Other faces ---- */

static bounds range_of(const flat_loops *loops) {
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < loops->points.count; i++) {
        bounds_add(&box, (vec3){loops->points.at[i].place.x, loops->points.at[i].place.y, 0});
    }
    return box;
}

static void list_crossings(pool *owner, const flat_loops *loops, double y, ranked_array *out) {
    out->count = 0;
    for (uint32_t loop = 0, i = 0; loop < loops->ends.count; loop++) {
        for (vec2 a = loops->points.at[loops->ends.at[loop] - 1].place; i < loops->ends.at[loop]; i++) {
            vec2 b = loops->points.at[i].place;
            if ((a.y > y) != (b.y > y)) {
                PUSH(owner, *out, (ranked){a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), i});
            }
            a = b;
        }
    }
    sort_ranked(out->at, out->count);
}

static double area_of(const flat_loops *loops) {
    double area = 0;
    for (uint32_t i = 2; i < loops->ends.at[0]; i++) {
        vec2 first = loops->points.at[0].place;
        area += cross2(sub2(loops->points.at[i - 1].place, first), sub2(loops->points.at[i].place, first)) / 2;
    }
    return fabs(area);
}

/* The nodes of the grid within the loops, row by row. Their mesh points are made when a triangle uses them. */
static flat_points inner_nodes(const filler *f, const flat_loops *loops, bounds range) {
    flat_points nodes = {0};
    ranked_array crossings = {0};
    double stride = ceil(sqrt(greater(area_of(loops), square(bounds_size(range).y) / MOST_NODES) / MOST_NODES));
    double first_row = ceil(range.low.y + CLEARANCE);
    for (uint32_t row = 0; !f->how->grid->y.is_straight && row < MOST_NODES; row++) {
        double y = first_row + row * stride;
        if (!(y < range.high.y - CLEARANCE)) {
            break;
        }
        list_crossings(f->pool, loops, y, &crossings);
        for (uint32_t k = 0; k + 1 < crossings.count; k += 2) {
            double first = ceil(crossings.at[k].key + CLEARANCE);
            double end = crossings.at[k + 1].key - CLEARANCE;
            for (uint32_t i = 0; first + i * stride < end && nodes.count < 2 * MOST_NODES; i++) {
                PUSH(f->pool, nodes, (flat_point){{first + i * stride, y}, NONE, false});
            }
        }
    }
    return nodes;
}

/* Cuts the marked corners off their loops. A loop that is down to two points is gone. */
static void clip_corners(const filler *f, flat_loops *loops, const uint8_t *is_marked) {
    flat_point *p = loops->points.at;
    uint32_t kept = 0;
    uint32_t kept_loops = 0;
    for (uint32_t loop = 0, i = 0; loop < loops->ends.count; loop++) {
        uint32_t first = kept;
        for (uint32_t end = loops->ends.at[loop]; i < end; i++) {
            if (is_marked && !is_marked[i]) {
                p[kept++] = p[i];
            } else if (kept - first + end - i > 2) {
                emit(f, p[kept > first ? kept - 1 : end - 1], p[i], p[i + 1 < end ? i + 1 : first]);
            } else {
                kept = first;
                i = end - 1;
            }
        }
        kept = kept < first + 3 ? first : kept;
        if (kept > first) {
            loops->ends.at[kept_loops++] = kept;
        }
    }
    loops->points.count = kept;
    loops->ends.count = kept_loops;
}

/* Marks the smallest corner of each tangle, or with `is_hasty` all four. */
static uint8_t *choose_corners(pool *owner, const flat_loops *loops, const index_array *tangles, bool is_hasty) {
    const flat_point *p = loops->points.at;
    uint8_t *is_marked = NEW(owner, uint8_t, loops->points.count);
    double *area = NEW(owner, double, loops->points.count);
    for (uint32_t loop = 0, first = 0; loop < loops->ends.count; first = loops->ends.at[loop++]) {
        for (uint32_t i = first, end = loops->ends.at[loop]; i < end; i++) {
            area[i] = fabs(cross2(sub2(p[i > first ? i - 1 : end - 1].place, p[i].place),
                                  sub2(p[i + 1 < end ? i + 1 : first].place, p[i].place)));
        }
    }
    for (uint32_t i = 0; i < tangles->count; i += 4) {
        uint32_t least = tangles->at[i];
        for (uint32_t k = i; k < i + 4; k++) {
            least = area[tangles->at[k]] < area[least] ? tangles->at[k] : least;
            is_marked[tangles->at[k]] |= is_hasty;
        }
        is_marked[least] = 1;
    }
    return is_marked;
}

/* Triangles number the points of the loops first, and the inner nodes after them. */
static flat_point corner_numbered(const filler *f, const flat_loops *loops, flat_points *inner, uint32_t v) {
    if (v < loops->points.count || !inner->at) {
        return loops->points.at[v];
    }
    flat_point *node = &inner->at[v - loops->points.count];
    if (node->point == NONE) {
        node->point = add_point(f, grid_point(f->how->grid, node->place));
    }
    return *node;
}

/* Returns false when it has only cut off some corners. */
static bool try_delaunay(const filler *f, flat_loops *loops, flat_points *inner, int round) {
    pool *scratch = pool_child(f->pool);
    uint32_t on_loops = loops->points.count;
    vec2 *places = NEW(scratch, vec2, (size_t)on_loops + inner->count);
    uint32_t *labels = NEW(scratch, uint32_t, on_loops);
    for (uint32_t i = 0; i < on_loops; i++) {
        places[i] = stretched(f, loops->points.at[i].place);
        labels[i] = loops->points.at[i].point;
    }
    for (uint32_t i = 0; i < inner->count; i++) {
        places[on_loops + i] = inner->at[i].place;
    }
    flat_region region = {places, on_loops + inner->count, loops->ends.at, loops->ends.count, CLEARANCE};
    triangle_array found = {0};
    index_array tangles = {0};
    bool is_done = delaunay_triangulate_exactly(scratch, &region, labels, &found, &tangles);
    for (uint32_t t = 0; t < found.count; t++) {
        flat_point c[3];
        for (int k = 0; k < 3; k++) {
            c[k] = corner_numbered(f, loops, inner, found.at[t].v[k]);
        }
        emit(f, c[0], c[1], c[2]);
    }
    if (!is_done) {
        bool gives_up = tangles.count == 0 || round == MOST_ROUNDS;
        clip_corners(f, loops, gives_up ? NULL : choose_corners(scratch, loops, &tangles, round >= CAREFUL_ROUNDS));
    }
    pool_destroy(scratch);
    return is_done;
}

void fill_face(curved_mesh *out, flat_loops *loops, const fill_options *how) {
    const surface_grid *g = how->grid;
    filler f = {g->pool, out, how, out->mesh->patches.count - 1, {1, 1}, g->x.is_straight};
    bounds range = range_of(loops);
    if (!f.is_flat && g->y.is_straight && bounds_size(range).y > 0) {
        f.stretch.y = STRAIGHT_HEIGHT / bounds_size(range).y;
    }
    flat_points inner = inner_nodes(&f, loops, range);
    if (loops->ends.count == 1 && inner.count == 0 && zip_strip(&f, &loops->points, false)) {
        zip_strip(&f, &loops->points, true);
        return;
    }
    if (loops->ends.count == 2 && f.is_flat && zip_annulus(&f, loops, false)) {
        zip_annulus(&f, loops, true);
        return;
    }
    int round = 0;
    while (loops->ends.count && !try_delaunay(&f, loops, &inner, round)) {
        round++;
    }
}
