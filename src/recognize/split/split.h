/* From a heap of triangles to the bodies in it. */
#ifndef SPLIT_SPLIT_H
#define SPLIT_SPLIT_H

#include "base/order.h"
#include "model/shell.h"

/* A connected piece of a mesh. */
typedef struct {
    bounds box;
    double volume; /* with the piece wound outward */
    int winding;   /* as stored: 1 outward, -1 inward, 0 mixed */
    bool is_closed;
    bool is_uniform; /* all its triangles are stored the same way round */
    uint32_t host;   /* the piece whose cavity this is, or NONE */
} piece;

typedef struct {
    const mesh *mesh;
    uint32_t *mate;      /* for each half-edge, the one it joins, or NONE */
    uint8_t *is_flipped; /* for each triangle: it must be reversed to face outward */
    grouping triangles;  /* of each piece */
    grouping cavities;   /* of each piece */
    piece *pieces;
    uint32_t count;
    bool has_junctions;                             /* edges of more than two triangles */
    uint32_t repeats;                               /* triangles that only repeated others, and were left out */
    uint32_t *new_point, *new_triangle, *new_patch; /* renumbering, for split_extract */
} mesh_pieces;

/* Repairs the mesh in place, and finds its pieces. Each piece without a host is a body. */
mesh_pieces split_mesh(pool *owner, mesh *m);
/* Copies a body out, with its cavities, through a linear map. */
shell split_extract(pool *owner, const mesh_pieces *pieces, uint32_t index, const affine *map);

#endif
