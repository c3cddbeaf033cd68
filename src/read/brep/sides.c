/* A hash table with linear probing. Neighbouring points get neighbouring slots, since faces are filled in order. */
#include "read/brep/sides.h"

enum { LEAST_SLOTS = 64, SLOTS_PER_POINT = 4, SCATTER_BITS = 4 };

static triangle_side *slot_for(const side_table *table, uint32_t low, uint32_t high) {
    uint32_t at = (high >> SCATTER_BITS) * 0x9E3779B1U + (low >> SCATTER_BITS) * 0x85EBCA77U;
    at = (at ^ at >> 15) + (high + 2 * low) * SLOTS_PER_POINT;
    for (;; at++) {
        triangle_side *slot = &table->slots[at & (table->slot_count - 1)];
        if (slot->low == slot->high || (slot->low == low && slot->high == high)) {
            return slot;
        }
    }
}

void sides_reserve(side_table *table, size_t count) {
    if (3 * count <= 2 * (size_t)table->slot_count) {
        return;
    }
    side_table old = *table;
    size_t wanted = LEAST_SLOTS;
    while (wanted < 2 * count) {
        wanted *= 2;
    }
    table->slots = NEW(table->pool, triangle_side, wanted);
    table->slot_count = (uint32_t)wanted;
    for (const triangle_side *it = old.slots; it && it < old.slots + old.slot_count; it++) {
        if (it->low != it->high) {
            *slot_for(table, it->low, it->high) = *it;
        }
    }
    pool_free(old.slots);
}

triangle_side *sides_get(side_table *table, uint32_t a, uint32_t b, bool *is_new) {
    sides_reserve(table, (size_t)table->count + 1);
    uint32_t low = a < b ? a : b;
    uint32_t high = a < b ? b : a;
    triangle_side *slot = slot_for(table, low, high);
    *is_new = slot->low == slot->high;
    if (*is_new) {
        *slot = (triangle_side){low, high, NONE, NONE, NONE, NONE};
        table->count++;
    }
    return slot;
}
