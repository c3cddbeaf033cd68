/* Joins open curves into a network of nodes and links. */
#ifndef FLAT_JOIN_H
#define FLAT_JOIN_H

#include "recognize/flat/layout.h"

typedef struct {
    uint32_t node[2];
    double bulge;
    uint32_t curve;
    uint32_t ring; /* shared by links that close a loop end to end with no branch; else NONE */
} network_link;

typedef struct {
    pool *pool;
    flat_layout *layout;
    vec2_array nodes;
    ARRAY(network_link) links;
    /* For each node: */
    uint32_t *degree;
    uint32_t *link_sum; /* the exclusive or of its links' indices, which names the last one that is left */
    double *bent_by;    /* as in a flat_loop; NULL if no gap was closed */
} network;

static inline edge2 network_edge(const network *net, const network_link *link) {
    return (edge2){net->nodes.at[link->node[0]], net->nodes.at[link->node[1]], link->bulge};
}
static inline uint32_t far_node(const network_link *link, uint32_t node) {
    return link->node[0] ^ link->node[1] ^ node;
}

/* Curves that are closed by themselves go straight to the layout's loops. Frees `edges`. */
network network_join(pool *owner, flat_layout *layout, drawn_edges *edges);

#endif
