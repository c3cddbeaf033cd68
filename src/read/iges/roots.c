/* Which entities stand for themselves, and not as part of another. */
#include "read/iges/roots.h"

#include "read/iges/geometry.h"

enum { MOST_PROPERTIES = 16 }; /* of one entity, that are searched for its name */

/* Where an entity's pointers to bodies and surfaces are: from `first`, at every `stride`, as many as the
   parameter `counted_by` says plus `extra`. */
static const struct {
    int type, first, stride, counted_by, extra;
} REFERENCES[] = {
    {IGES_OFFSET_SURFACE, 4, 1, -1, 1},
    {IGES_BOUNDARY, 2, 1, -1, 1},
    {IGES_CURVE_ON_SURFACE, 1, 1, -1, 1},
    {IGES_BOUNDED_SURFACE, 1, 1, -1, 1},
    {IGES_TRIMMED_SURFACE, 0, 1, -1, 1},
    {IGES_BOOLEAN_TREE, 1, 1, 0, 0},
    {IGES_SOLID_ASSEMBLY, 1, 1, 0, 0},
    {IGES_MANIFOLD_SOLID, 0, 1, -1, 1},
    {IGES_MANIFOLD_SOLID, 3, 2, 2, 0},
    {IGES_SUBFIGURE, 3, 1, 2, 0},
    {IGES_ASSOCIATIVITY, 1, 1, 0, 0},
    {IGES_SUBFIGURE_INSTANCE, 0, 1, -1, 1},
    {IGES_SOLID_INSTANCE, 0, 1, -1, 1},
    {IGES_FACE, 0, 1, -1, 1},
    {IGES_SHELL, 1, 2, 0, 0},
};

/* The entity that a parameter points at, or NULL. This reports nothing. */
static iges_entity *peek(const iges_file *file, double pointer) {
    return pointer >= 1 && pointer < 2.0 * file->entities.count ? &file->entities.at[(uint32_t)pointer / 2] : NULL;
}

static bool is_perforated_plane(iges_file *file, iges_entity *e) {
    bool has_parent = e->type == IGES_ASSOCIATIVITY && e->form == IGES_SINGLE_PARENT && iges_parse(file, e);
    const iges_entity *parent = has_parent ? peek(file, value_at(e, 2)) : NULL;
    return parent && parent->type == IGES_PLANE;
}

bool iges_is_loose(iges_file *file, iges_entity *e) {
    static const int types[] = {IGES_CUBIC_SURFACE,  IGES_RULED_SURFACE,  IGES_REVOLVED_SURFACE, IGES_EXTRUDED_SURFACE,
                                IGES_SPLINE_SURFACE, IGES_OFFSET_SURFACE, IGES_BOUNDED_SURFACE,  IGES_TRIMMED_SURFACE,
                                IGES_FACE,           IGES_SHELL};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (e->type == types[i]) {
            return true;
        }
    }
    return (e->type == IGES_PLANE && e->form == IGES_PLANE_BOUNDED) || is_perforated_plane(file, e);
}

/* A record ends in the count of its properties and their pointers. */
static const char *own_name(iges_file *file, iges_entity *e) {
    const char *name = NULL;
    for (uint32_t count = 1; count <= MOST_PROPERTIES && iges_parse(file, e) && count < e->values.count; count++) {
        iges_entity *property = peek(file, value_at(e, e->values.count - count));
        if (property && property->type == IGES_PROPERTY && property->form == IGES_NAME_PROPERTY &&
            iges_parse(file, property)) {
            name = property->name;
        }
        if (name && value_at(e, e->values.count - count - 1) == count) {
            return name;
        }
        if (!property || property->type < IGES_SUBFIGURE) {
            break;
        }
    }
    return NULL;
}

