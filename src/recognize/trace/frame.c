#include "recognize/trace/frame.h"

#define FLAT_SHARE 0.15 /* of the outside: a casting with one small pad is not measured along that */
#define WALL_SHARE 0.25 /* of the walls round the first axis: a hexagon has a third, a disc with a keyway far less */
enum { MOST_DIRECTIONS = 8 };

bool frame_is_square_to(const affine *frame, vec3 direction, double slack) {
    vec3 d = vector_in(frame, direction);
    return 1 - greater(square(d.x), greater(square(d.y), square(d.z))) <= square(slack);
}

static double square_area(const face_graph *graph, const affine *frame) {
    double area = 0;
    for (uint32_t f = 0; f < graph->count; f++) {
        const face *it = &graph->faces[f];
        area += it->surface.kind == SURFACE_PLANE && frame_is_square_to(frame, it->surface.axis, DESIGN_ANGLE)
                    ? it->area
                    : 0;
    }
    return area;
}

static uint32_t largest_directions(pool *owner, const face_graph *graph, uint32_t *faces) {
    ranked_array planes = {0};
    for (uint32_t f = 0; f < graph->count; f++) {
        if (graph->faces[f].surface.kind == SURFACE_PLANE) {
            PUSH(owner, planes, (ranked){-graph->faces[f].area, f});
        }
    }
    sort_ranked(planes.at, planes.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < planes.count && count < MOST_DIRECTIONS; i++) {
        bool is_new = true;
        for (uint32_t k = 0; k < count; k++) {
            is_new &= norm(cross(graph->faces[faces[k]].surface.axis, graph->faces[planes.at[i].index].surface.axis)) >
                      2 * NOISE_ANGLE;
        }
        if (is_new) {
            faces[count++] = planes.at[i].index;
        }
    }
    pool_free(planes.at);
    return count;
}

static int count_sure_axes(const face_graph *graph, const affine *frame) {
    double outside = 0;
    double ends = 0;
    double walls = 0;
    double square_walls = 0;
    for (uint32_t f = 0; f < graph->count; f++) {
        const face *it = &graph->faces[f];
        bool is_flat = it->surface.kind == SURFACE_PLANE;
        bool is_square = is_flat && frame_is_square_to(frame, it->surface.axis, DESIGN_ANGLE);
        double area = it->is_hollow ? 0 : it->area;
        outside += area;
        if (is_square && fabs(dot(it->surface.axis, frame->z)) > 0.5) {
            ends += area;
        } else {
            walls += area;
            square_walls += is_square ? area : 0;
        }
    }
    if (square_walls >= WALL_SHARE * walls && square_walls > 0 && ends + square_walls >= FLAT_SHARE * outside) {
        return 2;
    }
    return ends > 0 && ends >= FLAT_SHARE * outside;
}

face_frame frame_of_faces(pool *owner, const face_graph *graph) {
    uint32_t faces[MOST_DIRECTIONS];
    uint32_t count = largest_directions(owner, graph, faces);
    face_frame found = {.frame = count ? frame_about(ZERO3, graph->faces[faces[0]].surface.axis) : IDENTITY};
    double best = 0;
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t k = i + 1; k < count; k++) {
            vec3 first = graph->faces[faces[i]].surface.axis;
            vec3 second = graph->faces[faces[k]].surface.axis;
            affine frame = frame_from(ZERO3, upward(first), upward(second));
            double area = fabs(dot(first, second)) < DESIGN_ANGLE ? square_area(graph, &frame) : 0;
            if (area > best) {
                best = area;
                found = (face_frame){frame, face_angle_slack(graph, faces[k]), 0};
            }
        }
    }
    found.sure_axes = count_sure_axes(graph, &found.frame);
    return found;
}
