/* What the steps of feature recognition share, and the steps in order. */
#ifndef FEATURES_PART_H
#define FEATURES_PART_H

#include "model/shape.h"
#include "recognize/features/breaks.h"
#include "recognize/features/catalogue.h"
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
    vec3 milling_axis;        /* floors that face this way are taken first */
    const edge_break *breaks; /* for each face */
    uint8_t *is_boss;         /* likewise */
    uint8_t *is_on_boss;      /* likewise: it is a boss, or cut into one, and no part of the stock */
    uint8_t *is_passable;     /* likewise: it may stand in a cut */
    sweep_array blank;
} part;

static inline bool is_unclaimed(const part *p, uint32_t f) {
    return f != NONE && p->feature_of[f] == NONE && !p->is_stock[f] && p->use[f] != USE_FORM;
}

static inline bool is_sharp(const shell *s, const border *b) {
    return dot(shell_normal(s, b->edge / 3), shell_normal(s, s->twin[b->edge] / 3)) < cos(SHARP_TURN);
}

/* bosses.c */
void features_find_bosses(part *p);
/* stock.c */
void features_find_stock(part *p);
bool stock_is_square_to(const part *p, vec3 direction, double slack);
/* groups.c: the faces that one cut would leave. */
void features_find_groups(part *p);
/* Whether the faces `others` lie on the air side of every face in `faces`, and the other way round. */
bool groups_face_each_other(const face_graph *graph, const uint32_t *faces, uint32_t count, const uint32_t *others,
                            uint32_t other_count);
/* A cut has a real edge somewhere, or runs into the stock. Pieces of a smooth free-form surface do neither. */
bool groups_stands_out(const part *p, const uint32_t *faces, uint32_t count);
/* Calls `visit` for the pairs among `faces` that lie on one surface. Time is linear but for the sort. */
void groups_for_same_surface(const part *p, const index_array *faces, void (*visit)(void *user, uint32_t a, uint32_t b),
                             void *user);
/* holes.c */
void features_find_holes(part *p);
/* cuts.c */
void features_find_cuts(part *p, const catalogue *patterns);
/* chains.c: `only_round` leaves straight and hollow edge breaks to the patterns and the cuts. */
void features_find_chains(part *p, bool only_round);
void features_add_break_sweeps(part *p);
/* floors.c */
void features_find_floors(part *p, bool only_pockets);
/* through.c */
typedef enum { THROUGH_PASSAGE, THROUGH_NOTCH_IN_FACE, THROUGH_ANY_NOTCH } through_kind;
void features_find_through(part *p, through_kind wanted);
/* Adds the corners of `box` between an open loop's last point and its first, and returns how many. */
uint32_t features_close_mouth(const part *p, bounds box, outline *loop);
/* prism.c */
vec2 features_centroid(pool *owner, const outline *loop);
/* blank.c */
void features_find_outline(part *p, const form *made);
/* The stock leaves out bosses, but not those that are most of the part. */
void features_stock_tall_bosses(part *p);

/* clearance.c: whether nothing but bosses and its islands stands in a cut that has these faces. */
bool features_is_clear(part *p, const feature *cut, const uint32_t *faces, uint32_t count);
/* Whether the faces, and most of those round them, are no facets of a surface that nothing fitted. */
bool features_are_sound(const part *p, const uint32_t *faces, uint32_t count);
/* Widens the z of `box` to the face beyond any chamfer or fillet on a wall's rim. */
void features_reach_over_rim(const part *p, uint32_t wall, const affine *frame, bounds *box);
/* Sets each feature's `leads`. */
void features_find_leads(part *p);

#endif
