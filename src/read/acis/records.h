/* SAT text and SAB bytes, as the same numbered records of tokens. */
#ifndef ACIS_RECORDS_H
#define ACIS_RECORDS_H

#include "base/input.h"
#include "read/brep/nurbs.h"

typedef enum { TOKEN_NUMBER, TOKEN_POINTER, TOKEN_FLAG, TOKEN_WORD, TOKEN_CHOICE, TOKEN_OPEN, TOKEN_CLOSE } token_kind;

typedef struct {
    token_kind kind;
    uint32_t length; /* of a word */
    union {
        double value;
        const char *word;
    };
} token;

typedef struct {
    span first_name, last_name; /* "cone" and "surface"; the same for a name of one part */
    uint32_t first, end;        /* its tokens */
} acis_record;

/* What stands between a pair of braces, and can be named again by `ref`. */
typedef struct {
    uint32_t record, first; /* the token after its opening brace */
    bool is_read;
    const nurbs *net;
} acis_subtype;

typedef struct {
    pool *pool;
    char fault[120]; /* the first, or empty */
    int version;
    ARRAY(token) tokens;
    ARRAY(acis_record) records;
    ARRAY(acis_subtype) subtypes;
} acis_file;

/* Keeps the first fault, and returns false. */
bool acis_fail(acis_file *file, const char *format, ...) PRINTF_LIKE(2);
void acis_add_token(acis_file *file, token t);

/* sat.c and sab.c */
bool acis_read_sat(acis_file *file, span data);
void acis_add_sat_fields(acis_file *file, span fields);
bool acis_read_sab(acis_file *file, span data);

/* Reads one record's fields in order. Past a fault every field is zero, and the fault is in the file. */
typedef struct {
    acis_file *file;
    uint32_t record, at, end;
} cursor;

/* Fails unless the record exists and the last part of its name is `type`. */
cursor acis_open_record(acis_file *file, uint32_t index, const char *type);
bool acis_record_is(const cursor *c, const char *first_name);
uint32_t acis_next_pointer(cursor *c); /* passes over other fields; NONE for $-1 */
/* NAN, and no step, when the next field is no number. */
double acis_optional_number(cursor *c);
double acis_next_number(cursor *c);
vec3 acis_next_vector(cursor *c);
bool acis_next_flag(cursor *c);
void acis_skip_range(cursor *c);

static inline bool acis_is_word(const token *t, const char *word) {
    return t->kind == TOKEN_WORD && spells(t->word, t->length, word);
}

#endif
