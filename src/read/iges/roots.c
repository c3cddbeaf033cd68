/* Which entities stand for themselves, and not as part of another. */
#include "read/iges/roots.h"

#include "read/iges/geometry.h"

/* Where an entity's pointers to bodies and surfaces are: from `first`, at every `stride`, as many as the
   parameter `counted_by` says plus `extra`. */
static const struct {
    int type, first, stride, counted_by, extra;
} REFERENCES[] = {
    {140, 4, 1, -1, 1}, {141, 2, 1, -1, 1}, {142, 1, 1, -1, 1}, {143, 1, 1, -1, 1}, {144, 0, 1, -1, 1},
    {180, 1, 1, 0, 0},  {184, 1, 1, 0, 0},  {186, 0, 1, -1, 1}, {186, 3, 2, 2, 0},  {308, 3, 1, 2, 0},
    {402, 1, 1, 0, 0},  {408, 0, 1, -1, 1}, {430, 0, 1, -1, 1}, {510, 0, 1, -1, 1}, {514, 1, 2, 0, 0},
};

/* Lists the entities that one points at, as far as they exist. */
static void list_contents(iges_file *file, uint32_t index, index_array *contents) {
    iges_entity *e = &file->entities.at[index];
    contents->count = 0;
    for (size_t r = 0; r < COUNT_OF(REFERENCES); r++) {
        if (REFERENCES[r].type != e->type || (e->type == 402 && !is_group(e)) || !iges_parse(file, e)) {
            continue;
        }
        double count =
            REFERENCES[r].extra + (REFERENCES[r].counted_by < 0 ? 0 : value_at(e, (size_t)REFERENCES[r].counted_by));
        for (uint32_t i = 0; i < count && i < e->values.count; i++) {
            double pointer =
                value_at(e, (size_t)REFERENCES[r].first + i * (size_t)REFERENCES[r].stride) * (e->type == 180 ? -1 : 1);
            if (pointer >= 1 && pointer < 2.0 * file->entities.count) {
                PUSH(file->pool, *contents, (uint32_t)pointer / 2);
            }
        }
    }
}

/* A group uses its members only when it is itself in use. */
static uint8_t *find_used(iges_file *file) {
    uint8_t *is_used = NEW(file->pool, uint8_t, file->entities.count);
    index_array users = {0};
    index_array contents = {0};
    for (uint32_t i = 0; i < file->entities.count; i++) {
        if (file->entities.at[i].type != 402) {
            PUSH(file->pool, users, i);
        }
    }
    for (uint32_t i = 0; i < users.count; i++) {
        list_contents(file, users.at[i], &contents);
        for (uint32_t k = 0; k < contents.count; k++) {
            if (!is_used[contents.at[k]] && file->entities.at[contents.at[k]].type == 402) {
                PUSH(file->pool, users, contents.at[k]);
            }
            is_used[contents.at[k]] = 1;
        }
    }
    return is_used;
}

/* Entities that only contain each other are all in use, and would be passed over in silence. Peeling off what no
   unpeeled entity contains leaves just those. */
static void check_for_circles(iges_file *file) {
    uint32_t count = file->entities.count;
    uint32_t *users = NEW(file->pool, uint32_t, count);
    index_array order = {0};
    index_array contents = {0};
    for (uint32_t i = 0; i < count; i++) {
        list_contents(file, i, &contents);
        for (uint32_t k = 0; k < contents.count; k++) {
            users[contents.at[k]]++;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        if (users[i] == 0) {
            PUSH(file->pool, order, i);
        }
    }
    for (uint32_t i = 0; i < order.count; i++) {
        list_contents(file, order.at[i], &contents);
        for (uint32_t k = 0; k < contents.count; k++) {
            if (--users[contents.at[k]] == 0) {
                PUSH(file->pool, order, contents.at[k]);
            }
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        if (users[i]) {
            iges_fail(file, &file->entities.at[i], "it is in a circle of pointers, or is reached from one");
            return;
        }
    }
}

/* Status flags are unreliable, so a root is what nothing but a loose group points at. */
index_array find_roots(iges_file *file) {
    check_for_circles(file);
    const uint8_t *is_used = find_used(file);
    index_array roots[2] = {{0}, {0}}; /* shown and hidden */
    for (uint32_t i = 0; i < file->entities.count; i++) {
        const iges_entity *e = &file->entities.at[i];
        bool is_stray = e->type < 143 ? e->is_dependent : file->is_cut_short && e->is_dependent;
        if (!is_used[i] && !is_stray && e->is_geometry && (is_face_type(e) || is_placed_type(e->type))) {
            PUSH(file->pool, roots[e->is_hidden], i);
        }
    }
    if (roots[0].count && roots[1].count) {
        log_warning(file->log, 0, "%u hidden %s left out", roots[1].count,
                    roots[1].count == 1 ? "entity is" : "entities are");
    }
    return roots[roots[0].count == 0];
}
