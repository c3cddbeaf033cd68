/* The attributed adjacency graph (Joshi and Chang, 1988): faces on simple surfaces, joined by convex, concave
   and smooth edges. Every input format arrives here, so recognition is written once. */
#ifndef MODEL_FACE_GRAPH_H
#define MODEL_FACE_GRAPH_H

#include "model/partition.h"

typedef struct {
    surface surface;  /* a plane's normal points out of the material */
    bool is_hollow;   /* the material is outside the curved surface, as round a hole */
    bool is_stand_in; /* its surface was not read */
    bool is_facet;    /* a small piece of a smooth surface that nothing fitted, and no face of the design */
    double area;
    double deviation;     /* of the worst vertex from the surface */
    double sag;           /* of the worst triangle from the surface */
    double angle_slack;   /* how far, in radians, noise may have turned its normal or axis */
    double missed_volume; /* between the triangles and the surface */
    /* For curved faces only: */
    double low, high; /* heights along the axis */
    double near, far; /* distances from the axis */
    vec3 arc_start;   /* the face runs anticlockwise about the axis from this direction */
    double arc;       /* for so far; TURN when it goes all the way round */
    double step;      /* the widest angle between neighbouring vertices */
} face;

typedef struct {
    const shell *shell;
    partition regions;
    face *faces;
    uint32_t count;
    double tolerance;
    uint8_t *edge_marks; /* a byte for each half-edge, for any walk that leaves them all 0 again */
} face_graph;

static inline vec3 face_normal(const face *f, vec3 p) {
    return scale(surface_normal(&f->surface, p), f->is_hollow ? -1 : 1);
}
static inline vec3 face_axis_point(const face *f, double height) {
    return along(f->surface.origin, f->surface.axis, height);
}

static inline uint32_t face_border_count(const face_graph *graph, uint32_t f) {
    return graph->regions.first_border[f + 1] - graph->regions.first_border[f];
}
static inline double face_angle_slack(const face_graph *graph, uint32_t f) {
    return graph->faces[f].angle_slack;
}
/* The face across a half-edge, or NONE. */
static inline uint32_t face_beyond(const face_graph *graph, uint32_t e) {
    return graph->shell->twin[e] == NONE ? NONE : graph->regions.region_of[graph->shell->twin[e] / 3];
}
/* Whether it reaches no further in any direction than the vertices of its boundary, which are far fewer to visit. */
static inline bool face_is_held_by_boundary(const face_graph *graph, uint32_t f) {
    return graph->faces[f].surface.kind == SURFACE_PLANE && group_size(&graph->regions.boundary, f) > 0;
}
/* Such a face depends on the mesher, and may differ between two copies of one part. */
static inline bool face_is_unsure(const face *f) {
    return f->is_facet || f->surface.kind == SURFACE_FREE;
}

/* Widens `box` to hold a face's vertices, as seen in `frame`. */
void face_extend_bounds(const face_graph *graph, uint32_t f, const affine *frame, bounds *box);
/* The least (x) and greatest (y) height of its vertices along an axis. */
vec2 face_span(const face_graph *graph, uint32_t f, vec3 axis);
/* Whether a direction from the axis lies within a curved face's arc. */
bool face_arc_holds(const face *f, vec3 direction);
/* Whether two flat or two cylindrical faces lie on one surface, and face the same way. */
bool faces_share_surface(const face_graph *graph, uint32_t a, uint32_t b);
/* Whether a face is a surface of revolution about the line; a plane is when it is square to it. */
bool face_is_coaxial(const face_graph *graph, uint32_t f, vec3 origin, vec3 axis);
/* How much of a cylinder's arc, in radians, a tangent plane may have taken at one end as lying within the noise. */
double face_tangent_slack(const face_graph *graph, uint32_t f);

#endif
