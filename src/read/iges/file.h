/* The five sections, as entities with their parameters. */
#ifndef IGES_FILE_H
#define IGES_FILE_H

#include "base/input.h"
#include "model/sink.h"
#include "read/iges/types.h"

typedef struct {
    int type, form, level;
    int matrix;                 /* a pointer, or 0 */
    int first_line, line_count; /* in the parameter section */
    bool is_hidden, is_dependent, is_geometry;
    uint32_t number; /* of its first directory line, which is what points at it */
    uint64_t place;
    enum { UNREAD, READ, DAMAGED } state;
    real_array values;      /* its parameters, after the type; a string counts as 0 */
    const char *name;       /* the first string among them, as UTF-8 */
    uint32_t group;         /* the index of the first group that lists it, or NONE */
    struct iges_made *made; /* of a list of vertices or edges: what each has become */
} iges_entity;

typedef struct {
    pool *pool;
    logger *log;
    char delimiter, terminator;
    double scale; /* lengths in the file are this many times the real ones */
    const length_unit *unit;
    ARRAY(iges_entity) entities;
    text parameters; /* columns 1 to 64 of each line */
    uint64_t first_parameter_place;
    bool is_cut_short;
    uint64_t effort;   /* left for following pointers, which can multiply a small file without end */
    uint64_t families; /* of faces that share vertices and edges, so far */
} iges_file;

/* The letter of the section that a file starts with, or 0 when it is not IGES. */
char iges_first_section(span start);
bool iges_load(iges_file *file, input *in);

static inline void iges_spend(iges_file *file, uint64_t cost) {
    file->effort -= file->effort > cost ? cost : file->effort;
}

/* Reads the parameters on first use. */
bool iges_parse(iges_file *file, iges_entity *e);
/* The entity that `pointer`, a parameter of `from`, leads to. NULL, with an error, when there is none. */
iges_entity *iges_follow(iges_file *file, const iges_entity *from, double pointer);
/* Reports a fault in an entity, and returns false. */
bool iges_fail(iges_file *file, const iges_entity *e, const char *cause);

/* Parameters count from 0. One that is empty or missing has its default. */
static inline double value_or(const iges_entity *e, size_t i, double absent) {
    return i < e->values.count && !isnan(e->values.at[i]) ? e->values.at[i] : absent;
}
static inline double value_at(const iges_entity *e, size_t i) {
    return value_or(e, i, 0);
}
static inline vec3 vector_or(const iges_entity *e, size_t i, vec3 absent) {
    return (vec3){value_or(e, i, absent.x), value_or(e, i + 1, absent.y), value_or(e, i + 2, absent.z)};
}
static inline vec3 vector_at(const iges_entity *e, size_t i) {
    return vector_or(e, i, ZERO3);
}
/* A count at index i, of groups that take `each` parameters. False, with an error, when there are too few. */
bool iges_count(iges_file *file, const iges_entity *e, size_t i, size_t each, uint32_t *count);

#endif
