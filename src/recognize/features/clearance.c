/* A cut leaves air. Walls that merely look like one, such as two sides of raised lettering, have more of the part
   between them. */
#include "recognize/features/part.h"

#define NEAR_CORNER 0.8 /* of the way from a triangle's middle to its corner */

enum { MOST_TESTED = 4096 };
#define MARGIN 0.02 /* of the cut's own size, within which its rim may be touched */

/* Boxes are square to the stock, where those of most cuts are tight. */
static void index_obstacles(part *p) {
    const shell *s = p->graph->shell;
    ARRAY(bounds) boxes = {0};
    for (uint32_t f = 0; f < p->graph->count; f++) {
        if (!p->is_obstacle[f]) {
            continue;
        }
        FOR_MEMBERS (t, &p->graph->regions.triangles, f) {
            bounds box = EMPTY_BOUNDS;
            for (uint32_t e = 3 * *t; e < 3 * *t + 3; e++) {
                bounds_add(&box, point_in(&p->stock.frame, edge_start(s, e)));
            }
            PUSH(p->pool, boxes, box);
            PUSH(p->pool, p->obstacles, *t);
        }
    }
    p->obstacle_tree = box_tree_build(p->pool, boxes.at, boxes.count);
    pool_free(boxes.at);
}

static bool is_well_inside(const vec2_array *polygon, vec2 at, double margin) {
    bool is_inside = false;
    for (uint32_t i = 0; i < polygon->count; i++) {
        vec2 offset = sub2(at, polygon->at[i]);
        vec2 edge = sub2(polygon->at[(i + 1) % polygon->count], polygon->at[i]);
        if (!(norm2(sub2(offset, scale2(edge, clamp(dot2(offset, edge) / dot2(edge, edge), 0, 1)))) > margin)) {
            return false;
        }
        is_inside ^= (offset.y < 0) != (offset.y < edge.y) && (cross2(edge, offset) > 0) == (edge.y > 0);
    }
    return is_inside;
}

/* Tries the triangle's middle, and points near its corners. */
static bool intrudes(const part *p, uint32_t t, const feature *cut, const vec2_array *polygon, double margin) {
    const shell *s = p->graph->shell;
    vec3 middle = triangle_center(s->points, s->triangles[t]);
    for (uint32_t k = 0; k < 4; k++) {
        vec3 at =
            point_in(&cut->frame, k < 3 ? along(middle, sub(edge_start(s, 3 * t + k), middle), NEAR_CORNER) : middle);
        if (fabs(at.z) < (0.5 - MARGIN) * cut->run - ON_SURFACE * p->graph->tolerance &&
            is_well_inside(polygon, flatten(at), margin)) {
            return true;
        }
    }
    return false;
}

static bool is_among(uint32_t f, const uint32_t *faces, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (faces[i] == f) {
            return true;
        }
    }
    return false;
}

bool is_clear(part *p, const feature *cut, const uint32_t *faces, uint32_t count) {
    if (!p->obstacle_tree.pool) {
        index_obstacles(p);
    }
    vec2_array polygon = {0};
    outline_points(p->pool, &cut->profile, 4 * DEGREE, &polygon);
    bounds box = EMPTY_BOUNDS;
    double perimeter = 0;
    for (uint32_t i = 0; i < polygon.count; i++) {
        for (int end = -1; end <= 1; end += 2) {
            vec3 corner = map_point(&cut->frame, (vec3){polygon.at[i].x, polygon.at[i].y, end * cut->run / 2});
            bounds_add(&box, point_in(&p->stock.frame, corner));
        }
        perimeter += norm2(sub2(polygon.at[i], polygon.at[(i + 1) % polygon.count]));
    }
    double margin =
        CLEAR_OF_NOISE * p->graph->tolerance + MARGIN * 2 * polygon_area(polygon.at, polygon.count) / perimeter;
    box_tree_search(&p->obstacle_tree, box, MOST_TESTED);
    bool is_blocked = false;
    for (uint32_t i = 0; i < p->obstacle_tree.found.count && !is_blocked; i++) {
        uint32_t t = p->obstacles.at[p->obstacle_tree.found.at[i]];
        is_blocked = !is_among(p->graph->regions.region_of[t], faces, count) && intrudes(p, t, cut, &polygon, margin);
    }
    pool_free(polygon.at);
    return !is_blocked;
}
