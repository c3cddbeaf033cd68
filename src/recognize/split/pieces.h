/* Groups triangles into pieces that are each wound one way. */
#ifndef SPLIT_PIECES_H
#define SPLIT_PIECES_H

#include "base/order.h"
#include "recognize/split/edges.h"

/* A connected piece of a mesh. */
typedef struct {
    bounds box;
    double volume;  /* with the piece wound outward */
    int winding;    /* as stored: 1 outward, -1 inward, 0 mixed */
    bool is_closed; /* with no facet filled in */
    bool is_solid;  /* closed, with or without */
    uint32_t host;  /* the piece whose cavity this is, or NONE */
} piece;

typedef struct {
    const mesh *mesh;
    uint32_t *twin;      /* for each half-edge, the one it joins, or NONE */
    uint8_t *is_flipped; /* for each triangle: it must be reversed to face outward */
    grouping triangles;  /* of each piece */
    grouping cavities;   /* of each piece */
    piece *pieces;
    uint32_t count;
    bool is_unmeasured; /* one closed piece, wound one way: split_extract, which finds its volume, turns it outward */
    bool has_junctions; /* edges of more than two triangles */
    uint32_t repeats;   /* triangles that only repeated others, and were left out */
    uint32_t flattened; /* triangles with no width, which were left out */
    uint32_t filled;    /* triangles that were added for missing facets */
    uint32_t *new_point, *new_triangle, *new_patch; /* renumbering, for split_extract */
} mesh_pieces;

/* Takes over `rings`, and sets `twin`, `is_flipped` and `count`. Returns each triangle's piece, or NONE for
   a repeat. */
uint32_t *pieces_assemble(pool *owner, mesh_pieces *pieces, edge_rings rings);

#endif
