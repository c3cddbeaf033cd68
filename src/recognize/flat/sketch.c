/* Sorts curves into planes. A line has no plane of its own, so curves that meet end to end form groups first. Each
   group, from the largest down, joins a known plane that holds it, or else gives a new one. */
#include "recognize/flat/sketch.h"

#include "base/box_tree.h"

/* Of the drawing's size. Real files have gaps of up to this that their makers did not mean. */
#define GAP_FRACTION 1e-4
/* Of the drawing's size, and of its distance from the origin: what arithmetic leaves between ends that should meet. */
#define EXACT_FRACTION 1e-9
#define ARITHMETIC_NOISE 1e-13
/* Of the last digit. Under 1, so that numbers that differ as written stay apart. */
#define DIGIT_FRACTION 0.75
/* Of a group's own size: how far it may be out of a plane, so that a small upright one is not flattened. */
#define OFF_PLANE_FRACTION 1e-3
/* A group that is not flat keeps its level curves if they are this share of it: a stray line, not a wireframe. */
#define MOSTLY_LEVEL 0.75

/* A group tries the planes of this many larger groups that its box meets, and the first few planes of all. */
enum { MOST_NEIGHBOURS = 32, FIRST_PLANES = 8 };

static bool is_level_at(double z, vec3 p) {
    return fabs(p.z - z) <= ARITHMETIC_NOISE * (fabs(p.x) + fabs(p.y) + fabs(z));
}

static void add_edge(curve_store *store, path_point from, vec3 to, vec3 normal) {
    bool faces_up = from.bulge == 0 || fabs(normal.x) + fabs(normal.y) <= EXACT_FRACTION;
    if (store->heights.count || !faces_up || !is_level_at(store->level, from.point) || !is_level_at(store->level, to)) {
        while (store->heights.count < store->edges.count) {
            PUSH(store->pool, store->heights, (edge_height){store->level, store->level, UNIT_Z});
        }
        PUSH(store->pool, store->heights, (edge_height){from.point.z, to.z, normal.z < 0 ? negate(normal) : normal});
    }
    edge2 e = {flatten(from.point), flatten(to), normal.z < 0 ? -from.bulge : from.bulge};
    PUSH(store->pool, store->edges, (drawn_edge){e, store->curve_count});
}

void curve_store_add(curve_store *store, const flat_curve *c) {
    if (store->edges.count == 0 && c->points.count) {
        store->level = c->points.at[0].point.z;
    }
    for (uint32_t i = 1; i < c->points.count; i++) {
        vec3 chord = sub(c->points.at[i].point, c->points.at[i - 1].point);
        if (dot(chord, chord) > 1 / square(LARGEST_COORDINATE)) {
            add_edge(store, c->points.at[i - 1], c->points.at[i].point, c->normal);
        }
    }
    store->curve_count++;
}

static path_point start_of(const curve_store *store, uint32_t i) {
    edge2 e = store->edges.at[i].edge;
    return (path_point){{e.from.x, e.from.y, store->heights.at[i].from_z}, e.bulge};
}

static vec3 end_of(const curve_store *store, uint32_t i) {
    return (vec3){store->edges.at[i].edge.to.x, store->edges.at[i].edge.to.y, store->heights.at[i].to_z};
}

/* Of the ends and middles of the edges. */
static bounds box_of(const curve_store *store) {
    bounds box = store->edges.count ? EMPTY_BOUNDS : (bounds){ZERO3, ZERO3};
    for (uint32_t i = 0; i < store->heights.count; i++) {
        bounds_add(&box, start_of(store, i).point);
        bounds_add(&box, path_middle(start_of(store, i), end_of(store, i), store->heights.at[i].normal));
        bounds_add(&box, end_of(store, i));
    }
    for (uint32_t i = store->heights.count; i < store->edges.count; i++) {
        edge2 e = store->edges.at[i].edge;
        bounds_add(&box, (vec3){e.from.x, e.from.y, store->level});
        bounds_add(&box, (vec3){edge2_middle(e).x, edge2_middle(e).y, store->level});
        bounds_add(&box, (vec3){e.to.x, e.to.y, store->level});
    }
    return box;
}

join_tolerance curve_store_tolerance(const curve_store *store, rounding written, double gap) {
    bounds box = box_of(store);
    double size = norm(bounds_size(box));
    double noise = EXACT_FRACTION * size + ARITHMETIC_NOISE * norm(bounds_center(box));
    double digit = greater(written.decimal, written.binary);
    gap = greater(noise, gap > 0 ? gap : GAP_FRACTION * size);
    return (join_tolerance){clamp(DIGIT_FRACTION * digit, noise, greater(noise, lesser(gap, GAP_FRACTION * size))),
                            gap};
}

typedef struct {
    pool *pool;
    const curve_store *store;
    join_tolerance tolerance;
    grouping edges_of;  /* each curve */
    grouping curves_of; /* each group */
    vec3_array points;  /* of the group in hand */
    ARRAY(affine) planes;
    uint32_t *plane_of_curve, *plane_of_group;
} plane_search;

