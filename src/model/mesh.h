/* What every reader produces: triangles on shared points, in any order and winding. */
#ifndef MODEL_MESH_H
#define MODEL_MESH_H

#include "base/delaunay.h"
#include "model/patch.h"

/* How the coordinates were rounded when they were written. */
typedef struct {
    double decimal; /* the unit of the last digit, or 0 when they look exact */
    double binary;  /* the spacing of single precision, or 0 */
    double typed;   /* the unit of the last decimal of numbers so short that they look exact, or 0 */
    double welded;  /* the furthest that welding moved a corner */
} rounding;

/* Set `pool` and zero the rest. */
typedef struct {
    pool *pool;
    vec3_array points;
    triangle_array triangles;
    ARRAY(patch) patches;
    index_array patch_of; /* for each triangle, or empty when there are no patches */
    real_array welded;    /* for each point, how far the corners came that mesh_weld moved to it; or empty */
    uint32_t filled;      /* the last so many triangles stand in for missing facets */
    uint32_t *slots;      /* hash table of `points` */
    uint32_t slot_count, first_hashed;
    bool is_one_body;    /* its pieces are never separate bodies, and any inner one is a cavity */
    bool is_watertight;  /* its maker has joined all that belongs together, so it is not repaired; as with patches */
    bool knows_rounding; /* else `rounding` is judged from each body's own points */
    rounding rounding;
    uint32_t placings; /* by an assembly, counted up to 2; at that, what is found in it is worth keeping */
    void *memo;        /* the receiver's, for that purpose; lives in `pool` */
} mesh;

void mesh_clear(mesh *m);
/* Empties it and frees its arrays. */
void mesh_release(mesh *m);
mesh *mesh_copy(pool *owner, const mesh *m);
/* Also maps its patches and its rounding. */
void mesh_map(mesh *m, const affine *map);
/* The index of a point, added if no equal one is there. */
uint32_t mesh_point(mesh *m, vec3 p);
/* The same for up to MOST_BATCHED points, whose lookups then overlap. */
enum { MOST_BATCHED = 128 };
void mesh_points(mesh *m, const vec3 *points, uint32_t count, uint32_t *indices);
/* Makes room for so many more points at once. */
void mesh_reserve(mesh *m, uint32_t more_points);
/* Frees the hash table. Points added afterwards are not matched with earlier ones. */
void mesh_forget_slots(mesh *m);
/* Triangles that follow belong to this patch. */
void mesh_start_patch(mesh *m, patch description);
/* A triangle with a repeated corner is no triangle, and is left out. */
void mesh_triangle(mesh *m, uint32_t a, uint32_t b, uint32_t c);
/* Removes those that have come to repeat a corner since. */
void mesh_drop_collapsed(mesh *m);
/* Moves each corner from point v to point `target[v]`, and drops the triangles that collapse. */
void mesh_weld(mesh *m, const uint32_t *target);
void mesh_quad(mesh *m, uint32_t a, uint32_t b, uint32_t c, uint32_t d);
/* Any simple polygon, convex or not. */
void mesh_polygon(mesh *m, const uint32_t *corners, uint32_t count);
/* Covers what an odd number of nearly flat loops enclose, wound about `normal`. False when they cross. */
bool mesh_fill(mesh *m, const uint32_t *corners, const uint32_t *loop_ends, uint32_t loop_count, vec3 normal);

/* Faces by their coordinates, held back so that the lookups of many points can overlap. A triangle repeats its
   third corner. Set `count` to 0, and flush before the mesh is used. */
enum { QUEUED_FACES = MOST_BATCHED / 4 };
typedef struct {
    vec3 corners[QUEUED_FACES][4];
    uint32_t count;
} face_queue;

void mesh_flush(mesh *m, face_queue *queue);

rounding rounding_of(const vec3 *points, uint32_t count);
/* As its maker gave it, or else of all its points. */
rounding mesh_rounding(const mesh *m);
rounding rounding_scaled(rounding r, double factor);

/* Half-edge 3t + k of triangle t runs from its corner k to the next. */
_Static_assert(sizeof(triangle) == 3 * sizeof(uint32_t), "triangles are read as one array of corners");
static inline uint32_t edge_next(uint32_t e) {
    return e + 1 - 3U * (e % 3 == 2);
}
static inline uint32_t edge_from(const triangle *triangles, uint32_t e) {
    return ((const uint32_t *)triangles)[e];
}
static inline uint32_t edge_to(const triangle *triangles, uint32_t e) {
    return edge_from(triangles, edge_next(e));
}
static inline uint32_t edge_apex(const triangle *triangles, uint32_t e) {
    return edge_from(triangles, e - 1 + 3U * (e % 3 == 0));
}

static inline bool is_collapsed(triangle t) {
    return t.v[0] == t.v[1] || t.v[1] == t.v[2] || t.v[2] == t.v[0];
}
/* Along the normal, and twice the area long. */
static inline vec3 triangle_vector(const vec3 *points, triangle t) {
    return cross(sub(points[t.v[1]], points[t.v[0]]), sub(points[t.v[2]], points[t.v[0]]));
}
static inline vec3 triangle_center(const vec3 *points, triangle t) {
    return scale(add(add(points[t.v[0]], points[t.v[1]]), points[t.v[2]]), 1.0 / 3);
}
static inline double triangle_length(const vec3 *points, triangle t) {
    vec3 a = sub(points[t.v[1]], points[t.v[0]]);
    vec3 b = sub(points[t.v[2]], points[t.v[0]]);
    return sqrt(greater(greater(dot(a, a), dot(b, b)), dot(sub(a, b), sub(a, b))));
}
/* A triangle no wider than the noise has no normal to speak of. */
static inline bool is_sliver(const vec3 *points, triangle t, double noise) {
    return norm(triangle_vector(points, t)) <= noise * triangle_length(points, t);
}

#endif
