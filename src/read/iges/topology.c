/* Loops (508) of edges (504) between vertices (502). */
#include "read/iges/loops.h"

enum { VERTEX_FIELDS = 3, EDGE_FIELDS = 5, USE_FIELDS = 5, USE_OF_VERTEX = 1 };

struct iges_made {
    uint64_t family;
    uint32_t index; /* in that family's B-rep */
};

typedef struct {
    iges_file *file;
    brep *brep;
    const affine *map;
    uint64_t family;
} topology;

typedef struct {
    const iges_entity *list;
    size_t at; /* its first parameter */
    struct iges_made *made;
} list_item;

/* Follows a pointer to a list and an index into it, from 1. */
static bool find_item(const topology *t, const iges_entity *from, size_t at, int type, list_item *out) {
    size_t each = type == IGES_VERTEX_LIST ? VERTEX_FIELDS : EDGE_FIELDS;
    uint32_t count = 0;
    iges_entity *list = iges_follow(t->file, from, value_at(from, at));
    if (!list || !iges_count(t->file, list, 0, each, &count)) {
        return false;
    }
    double index = value_at(from, at + 1);
    if (list->type != type || !(index >= 1 && index <= count)) {
        iges_fail(t->file, from, "it names an edge or a vertex that is not there");
        return false;
    }
    list->made = list->made ? list->made : NEW(t->file->pool, struct iges_made, count);
    *out = (list_item){list, 1 + each * ((size_t)index - 1), &list->made[(size_t)index - 1]};
    return true;
}

/* This and the next two give NONE after a fault. */
static uint32_t vertex_at(const topology *t, const iges_entity *from, size_t at) {
    list_item item;
    if (!find_item(t, from, at, IGES_VERTEX_LIST, &item)) {
        return NONE;
    }
    if (item.made->family != t->family) {
        *item.made =
            (struct iges_made){t->family, brep_add_vertex(t->brep, map_point(t->map, vector_at(item.list, item.at)))};
    }
    return item.made->index;
}

static uint32_t make_edge(const topology *t, const list_item *item) {
    uint32_t start = vertex_at(t, item->list, item->at + 1);
    uint32_t end = start == NONE ? NONE : vertex_at(t, item->list, item->at + 3);
    double pointer = value_at(item->list, item->at);
    if (end == NONE || pointer == 0) {
        return end == NONE ? NONE : brep_add_edge(t->brep, start, end, NULL);
    }
    curve c;
    if (!iges_curve_at(t->file, t->brep->pool, item->list, pointer, &c)) {
        return NONE;
    }
    c = curve_mapped(c, t->map);
    const vec3 *vertices = t->brep->vertices.at;
    vec3 first = curve_at_fraction(&c, 0);
    vec3 last = curve_at_fraction(&c, 1);
    bool is_backward = 2 * (distance(first, vertices[end]) + distance(last, vertices[start])) <
                       distance(first, vertices[start]) + distance(last, vertices[end]);
    return brep_add_edge_along(t->brep, start, end, is_backward ? curve_reversed(c) : c);
}

static uint32_t edge_at(const topology *t, const iges_entity *loop, size_t at) {
    if (value_at(loop, at) == USE_OF_VERTEX) {
        uint32_t vertex = vertex_at(t, loop, at + 1);
        return vertex == NONE ? NONE : brep_add_edge(t->brep, vertex, vertex, NULL);
    }
    list_item item;
    if (!find_item(t, loop, at + 1, IGES_EDGE_LIST, &item)) {
        return NONE;
    }
    if (item.made->family != t->family) {
        *item.made = (struct iges_made){t->family, make_edge(t, &item)};
    }
    return item.made->index;
}

static bool add_loop(const topology *t, const iges_entity *loop) {
    uint32_t count = 0;
    if (!iges_count(t->file, loop, 0, USE_FIELDS - 1, &count)) {
        return false;
    }
    for (size_t k = 0, at = 1; k < count; k++) {
        uint32_t edge = edge_at(t, loop, at);
        uint32_t in_parameters = 0;
        if (edge == NONE || !iges_count(t->file, loop, at + 4, 2, &in_parameters)) {
            return false;
        }
        brep_add_coedge(t->brep, edge, value_at(loop, at + 3) == 0);
        at += USE_FIELDS + 2 * (size_t)in_parameters;
    }
    brep_end_loop(t->brep);
    return true;
}

bool iges_add_edge_loops(iges_file *file, brep *b, const iges_entity *e, const affine *map, uint64_t family) {
    const topology t = {file, b, map, family};
    uint32_t count = 0;
    if (!iges_count(file, e, 1, 1, &count)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const iges_entity *loop = iges_follow(file, e, value_at(e, 3 + i));
        if (loop && loop->type != IGES_LOOP) {
            return iges_fail(file, e, "the pointer to a loop leads to something else");
        }
        if (!loop || !add_loop(&t, loop)) {
            return false;
        }
    }
    return true;
}
