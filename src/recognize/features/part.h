/* What the steps of feature recognition share, and the steps in order. */
#ifndef FEATURES_PART_H
#define FEATURES_PART_H

#include "base/box_tree.h"
#include "recognize/features/features.h"
#include "recognize/forms/forms.h"

enum { MOST_FEATURE_FACES = 96 }; /* in a feature that a pattern matches */

typedef struct {
    pool *pool;
    const face_graph *graph;
    feature_array features;
    uint32_t *feature_of; /* for each face, or NONE */
    face_frame axes;
    ray_caster rays;
    const uint8_t *use; /* for each face: what the form makes of it */
    stock stock;
    uint8_t *is_stock;  /* for each face */
    bool has_side[6];   /* the stock's +x, +y, +z, -x, -y, -z sides that some face still lies in */
    uint32_t *group_of; /* for each face */
    uint32_t group_count;
    uint8_t *is_obstacle;  /* for each face: it is no stock, boss or hole */
    index_array obstacles; /* their triangles, listed on first use */
    box_tree obstacle_tree;
} part;

static inline bool is_unclaimed(const part *p, uint32_t f) {
    return f != NONE && p->feature_of[f] == NONE && !p->is_stock[f] && p->use[f] != USE_FORM;
}

static inline bool is_sharp(const shell *s, const border *b) {
    return dot(shell_normal(s, b->edge / 3), shell_normal(s, s->twin[b->edge] / 3)) < cos(SHARP_TURN);
}

/* bosses.c */
void find_bosses(part *p);
/* stock.c */
void find_stock(part *p);
bool is_square_to_stock(const part *p, vec3 direction, double slack);
/* groups.c: the faces that one cut would leave. */
void find_groups(part *p);
/* Whether the faces `others` lie on the air side of every face in `faces`, and the other way round. */
bool face_each_other(const face_graph *graph, const uint32_t *faces, uint32_t count, const uint32_t *others,
                     uint32_t other_count);
/* A cut has a real edge somewhere, or runs into the stock. Pieces of a smooth free-form surface do neither. */
bool stands_out(const part *p, const uint32_t *faces, uint32_t count);
/* Calls `visit` for the pairs among `faces` that lie on one surface. Time is linear but for the sort. */
void for_same_surface(const part *p, const index_array *faces, void (*visit)(void *user, uint32_t a, uint32_t b),
                      void *user);
/* holes.c */
void find_holes(part *p);
/* cuts.c */
void find_cuts(part *p, const catalogue *patterns);
/* clearance.c: whether nothing but bosses stands in a cut that has these faces. */
bool is_clear(part *p, const feature *cut, const uint32_t *faces, uint32_t count);

#endif
