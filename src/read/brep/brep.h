/* A boundary representation: faces bounded by loops of coedges, which run along shared edges between shared
   vertices (Weiler, "Topological structures for geometric modeling", 1986). ACIS, IGES and STEP are translated
   into it. Make a face by adding coedges, ending each loop, and then ending the face. */
#ifndef BREP_BREP_H
#define BREP_BREP_H

#include "read/brep/parametric.h"

typedef enum {
    EDGE_ON_CURVE,
    EDGE_UNKNOWN,  /* its curve was not read, and a straight line stands in */
    EDGE_AT_POINT, /* it only marks a vertex inside its face, such as an apex */
    EDGE_COLLAPSED /* sewing has made its ends one */
} brep_edge_state;

typedef struct {
    curve curve; /* its range runs from the start to the end */
    uint32_t start, end;
    uint32_t use_count;
    brep_edge_state state;
} brep_edge;

typedef struct {
    uint32_t edge, face;
    uint32_t next; /* round its loop */
    bool is_reversed;
} brep_coedge;

/* Loops on a closed surface bound two faces. This says which is meant, and comes before their direction. */
typedef struct {
    enum { LANDMARK_NONE, LANDMARK_INSIDE, LANDMARK_OUTSIDE } kind;
    vec3 point;
} landmark;

typedef struct {
    const parametric *surface; /* NULL when it was not read */
    bool is_reversed;          /* it faces against the surface's normal; seen from its front it is left of its loops */
    bool has_outer;            /* one of the loops encloses the others in the parameters, whichever way it runs */
    landmark landmark;
    uint32_t part;  /* loose faces of one part are sewn to each other before any others */
    uint32_t label; /* the reader's own, for messages */
    uint32_t first_loop, loop_count;
} brep_face;

/* Set `pool` and zero the rest. */
typedef struct {
    pool *pool;
    vec3_array vertices;
    ARRAY(brep_edge) edges;
    ARRAY(brep_coedge) coedges;
    index_array loops; /* the first coedge of each */
    ARRAY(brep_face) faces;
    uint32_t open_coedges, open_loops; /* how many of the last belong to no loop, or no face, yet */
} brep;

uint32_t brep_add_vertex(brep *b, vec3 p);
/* `c` is trimmed already. With NULL the edge is straight. */
uint32_t brep_add_edge(brep *b, uint32_t start, uint32_t end, const curve *c);
/* Trims `c` to the vertices. */
uint32_t brep_add_edge_along(brep *b, uint32_t start, uint32_t end, curve c);
void brep_add_coedge(brep *b, uint32_t edge, bool is_reversed);
void brep_end_loop(brep *b);
/* A loop of curves that share no vertices with other faces yet. Writers mix up their order and direction. */
void brep_add_loose_loop(brep *b, curve *curves, uint32_t count);
/* Whether they make a loop with no gap to speak of. Puts them in order, and drops those that are points. */
bool brep_curves_close(curve *curves, uint32_t *count);
/* The sides of a surface that is not analytic. */
void brep_add_natural_loop(brep *b, const parametric *s);
/* Copies the surface. What that points to must last as long as `b`. */
void brep_end_face(brep *b, brep_face face);
/* Forgets the loops and coedges of a face that turned out to be damaged. */
void brep_drop_face(brep *b);
/* Moves all that has been added since `before`, which is an earlier copy of `*b`. */
void brep_map_since(brep *b, const brep *before, const affine *map);

static inline uint32_t brep_coedge_start(const brep *b, const brep_coedge *c) {
    return c->is_reversed ? b->edges.at[c->edge].end : b->edges.at[c->edge].start;
}

#endif
