/* Catmull and Clark (1978), with the sharp edges of Hoppe and others (1994). Open edges are sharp. */
#include "read/dxf/subdivide.h"

typedef struct {
    uint32_t low, high, faces;
    vec3 face_sum;
    double sharpness;
} cage_edge;
typedef struct {
    vec3 face_sum, neighbour_sum, sharp_sum;
    uint32_t faces, edges, sharp_edges;
} cage_vertex;

typedef struct {
    pool *pool;
    ARRAY(cage_edge) edges;
    index_array next; /* with `head`, lists of the edges by their lower end */
    uint32_t *head;
} edge_table;

static uint32_t edge_between(edge_table *table, uint32_t a, uint32_t b) {
    const int most_searched = 1000; /* past this many edges at a point, the mesh is split there */
    cage_edge wanted = {.low = a < b ? a : b, .high = a < b ? b : a};
    int searched = 0;
    for (uint32_t e = table->head[wanted.low]; e < table->edges.count && searched++ < most_searched;
         e = table->next.at[e]) {
        if (table->edges.at[e].high == wanted.high) {
            return e;
        }
    }
    PUSH(table->pool, table->next, table->head[wanted.low]);
    PUSH(table->pool, table->edges, wanted);
    return table->head[wanted.low] = table->edges.count - 1;
}

static vec3 moved_vertex(const cage_vertex *v, vec3 p) {
    if (v->sharp_edges > 2 || v->edges < 3 || v->faces == 0) {
        return p;
    }
    if (v->sharp_edges == 2) {
        return along(scale(p, 0.75), v->sharp_sum, 0.125);
    }
    double n = v->edges;
    return along(along(scale(p, (n - 2) / n), v->neighbour_sum, 1 / (n * n)), v->face_sum, 1 / (n * v->faces));
}

/* The fine cage's points are the old ones, then one for each face, then one for each edge. */
static void split_faces(pool *owner, const cage *coarse, edge_table *table, cage_vertex *vertices, cage *fine) {
    uint32_t first_edge_point = coarse->points.count + coarse->ends.count;
    for (uint32_t f = 0, first = 0; f < coarse->ends.count; first = coarse->ends.at[f++]) {
        const uint32_t *corners = coarse->corners.at + first;
        uint32_t n = coarse->ends.at[f] - first;
        vec3 center = ZERO3;
        for (uint32_t k = 0; k < n; k++) {
            center = along(center, coarse->points.at[corners[k]], 1.0 / n);
        }
        PUSH(owner, fine->points, center);
        for (uint32_t k = 0; k < n; k++) {
            uint32_t leaving = edge_between(table, corners[k], corners[(k + 1) % n]);
            uint32_t arriving = edge_between(table, corners[(k + n - 1) % n], corners[k]);
            table->edges.at[leaving].faces++;
            table->edges.at[leaving].face_sum = add(table->edges.at[leaving].face_sum, center);
            vertices[corners[k]].faces++;
            vertices[corners[k]].face_sum = add(vertices[corners[k]].face_sum, center);
            const uint32_t quad[4] = {corners[k], first_edge_point + leaving, coarse->points.count + f,
                                      first_edge_point + arriving};
            for (int i = 0; i < 4; i++) {
                PUSH(owner, fine->corners, quad[i]);
            }
            PUSH(owner, fine->ends, fine->corners.count);
        }
    }
}

static void split_edge(pool *owner, const cage *coarse, const cage_edge *edge, cage_vertex *vertices, cage *fine) {
    const uint32_t ends[2] = {edge->low, edge->high};
    bool is_sharp = edge->faces != 2 || edge->sharpness != 0;
    vec3 middle = midpoint(coarse->points.at[edge->low], coarse->points.at[edge->high]);
    for (int k = 0; k < 2 && edge->faces; k++) {
        cage_vertex *v = &vertices[ends[k]];
        v->edges++;
        v->neighbour_sum = add(v->neighbour_sum, coarse->points.at[ends[1 - k]]);
        v->sharp_edges += is_sharp;
        v->sharp_sum = along(v->sharp_sum, coarse->points.at[ends[1 - k]], is_sharp);
        if (edge->sharpness < 0 || edge->sharpness > 1) {
            PUSH(owner, fine->creases, (crease){ends[k], fine->points.count, edge->sharpness - 1});
        }
    }
    PUSH(owner, fine->points, is_sharp ? middle : along(scale(middle, 0.5), edge->face_sum, 0.25));
}

cage dxf_subdivide(pool *owner, const cage *coarse) {
    pool *scratch = pool_child(owner);
    edge_table table = {.pool = scratch, .head = pool_indices(scratch, coarse->points.count)};
    cage_vertex *vertices = NEW(scratch, cage_vertex, coarse->points.count);
    cage fine = {0};
    for (uint32_t v = 0; v < coarse->points.count; v++) {
        PUSH(owner, fine.points, coarse->points.at[v]);
    }
    split_faces(owner, coarse, &table, vertices, &fine);
    for (uint32_t i = 0; i < coarse->creases.count; i++) {
        uint32_t e = edge_between(&table, coarse->creases.at[i].from, coarse->creases.at[i].to);
        table.edges.at[e].sharpness = coarse->creases.at[i].levels;
    }
    for (uint32_t e = 0; e < table.edges.count; e++) {
        split_edge(owner, coarse, &table.edges.at[e], vertices, &fine);
    }
    for (uint32_t v = 0; v < coarse->points.count; v++) {
        fine.points.at[v] = moved_vertex(&vertices[v], coarse->points.at[v]);
    }
    pool_destroy(scratch);
    return fine;
}
