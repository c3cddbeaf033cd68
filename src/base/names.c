/* An open-addressed hash table of names. */
#include "base/names.h"

#include "base/text.h"

static uint32_t *slot_for(const name_table *table, const char *name) {
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (const char *c = name; *c; c++) {
        hash = (hash ^ (unsigned char)ascii_upper(*c)) * 16777619U;
    }
    for (;; hash++) {
        uint32_t *slot = &table->slots[hash & (table->slot_count - 1)];
        if (*slot == NONE || same_name(name, table->spelling.at[*slot])) {
            return slot;
        }
    }
}

uint32_t names_find(const name_table *table, const char *name) {
    return table->slot_count ? *slot_for(table, name) : NONE;
}

uint32_t names_add(name_table *table, const char *name) {
    if (table->spelling.count * 2 >= table->slot_count) {
        pool_free(table->slots);
        table->slot_count = table->slot_count ? table->slot_count * 2 : 16;
        table->slots = pool_indices(table->pool, table->slot_count);
        for (uint32_t i = 0; i < table->spelling.count; i++) {
            *slot_for(table, table->spelling.at[i]) = i;
        }
    }
    uint32_t *slot = slot_for(table, name);
    if (*slot == NONE) {
        PUSH(table->pool, table->spelling, pool_string(table->pool, name));
        *slot = table->spelling.count - 1;
    }
    return *slot;
}
