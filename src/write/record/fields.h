/* Takes typed values from a record, and notes the first key that is not as it must be. */
#ifndef RECORD_FIELDS_H
#define RECORD_FIELDS_H

#include "model/value.h"

typedef struct {
    pool *pool;
    const char *faulty_key, *wanted; /* NULL while all is well */
} field_reader;

void field_fault(field_reader *r, const char *key, const char *wanted);
/* These are faults when the key is missing. */
double field_number(field_reader *r, const value *object, const char *key);
vec3 field_vector(field_reader *r, const value *object, const char *key);
bool field_truth(field_reader *r, const value *object, const char *key);
outline field_outline(field_reader *r, const value *corners);
/* From `axis` and any `x_axis`, at the point under `origin_key`. */
affine field_frame(field_reader *r, const value *object, const char *origin_key);
/* These may be missing, and are then 0, "" or NULL. */
double field_optional_number(field_reader *r, const value *object, const char *key);
uint32_t field_count(field_reader *r, const value *object, const char *key);
const char *field_text(field_reader *r, const value *object, const char *key);
const value *field_container(field_reader *r, const value *object, const char *key, value_kind kind);
/* The place of its text among `names`, of which some may be NULL. */
uint32_t field_choice(field_reader *r, const value *object, const char *key, const char *const *names, uint32_t count);

#endif
