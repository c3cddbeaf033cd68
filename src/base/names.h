/* Numbers each distinct name from 0, ignoring the case of ASCII letters as DXF does. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/pool.h"

/* Set `pool` and zero the rest. */
typedef struct {
    pool *pool;
    ARRAY(const char *) spelling; /* as first seen */
    uint32_t *slots;
    uint32_t slot_count;
} name_table;

uint32_t names_find(const name_table *table, const char *name); /* NONE when absent */
uint32_t names_add(name_table *table, const char *name);

#endif