const char *iges_name_of(iges_file *file, iges_entity *e) {
    const char *name =
        iges_is_loose(file, e) && e->type != IGES_SHELL ? NULL : own_name(file, e); /* a face is no part */
    for (int depth = 0; !name && e->group != NONE && depth < MOST_IGES_NESTING; depth++) {
        e = &file->entities.at[e->group];
        name = own_name(file, e);
    }
    return name;
}

/* Lists the entities that one points at, as far as they exist. */
static void list_contents(iges_file *file, uint32_t index, index_array *contents) {
    iges_entity *e = &file->entities.at[index];
    contents->count = 0;
    bool has_planes = is_perforated_plane(file, e);
    for (uint32_t i = 2; has_planes && i < e->values.count && i < 3 + value_at(e, 1); i++) {
        const iges_entity *plane = peek(file, value_at(e, i));
        if (plane) {
            PUSH(file->pool, *contents, plane->number / 2);
        }
    }
    for (size_t r = 0; r < COUNT_OF(REFERENCES); r++) {
        if (REFERENCES[r].type != e->type || (e->type == IGES_ASSOCIATIVITY && !iges_is_group(e)) ||
            !iges_parse(file, e)) {
            continue;
        }
        double count =
            REFERENCES[r].extra + (REFERENCES[r].counted_by < 0 ? 0 : value_at(e, (size_t)REFERENCES[r].counted_by));
        for (uint32_t i = 0; i < count && i < e->values.count; i++) {
            double pointer = value_at(e, (size_t)REFERENCES[r].first + i * (size_t)REFERENCES[r].stride) *
                             (e->type == IGES_BOOLEAN_TREE ? -1 : 1);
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
        if (!iges_is_group(&file->entities.at[i])) {
            PUSH(file->pool, users, i);
            continue;
        }
        list_contents(file, i, &contents);
        for (uint32_t k = 0; k < contents.count; k++) {
            uint32_t *group = &file->entities.at[contents.at[k]].group;
            *group = *group == NONE ? i : *group;
        }
    }
    for (uint32_t i = 0; i < users.count; i++) {
        list_contents(file, users.at[i], &contents);
        for (uint32_t k = 0; k < contents.count; k++) {
            if (!is_used[contents.at[k]] && iges_is_group(&file->entities.at[contents.at[k]])) {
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

static void warn_of_unread(iges_file *file, iges_entity *e) {
    if (e->type == IGES_RECTANGULAR_ARRAY || e->type == IGES_CIRCULAR_ARRAY) {
        log_warning(file->log, e->place, "entity %u (type %d) is an array, whose copies are not made", e->number,
                    e->type);
    } else if (e->type == IGES_EXTERNAL_REFERENCE) {
        log_warning(file->log, e->place, "entity %u (type %d) is an external reference to %s, which is not read",
                    e->number, e->type, iges_parse(file, e) && e->name ? e->name : "another file");
    }
}

/* Status flags are unreliable, so a root is what nothing but a loose group points at. */
index_array iges_find_roots(iges_file *file) {
    check_for_circles(file);
    const uint8_t *is_used = find_used(file);
    index_array roots[2] = {{0}, {0}}; /* shown and hidden */
    for (uint32_t i = 0; i < file->entities.count; i++) {
        iges_entity *e = &file->entities.at[i];
        bool has_lost_parent = e->is_dependent && e->group == NONE;
        bool is_stray = has_lost_parent && (e->type < IGES_BOUNDED_SURFACE ||
                                            file->is_cut_short); /* a bare surface has lost its trimming */
        warn_of_unread(file, e);
        if (!is_used[i] && !is_stray && e->is_geometry && (iges_is_loose(file, e) || iges_is_placed(e))) {
            PUSH(file->pool, roots[e->is_hidden], i);
        }
    }
    if (roots[0].count && roots[1].count) {
        log_warning(file->log, 0, "%u hidden %s left out", roots[1].count,
                    roots[1].count == 1 ? "entity is" : "entities are");
    }
    return roots[roots[0].count == 0];
}
