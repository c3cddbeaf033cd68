/* A bend is two cylinders on one axis, a thickness apart. Unfolded, it is as long as the arc of its neutral line, which
   lies at the k-factor of the thickness from its inside. */
#include "recognize/forms/unfold.h"

#include "model/edge2.h"

#define THICKNESS_SLACK 0.02 /* of the thickness: the axis of a short arc is fitted no better */

static vec3 middle_of_arc(const face *it) {
    return rotate_about(it->arc_start, it->surface.axis, it->arc / 2);
}

static bool lies_behind(const skin *side, const face *own, const face *other) {
    double thickness =
        own->is_hollow ? other->surface.radius - own->surface.radius : own->surface.radius - other->surface.radius;
    double slack = CLEAR_OF_NOISE * side->finder->graph->tolerance + THICKNESS_SLACK * thickness;
    vec2 apart = meridian_of(&own->surface, face_axis_point(other, (other->low + other->high) / 2), NULL);
    return thickness > slack && (side->thickness == 0 || fabs(thickness - side->thickness) <= slack) &&
           apart.x <= slack && norm(cross(own->surface.axis, other->surface.axis)) <= MOST_NOISE_ANGLE &&
           apart.y > own->low - thickness && apart.y < own->high + thickness &&
           face_arc_holds(own, middle_of_arc(other));
}

/* The cylinder on the other side of the sheet, or NONE. */
static uint32_t inside_out(const skin *side, uint32_t f) {
    const face_graph *graph = side->finder->graph;
    const face *own = &graph->faces[f];
    for (uint32_t other = 0; other < graph->count && own->surface.kind == SURFACE_CYLINDER && own->arc < TURN;
         other++) {
        const face *it = &graph->faces[other];
        if (it->surface.kind == SURFACE_CYLINDER && it->is_hollow != own->is_hollow && it->arc < TURN &&
            lies_behind(side, own, it)) {
            return other;
        }
    }
    return NONE;
}

static double neutral_radius(const skin *side, const placement *at) {
    return at->inner_radius + side->finder->k_factor * side->thickness;
}

/* From the bend's start, with what the next flange or noise may add at either end. */
static double turned_by(const face *it, const placement *at, vec3 radial) {
    double spare = (TURN - it->arc) / 2;
    return positive_angle(atan2(dot(radial, at->onward), dot(radial, at->radial)) + spare) - spare;
}

vec2 skin_flatten(const skin *side, uint32_t f, vec3 p) {
    const face *it = &side->finder->graph->faces[f];
    const placement *at = &side->placements[f];
    if (it->surface.kind == SURFACE_CYLINDER) {
        vec3 radial;
        vec3 start =
            along(face_axis_point(it, meridian_of(&it->surface, p, &radial).y), at->radial, it->surface.radius);
        p = along(start, at->onward, turned_by(it, at, radial) * neutral_radius(side, at));
    }
    return flatten(point_in(&at->frame, p));
}

/* The frame of a flange that goes on from the end of a bend. */
static affine frame_after(const skin *side, uint32_t f) {
    const face *it = &side->finder->graph->faces[f];
    const placement *at = &side->placements[f];
    vec3 axis = cross(at->radial, at->onward);
    vec3 end = along(face_axis_point(it, it->low), rotate_about(at->radial, axis, at->angle), it->surface.radius);
    affine frame = {rotate_about(at->frame.x, axis, at->angle), rotate_about(at->frame.y, axis, at->angle),
                    rotate_about(at->frame.z, axis, at->angle), ZERO3};
    frame.origin = sub(end, map_flat(&frame, skin_flatten(side, f, end)));
    return frame;
}

static void add_face(skin *side, uint32_t f, placement at) {
    side->is_skin[f] = 1;
    side->placements[f] = at;
    PUSH(side->finder->pool, side->faces, f);
}

/* The flanges give the angle more surely than the ends of a meshed arc do. */
static void add_bend(skin *side, uint32_t f, const affine *from) {
    const face_graph *graph = side->finder->graph;
    const face *it = &graph->faces[f];
    placement at = {.frame = *from, .inside_out = inside_out(side, f), .angle = it->arc};
    at.radial = unit(reject(scale(from->z, it->is_hollow ? -1 : 1), it->surface.axis));
    if (at.inside_out == NONE) {
        return;
    }
    const surface *other = &graph->faces[at.inside_out].surface;
    side->thickness = side->thickness > 0 ? side->thickness : fabs(other->radius - it->surface.radius);
    at.inner_radius = lesser(other->radius, it->surface.radius);
    at.onward = unit(reject(middle_of_arc(it), at.radial));
    FOR_BORDERS (b, &graph->regions, f) {
        const surface *next = &graph->faces[b->other].surface;
        double angle = turned_by(it, &at, scale(next->axis, it->is_hollow ? -1 : 1));
        at.angle = b->kind == EDGE_SMOOTH && next->kind == SURFACE_PLANE && angle > it->arc / 2 ? angle : at.angle;
    }
    add_face(side, f, at);
}

/* A flange that is reached a second time, as past a slot in a bend, must come to lie in the same place. */
static bool go_on_from(skin *side, uint32_t f) {
    const face_graph *graph = side->finder->graph;
    const face *own = &graph->faces[f];
    bool is_bend = own->surface.kind == SURFACE_CYLINDER;
    affine frame = is_bend ? frame_after(side, f) : side->placements[f].frame;
    FOR_BORDERS (b, &graph->regions, f) {
        const face *next = &graph->faces[b->other];
        vec3 at = midpoint(edge_start(graph->shell, b->edge), edge_end(graph->shell, b->edge));
        vec3 radial;
        meridian_of(&own->surface, at, &radial);
        if (b->kind != EDGE_SMOOTH || (is_bend && turned_by(own, &side->placements[f], radial) < own->arc / 2)) {
            continue;
        }
        if (side->is_skin[b->other]) {
            if (distance2(skin_flatten(side, f, at), skin_flatten(side, b->other, at)) > side->thickness / 2) {
                return false;
            }
        } else if (next->surface.kind == SURFACE_CYLINDER) {
            add_bend(side, b->other, &frame);
        } else if (next->surface.kind == SURFACE_PLANE && is_bend) {
            add_face(side, b->other, (placement){.frame = frame});
        }
    }
    return true;
}

bool skin_unfold(skin *side, uint32_t flange) {
    const face_graph *graph = side->finder->graph;
    side->is_skin = NEW(side->finder->pool, uint8_t, graph->count);
    side->placements = NEW(side->finder->pool, placement, graph->count);
    add_face(side, flange,
             (placement){.frame = frame_about(graph->faces[flange].surface.origin, graph->faces[flange].surface.axis)});
    for (uint32_t i = 0; i < side->faces.count; i++) {
        if (!go_on_from(side, side->faces.at[i])) {
            return false;
        }
    }
    return side->faces.count > 1;
}
