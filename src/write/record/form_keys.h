/* The keys of a form and of a sweep, both ways. */
#ifndef RECORD_FORM_KEYS_H
#define RECORD_FORM_KEYS_H

#include "write/record/describe.h"
#include "write/record/fields.h"

/* sweep_keys.c */
void describe_frame(const describer *d, value *record, const char *origin_key, const affine *local);
void describe_outline(const describer *d, value *parent, const char *key, const outline *loop);
/* These two add nothing for none. */
void describe_loops(const describer *d, value *record, const char *key, const outline_array *loops);
void describe_sweeps(const describer *d, value *record, const char *key, const sweep_array *sweeps);
void describe_sweep(const describer *d, const sweep *s, value *record);
outline_array decode_loops(field_reader *r, const value *record, const char *key);
sweep_array decode_sweeps(field_reader *r, const value *record, const char *key);
sweep decode_sweep(field_reader *r, const value *record);

/* form_keys.c */
void describe_form(const describer *d, const form *made, value *record);
form decode_form(field_reader *r, const value *record);

#endif
