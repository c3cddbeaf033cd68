/* Geometry that is defined once and placed many times: DXF's blocks, IGES's subfigures and instances. */
#ifndef MODEL_ASSEMBLY_H
#define MODEL_ASSEMBLY_H

#include "model/sink.h"

enum { MOST_INSTANCES = 10000000, MOST_NESTING = 200 };

typedef struct {
    mesh *mesh;     /* or NULL for an insertion */
    uint32_t block; /* that is inserted */
    provenance source;
    affine placement;
    uint32_t columns, rows; /* of a grid of insertions; at least 1 */
    vec3 column_step, row_step;
} member;

typedef struct {
    flat_curve curve;
    provenance source;
} block_curve;

typedef struct {
    const char *name; /* NULL for one that only groups */
    ARRAY(member) members;
    ARRAY(block_curve) curves;
    vec3 base;
    bool is_defined, is_reached;
    const char *external_path; /* its geometry is in that other file */
    /* For assembly_place: */
    enum { BLOCK_FRESH, BLOCK_OPEN, BLOCK_WEIGHED } state;
    double weight;
    uint32_t height;
    uint32_t placings; /* counted up to 2 */
} block;

/* Block 0 is the model. */
typedef struct {
    pool *pool;
    ARRAY(block) blocks;
} assembly;

/* Adds empty blocks as far as needed. The pointer lasts until the next call. */
block *assembly_block(assembly *a, uint32_t index);
void assembly_add_mesh(assembly *a, uint32_t index, mesh *m, const provenance *source);
/* Copies the curve. Not for block 0. */
void assembly_add_curve(assembly *a, uint32_t index, const flat_curve *c, const provenance *source);
/* Sets `is_reached` on the blocks that the model inserts, at any depth. */
void assembly_reach(assembly *a);
/* Sends every mesh and curve once for each insertion. One that is missing, circular, too deep or too many is an error.
 */
void assembly_place(assembly *a, sink *out);

#endif
