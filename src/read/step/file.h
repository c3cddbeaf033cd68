/* The exchange structure, as records whose arguments are parsed on first use. */
#ifndef STEP_FILE_H
#define STEP_FILE_H

#include "base/input.h"
#include "base/log.h"
#include "base/vec.h"

typedef enum { STEP_ABSENT, STEP_NUMBER, STEP_REFERENCE, STEP_STRING, STEP_CHOICE, STEP_LIST } step_kind;

/* A typed value, such as LENGTH_MEASURE(1.), is the value within. */
typedef struct step_value {
    step_kind kind;
    uint32_t count; /* of a list's items, or of the bytes of a string or choice */
    union {
        double number;
        uint64_t id;
        const char *text; /* as written, without its quotes or dots */
        const struct step_value *items;
    };
} step_value;

/* A simple record has one part. A complex one has a part for each supertype, with only that one's arguments. */
typedef struct {
    span name;
    step_value arguments;
} step_part;

typedef struct {
    uint64_t id, line;
    span text; /* between the = and the ; */
    span name; /* empty for a complex record */
    const step_part *parts;
    uint32_t part_count;
    enum { STEP_UNREAD, STEP_READ, STEP_DAMAGED } state;
} step_record;

typedef struct {
    pool *pool;
    logger *log;
    ARRAY(step_record) records;
    uint32_t *slots; /* a hash table of them, by id */
    uint32_t slot_count;
    ARRAY(step_value) stack; /* the items of the lists being parsed */
    bool is_cut_short;
    uint64_t effort; /* left for following references, which can multiply a small file without end */
} step_file;

enum { STEP_EFFORT_PER_BYTE = 20, MOST_STEP_NESTING = 32 }; /* of lists, curves, surfaces, shells and units */

void step_load(step_file *file, input *in);
/* Reports a fault in a record, and returns false. */
bool step_fail(step_file *file, const step_record *r, const char *format, ...) PRINTF_LIKE(3);
bool step_parse(step_file *file, step_record *r);
/* The record that a value refers to, not yet parsed; or NULL. This reports nothing. */
step_record *step_find(const step_file *file, const step_value *reference);
/* That record, parsed. NULL, with an error, when there is none, or when it lacks `type` and that is not NULL. */
step_record *step_follow(step_file *file, const step_record *from, const step_value *reference, const char *type);

static inline void step_spend(step_file *file, uint64_t cost) {
    file->effort -= file->effort > cost ? cost : file->effort;
}
static inline uint32_t step_index(const step_file *file, const step_record *r) {
    return (uint32_t)(r - file->records.at);
}

/* The arguments of the part with this name, or NULL. The record is parsed. */
const step_value *step_part_named(const step_record *r, const char *name);
static inline bool step_is(const step_record *r, const char *name) {
    return step_part_named(r, name) != NULL;
}
/* Items count from 0. One that is missing is absent, and so is any of a value that is no list. */
const step_value *step_item(const step_value *list, uint32_t i);
static inline const step_value *step_argument(const step_record *r, uint32_t i) {
    return step_item(&r->parts[0].arguments, i);
}
static inline uint32_t step_count(const step_value *list) {
    return list->kind == STEP_LIST ? list->count : 0;
}
static inline bool step_is_choice(const step_value *v, const char *word) {
    return v->kind == STEP_CHOICE && spells(v->text, v->count, word);
}
static inline bool step_is_false(const step_value *v) {
    return step_is_choice(v, "F") || step_is_choice(v, "FALSE");
}
/* False, with an error, when it is no number. */
bool step_number(step_file *file, const step_record *r, const step_value *v, double *out);

#endif
