/* A surface under a grid whose cells are each nearly flat. Places on it are counted in cells, so that triangles
   that are well shaped there are as long as the surface is straight. */
#ifndef BREP_GRID_H
#define BREP_GRID_H

#include "read/brep/parametric.h"

typedef struct {
    double low, high;        /* in cells; either may be infinite */
    double first, per_cell;  /* the parameter at cell 0, and its step where that is even */
    const double *fractions; /* else how far through the range each cell starts */
    bool wraps;
    bool is_straight; /* an analytic direction that needs no cells: the place is a length */
    bool has_pole[2]; /* the whole side at the low or the high end is one point */
    vec3 pole[2];
} grid_axis;

typedef struct {
    vec2 place;
    vec3 point;
} grid_node;

typedef struct {
    pool *pool;
    parametric surface;
    affine inverse;
    grid_axis x, y;  /* it is x that goes round, if either does, and y that ends in poles */
    bool is_swapped; /* x is v and y is u */
    double size;     /* of the surface, unless it is endless */
    double slack;    /* how far from the surface a point may be without a wider search */
    ARRAY(grid_node) seeds;
} surface_grid;

/* The points of the face's edges choose a sphere's axis, the sheet of a cone or torus, and an extrusion's length. */
surface_grid grid_create(pool *owner, const parametric *s, const vec3 *points, uint32_t count);
void grid_swap(surface_grid *g);

vec3 grid_point(const surface_grid *g, vec2 place);
/* The point halfway between two places, by the surface's own parameters. */
vec3 grid_middle(const surface_grid *g, vec2 a, vec2 b);
/* The place that is nearest to p, and how far that is. `near` is a guess, or NULL. Only a surface that is not
   analytic gives the `foot` there. */
vec2 grid_locate(surface_grid *g, vec3 p, const vec2 *near, double *miss, vec3 *foot);

static inline double grid_period(const grid_axis *a) {
    return a->wraps ? a->high - a->low : 0;
}

#endif