static void add_points(plane_search *s, uint32_t curve) {
    FOR_MEMBERS (i, &s->edges_of, curve) {
        path_point from = start_of(s->store, *i);
        vec3 to = end_of(s->store, *i);
        PUSH(s->pool, s->points, from.point);
        PUSH(s->pool, s->points, path_middle(from, to, s->store->heights.at[*i].normal));
        PUSH(s->pool, s->points, to);
    }
}

static void gather_group(plane_search *s, uint32_t group) {
    RESERVE(s->pool, s->points, 1);
    s->points.count = 0;
    FOR_MEMBERS (curve, &s->curves_of, group) {
        add_points(s, *curve);
    }
}

/* Labels each curve with its group, and returns how many there are. A closed curve is a group by itself. */
static uint32_t group_by_ends(const plane_search *s, uint32_t *groups) {
    uint32_t count = s->store->curve_count;
    bounds *ends = NEW(s->pool, bounds, 2 * (size_t)count);
    bool *is_open = NEW(s->pool, bool, count);
    for (size_t c = 0; c < count; c++) {
        uint32_t size = group_size(&s->edges_of, (uint32_t)c);
        const uint32_t *edges = group_members(&s->edges_of, (uint32_t)c);
        vec3 first = size ? start_of(s->store, edges[0]).point : ZERO3;
        vec3 last = size ? end_of(s->store, edges[size - 1]) : first;
        is_open[c] = distance(first, last) > s->tolerance.digits;
        ends[2 * c] = (bounds){first, first};
        ends[2 * c + 1] = (bounds){last, last};
    }
    box_tree tree = box_tree_build(s->pool, ends, 2 * count);
    for (uint32_t i = 0; i < 2 * count; i++) {
        box_tree_search(&tree, bounds_widen(ends[i], s->tolerance.gap), MOST_NEIGHBOURS);
        for (uint32_t k = 0; k < tree.found.count && is_open[i / 2]; k++) {
            sets_join(groups, i / 2, is_open[tree.found.at[k] / 2] ? tree.found.at[k] / 2 : i / 2);
        }
    }
    return sets_to_labels(groups, count);
}

static bool holds(const affine *plane, const vec3_array *points, double slack) {
    for (uint32_t i = 0; i < points->count; i++) {
        if (!(fabs(dot(sub(points->at[i], plane->origin), plane->z)) <= slack)) {
            return false;
        }
    }
    return true;
}

/* The offset from the first point that is longest square to `axis`, which may be zero. */
static vec3 longest_offset(const vec3_array *points, vec3 axis) {
    vec3 longest = ZERO3;
    for (uint32_t i = 1; i < points->count; i++) {
        vec3 offset = reject(sub(points->at[i], points->at[0]), axis);
        longest = dot(offset, offset) > dot(longest, longest) ? offset : longest;
    }
    return longest;
}

static affine plane_through(vec3 p, vec3 normal) {
    normal = upward(unit(normal));
    return frame_about(scale(normal, dot(p, normal)), normal);
}

/* A plane that is square to an axis if one will do, and otherwise that of three points far apart. */
static bool fit_plane(const vec3_array *points, double slack, affine *plane) {
    vec3 first = unit(longest_offset(points, ZERO3));
    vec3 second = longest_offset(points, first);
    const vec3 normals[] = {UNIT_Z, UNIT_Y, UNIT_X,
                            norm(second) > slack ? cross(first, second) : frame_about(ZERO3, first).y};
    for (size_t i = 0; i < COUNT_OF(normals); i++) {
        *plane = plane_through(points->at[0], normals[i]);
        if (holds(plane, points, slack)) {
            return true;
        }
    }
    return false;
}

/* The level plane of most of the points, by Boyer and Moore's vote (1981). */
static affine commonest_level(const vec3_array *points, double slack) {
    double z = 0;
    for (uint32_t i = 0, lead = 0; i < points->count; i++) {
        z = lead ? z : points->at[i].z;
        lead = fabs(points->at[i].z - z) <= slack ? lead + 1 : lead - 1;
    }
    return plane_through((vec3){0, 0, z}, UNIT_Z);
}

/* Leaves in `points` only those of the group's curves that are in its commonest level, if most are. */
static bool keep_level_curves(plane_search *s, uint32_t group, double slack, affine *level) {
    *level = commonest_level(&s->points, slack);
    uint32_t all = s->points.count;
    s->points.count = 0;
    FOR_MEMBERS (curve, &s->curves_of, group) {
        uint32_t before = s->points.count;
        add_points(s, *curve);
        if (!holds(level, &(vec3_array){s->points.at + before, s->points.count - before, 0}, slack)) {
            s->points.count = before;
            s->plane_of_curve[*curve] = NONE;
        }
    }
    return s->points.count >= MOSTLY_LEVEL * all;
}

