/* Writes tags in the form of the drawing that they go into: text or binary, its line ends, its encoding. */
#ifndef ANNOTATE_EMITTER_H
#define ANNOTATE_EMITTER_H

#include "write/annotate/survey.h"
#include "write/dimension/dimension.h"

typedef int write_function(void *user, const void *bytes, size_t size);

typedef struct {
    const drawing_facts *facts;
    write_function *write; /* NULL for a dry run, which only counts handles */
    void *user;
    encoding encoding;
    text pending;
    bool has_failed;
    uint64_t next_handle;
} emitter;

/* emitter.c. Bytes are as the input layer gives them, and are turned back into UTF-16 where it was that. */
void emit_bytes(emitter *e, const void *bytes, size_t size);
void emit_flush(emitter *e);
void emit_string(emitter *e, int code, const char *string);
void emit_number(emitter *e, int code, double number);
/* Only the value of a tag, to replace one. */
void emit_bare_number(emitter *e, int code, double number);
void emit_point(emitter *e, int code, vec3 p);
void emit_handle(emitter *e, int code, uint64_t handle);
void emit_marker(emitter *e, const char *subclass); /* nothing in R12 */
/* Code 0, a new handle (or `handle` if that is not 0) and the owner, as far as the drawing has such. */
void emit_record(emitter *e, const char *type, uint64_t handle, uint64_t owner);
static inline bool is_since(const emitter *e, int version) {
    return e->facts->version >= version;
}

/* entities.c: a dimension as lines, arrowheads and text, in the world or flat in its own plane. */
void emit_figure(emitter *e, const dimension *d, uint64_t owner, bool is_flat);
void emit_entity(emitter *e, const char *type, uint64_t owner, const char *layer);

/* native.c: the pieces of DIMENSION entities. */
void emit_dimension_style(emitter *e, const label_style *style);
void emit_block_record(emitter *e, uint32_t index);
void emit_dimension_block(emitter *e, const dimension *d, uint32_t index, uint64_t record);
void emit_dimension(emitter *e, const dimension *d, uint32_t index, const label_style *style);

#endif
