/* The sides of a solid's triangles, by their two mesh points. */
#ifndef BREP_SIDES_H
#define BREP_SIDES_H

#include "base/pool.h"

#include <stdbool.h>

typedef struct {
    uint32_t low, high; /* its points; the same in an empty slot */
    uint32_t patch;     /* the last that had it, or NONE */
    uint32_t middle;    /* the index of the point that its parabola passes through, or NONE when it is straight */
    uint32_t split;     /* the mesh point at which the patch `splitter` has halved it */
    uint32_t splitter;
} triangle_side;

/* Set `pool` and zero the rest. */
typedef struct {
    pool *pool;
    triangle_side *slots;
    uint32_t count, slot_count;
} side_table;

/* Makes room for this many in all. */
void sides_reserve(side_table *table, size_t count);
/* Adds it if need be, with NONE throughout. The pointer lasts until the next call. a and b differ. */
triangle_side *sides_get(side_table *table, uint32_t a, uint32_t b, bool *is_new);

#endif
