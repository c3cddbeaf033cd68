/* The block or round bar that holds the part, less its bosses. The block's directions are those that the most
   flat area is square to. */
#include "recognize/features/part.h"

#define SIDE_FACING 0.9 /* cosine: a plane that faces out of one side of the box */
#define IN_SIDE 6       /* times the tolerance: the box is as noisy as its furthest vertex, and the plane as its own */
#define BAR_ARC (0.55 * TURN) /* a cylinder that is more than half there holds the part */

bool stock_is_square_to(const part *p, vec3 direction, double slack) {
    return frame_is_square_to(&p->stock.frame, direction, slack + p->axes.slack);
}

/* Marks the flat faces in the sides of the box. */
static void mark_sides(part *p, bounds box, bool only_ends) {
    const face_graph *graph = p->graph;
    for (uint32_t f = 0; f < graph->count; f++) {
        const face *it = &graph->faces[f];
        if (it->surface.kind != SURFACE_PLANE || p->feature_of[f] != NONE) {
            continue;
        }
        vec3 normal = vector_in(&p->stock.frame, it->surface.axis);
        vec3 place = point_in(&p->stock.frame, it->surface.origin);
        for (int k = only_ends ? 2 : 0; k < 3; k++) {
            double facing = component(normal, k);
            double depth = component(sub(place, facing > 0 ? box.high : box.low), k);
            if (fabs(facing) < SIDE_FACING || fabs(depth) > IN_SIDE * graph->tolerance) {
                continue;
            }
            p->is_stock[f] = p->has_side[facing > 0 ? k : k + 3] = true;
        }
    }
}

static bounds box_round_part(const part *p, const affine *frame) {
    const shell *s = p->graph->shell;
    bounds box = EMPTY_BOUNDS;
    for (uint32_t v = 0; v < s->point_count && p->features.count == 0; v++) {
        bounds_add(&box, point_in(frame, s->points[v]));
    }
    for (uint32_t f = 0; f < p->graph->count && p->features.count > 0; f++) {
        if (!p->is_on_boss[f]) {
            face_extend_bounds(p->graph, f, frame, &box);
        }
    }
    return box;
}

/* The convex cylinder that holds the whole part and is most of the way round it, or NONE. */
static uint32_t find_bar(const part *p) {
    const face_graph *graph = p->graph;
    uint32_t bar = NONE;
    for (uint32_t f = 0; f < graph->count; f++) {
        const face *it = &graph->faces[f];
        bool is_round =
            it->surface.kind == SURFACE_CYLINDER && !it->is_hollow && it->arc > BAR_ARC && p->feature_of[f] == NONE;
        bar = is_round && (bar == NONE || it->surface.radius > graph->faces[bar].surface.radius) ? f : bar;
    }
    for (uint32_t e = 0; e < 3 * graph->shell->triangle_count && bar != NONE; e++) {
        bool is_outside =
            surface_distance(&graph->faces[bar].surface, edge_start(graph->shell, e)) > SAME_FIT * graph->tolerance;
        bar = is_outside && !p->is_on_boss[graph->regions.region_of[e / 3]] ? NONE : bar;
    }
    return bar;
}

void features_find_stock(part *p) {
    const face_graph *graph = p->graph;
    p->stock.frame = p->axes.frame;
    bounds box = box_round_part(p, &p->stock.frame);
    bool is_turned = bounds_size(box).y > bounds_size(box).x;
    if (is_turned) {
        p->stock.frame = frame_from(ZERO3, p->stock.frame.z, upward(p->stock.frame.y)); /* length before width */
    }
    uint32_t bar = find_bar(p);
    affine *frame = &p->stock.frame;
    if (bar != NONE) {
        const surface *wall = &graph->faces[bar].surface;
        *frame =
            frame_from(wall->origin, upward(wall->axis), fabs(dot(frame->x, wall->axis)) < 0.5 ? frame->x : frame->z);
        for (uint32_t f = 0; f < graph->count; f++) {
            p->is_stock[f] = p->feature_of[f] == NONE && faces_share_surface(graph, bar, f);
        }
    }
    box = is_turned || bar != NONE ? box_round_part(p, frame) : box;
    if (!(box.low.x <= box.high.x)) {
        box = bounds_of(graph->shell->points, graph->shell->point_count);
    }
    mark_sides(p, box, bar != NONE);
    if (bar != NONE) {
        double radius = graph->faces[bar].surface.radius;
        box = (bounds){{-radius, -radius, box.low.z}, {radius, radius, box.high.z}};
    }
    int sides = 0;
    for (int k = 0; k < 6; k++) {
        sides += p->has_side[k];
    }
    p->stock.kind = bar != NONE ? SHAPE_CYLINDER : sides >= 4 ? SHAPE_BOX : SHAPE_OTHER;
    p->stock.size = bounds_size(box);
    frame->origin = map_point(frame, bounds_center(box));
}