static uint32_t plane_for_group(plane_search *s, uint32_t group, bounds box, box_tree *groups) {
    double slack = 2 * s->tolerance.digits + lesser(s->tolerance.gap, OFF_PLANE_FRACTION * norm(bounds_size(box)));
    gather_group(s, group);
    affine own;
    if (!fit_plane(&s->points, slack, &own) && !keep_level_curves(s, group, slack, &own)) {
        return NONE;
    }
    box_tree_search(groups, bounds_widen(box, s->tolerance.gap), MOST_NEIGHBOURS);
    for (uint32_t k = 0; k < groups->found.count + FIRST_PLANES; k++) {
        uint32_t known = k < groups->found.count ? s->plane_of_group[groups->found.at[k]] : k - groups->found.count;
        if (known < s->planes.count && holds(&s->planes.at[known], &s->points, slack)) {
            return known;
        }
    }
    PUSH(s->pool, s->planes, own);
    return s->planes.count - 1;
}

/* Straight groups come last, since they can only borrow a plane. */
static void find_planes(plane_search *s, uint32_t group_count) {
    bounds *boxes = NEW(s->pool, bounds, group_count);
    ranked *order = NEW(s->pool, ranked, group_count);
    for (uint32_t g = 0; g < group_count; g++) {
        gather_group(s, g);
        boxes[g] = s->points.count ? bounds_of(s->points.at, s->points.count) : (bounds){ZERO3, ZERO3};
        bool is_straight =
            norm(longest_offset(&s->points, unit(longest_offset(&s->points, ZERO3)))) <= s->tolerance.gap;
        order[g] = (ranked){s->points.count == 0 ? INFINITY : is_straight ? 0 : -norm(bounds_size(boxes[g])), g};
    }
    sort_ranked(order, group_count);
    box_tree tree = box_tree_build(s->pool, boxes, group_count);
    for (uint32_t i = 0; i < group_count && order[i].key <= 0; i++) {
        uint32_t g = order[i].index;
        s->plane_of_group[g] = plane_for_group(s, g, boxes[g], &tree);
        FOR_MEMBERS (curve, &s->curves_of, g) {
            s->plane_of_curve[*curve] = s->plane_of_curve[*curve] == NONE ? NONE : s->plane_of_group[g];
        }
    }
}

static void add_to_sketch(const curve_store *store, uint32_t i, sketch *to) {
    path_point from = start_of(store, i);
    double side = dot(store->heights.at[i].normal, to->plane.z) < 0 ? -1 : 1;
    edge2 e = {flatten(point_in(&to->plane, from.point)), flatten(point_in(&to->plane, end_of(store, i))),
               side * from.bulge};
    PUSH(store->pool, to->edges, (drawn_edge){e, store->edges.at[i].curve});
}

static void sort_into_planes(plane_search *s, sketch_array *sketches, uint32_t *unplaced) {
    const curve_store *store = s->store;
    uint32_t *curve_of = NEW(s->pool, uint32_t, store->edges.count);
    for (uint32_t i = 0; i < store->edges.count; i++) {
        curve_of[i] = store->edges.at[i].curve;
    }
    s->edges_of = group_by_label(s->pool, curve_of, store->edges.count, store->curve_count);
    uint32_t *groups = sets_create(s->pool, store->curve_count);
    uint32_t group_count = group_by_ends(s, groups);
    s->curves_of = group_by_label(s->pool, groups, store->curve_count, group_count);
    s->plane_of_curve = NEW(s->pool, uint32_t, store->curve_count);
    s->plane_of_group = pool_indices(s->pool, group_count);
    find_planes(s, group_count);
    for (uint32_t p = 0; p < s->planes.count; p++) {
        PUSH(store->pool, *sketches, (sketch){.plane = s->planes.at[p]});
    }
    for (uint32_t c = 0; c < store->curve_count; c++) {
        uint32_t plane = s->plane_of_curve[c];
        *unplaced += plane == NONE && group_size(&s->edges_of, c) > 0;
        FOR_MEMBERS (i, &s->edges_of, c) {
            if (plane < sketches->count) {
                add_to_sketch(store, *i, &sketches->at[plane]);
            }
        }
    }
}

sketch_array curve_store_sketches(curve_store *store, join_tolerance tolerance, uint32_t *unplaced) {
    sketch_array sketches = {0};
    if (store->heights.count) {
        plane_search s = {.pool = pool_child(store->pool), .store = store, .tolerance = tolerance};
        sort_into_planes(&s, &sketches, unplaced);
        pool_destroy(s.pool);
        pool_free(store->edges.at);
        pool_free(store->heights.at);
    } else if (store->edges.count) {
        PUSH(store->pool, sketches, (sketch){plane_through((vec3){0, 0, store->level}, UNIT_Z), store->edges});
    }
    *store = (curve_store){.pool = store->pool};
    return sketches;
}
