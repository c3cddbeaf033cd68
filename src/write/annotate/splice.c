#include "write/annotate/splice.h"

#include "base/order.h"

#include <inttypes.h>
#include <stdio.h>

typedef enum { NEW_SEED, NEW_COUNT, RECORDS, NEW_TABLES, BLOCKS, ENTITIES } edit_kind;
typedef struct {
    extent replaces;
    edit_kind kind;
    table_kind table;
} edit;

enum { MOST_EDITS = 2 * TABLE_COUNT + 4, MOST_HANDLES_EACH = 16 };

typedef struct {
    const additions *additions;
    const drawing_facts *facts;
    emitter out;
    uint32_t native_count; /* of DIMENSION entities, each with its block */
    uint64_t seed;         /* the first handle that is free afterwards */
    edit edits[MOST_EDITS];
    ranked order[MOST_EDITS];
    uint32_t edit_count;
} splicer;

/* Block records take the first new handles, since their blocks must name them. */
static uint64_t record_handle(const splicer *s, uint32_t index) {
    return s->facts->next_handle + index;
}

/* A drawing without a layer table needs none: naming the layer is enough. */
static uint32_t records_needed(const splicer *s, table_kind table) {
    const table_facts *facts = &s->facts->tables[table];
    if (table == TABLE_LAYER) {
        return facts->end && !facts->has_ours;
    }
    if (s->native_count == 0) {
        return 0;
    }
    return table != TABLE_BLOCK_RECORD ? !facts->has_ours : s->facts->version >= VERSION_R13 ? s->native_count : 0;
}

static void emit_layer(emitter *e) {
    const drawing_facts *facts = e->facts;
    emit_marker(e, "AcDbLayerTableRecord");
    emit_string(e, 2, DIMENSION_LAYER);
    emit_number(e, 70, 0);
    emit_number(e, 62, 7);
    emit_string(e, 6, *facts->linetype ? facts->linetype : "CONTINUOUS");
    if (is_since(e, VERSION_2000)) {
        emit_number(e, 370, -3);
    }
    if (is_since(e, VERSION_2000) && *facts->plot_style) {
        emit_string(e, 390, facts->plot_style); /* AutoCAD insists on it */
    }
}

static void emit_records(splicer *s, table_kind table, uint64_t owner) {
    emitter *e = &s->out;
    for (uint32_t i = 0; i < records_needed(s, table); i++) {
        if (is_since(e, VERSION_R13)) {
            emit_record(e, TABLE_NAMES[table], table == TABLE_BLOCK_RECORD ? record_handle(s, i) : 0, owner);
        } else {
            emit_string(e, 0, TABLE_NAMES[table]);
        }
        emit_marker(e, "AcDbSymbolTableRecord");
        if (table == TABLE_LAYER) {
            emit_layer(e);
        } else if (table == TABLE_DIMSTYLE) {
            emit_dimension_style(e, s->additions->style);
        } else if (table == TABLE_BLOCK_RECORD) {
            emit_block_record(e, i);
        } else {
            emit_marker(e, "AcDbRegAppTableRecord");
            emit_string(e, 2, "ACAD");
            emit_number(e, 70, 0);
        }
    }
}

static void emit_missing_tables(splicer *s) {
    emitter *e = &s->out;
    for (table_kind table = TABLE_LAYER; table < TABLE_COUNT; table++) {
        if (s->facts->tables[table].end || !records_needed(s, table)) {
            continue;
        }
        uint64_t handle = is_since(e, VERSION_R13) ? e->next_handle++ : 0;
        emit_string(e, 0, "TABLE");
        emit_string(e, 2, TABLE_NAMES[table]);
        if (handle) {
            emit_handle(e, 5, handle);
        }
        if (s->facts->has_owners) {
            emit_handle(e, 330, 0);
        }
        emit_marker(e, "AcDbSymbolTable");
        emit_number(e, 70, lesser(records_needed(s, table), INT16_MAX));
        if (table == TABLE_DIMSTYLE && is_since(e, VERSION_2000)) {
            emit_marker(e, "AcDbDimStyleTable");
        }
        emit_records(s, table, handle);
        emit_string(e, 0, "ENDTAB");
    }
}

static bool is_native(const additions *a, const dimension *d) {
    return a->is_native && d->kind != DIMENSION_NOTE;
}

static void emit_dimensions(splicer *s, bool as_blocks) {
    const additions *a = s->additions;
    for (uint32_t i = 0, block = 0; i < a->dimensions->count; i++) {
        const dimension *d = &a->dimensions->at[i];
        if (is_native(a, d) && as_blocks) {
            emit_dimension_block(&s->out, d, block, record_handle(s, block));
        } else if (is_native(a, d)) {
            emit_dimension(&s->out, d, block, a->style);
        } else if (!as_blocks) {
            emit_figure(&s->out, d, s->facts->model_space, false);
        }
        block += is_native(a, d);
    }
}

static void apply(splicer *s, const edit *it) {
    const table_facts *table = &s->facts->tables[it->table];
    const char *new_section = it->kind == NEW_TABLES && !s->facts->tables_end ? "TABLES"
                              : it->kind == BLOCKS && !s->facts->blocks_end   ? "BLOCKS"
                                                                              : NULL;
    char digits[24];
    if (new_section) {
        emit_string(&s->out, 0, "SECTION");
        emit_string(&s->out, 2, new_section);
    }
    if (it->kind == NEW_SEED) {
        emit_bytes(&s->out, digits, (size_t)snprintf(digits, sizeof digits, "%" PRIX64, s->seed));
    } else if (it->kind == NEW_COUNT) {
        emit_bare_number(&s->out, 70, clamp((double)table->count + records_needed(s, it->table), 0, INT16_MAX));
    } else if (it->kind == RECORDS) {
        emit_records(s, it->table, table->handle);
    } else if (it->kind == NEW_TABLES) {
        emit_missing_tables(s);
    } else {
        emit_dimensions(s, it->kind == BLOCKS);
    }
    if (new_section) {
        emit_string(&s->out, 0, "ENDSEC");
    }
}

static void add_edit(splicer *s, extent replaces, edit_kind kind, table_kind table) {
    s->order[s->edit_count] = (ranked){(double)replaces.offset, s->edit_count};
    s->edits[s->edit_count++] = (edit){replaces, kind, table};
}

static void plan_edits(splicer *s) {
    const drawing_facts *f = s->facts;
    bool lacks_table = false;
    if (f->seed_value.offset && f->has_handles) {
        add_edit(s, f->seed_value, NEW_SEED, TABLE_LAYER);
    }
    for (table_kind table = TABLE_LAYER; table < TABLE_COUNT; table++) {
        if (!records_needed(s, table)) {
            continue;
        }
        lacks_table |= !f->tables[table].end;
        if (f->tables[table].end && f->tables[table].count_value.offset) {
            add_edit(s, f->tables[table].count_value, NEW_COUNT, table);
        }
        if (f->tables[table].end) {
            add_edit(s, (extent){f->tables[table].end, 0}, RECORDS, table);
        }
    }
    uint64_t after_tables =
        (f->blocks_start && f->blocks_start < f->entities_start ? f->blocks_start : f->entities_start) - 1;
    if (lacks_table) {
        add_edit(s, (extent){f->tables_end ? f->tables_end : after_tables, 0}, NEW_TABLES, TABLE_LAYER);
    }
    if (s->native_count) {
        add_edit(s, (extent){f->blocks_end ? f->blocks_end : f->entities_start - 1, 0}, BLOCKS, TABLE_LAYER);
    }
    add_edit(s, (extent){f->entities_end, 0}, ENTITIES, TABLE_LAYER);
    sort_ranked(s->order, s->edit_count);
}

/* Copies up to an offset, or with `out` NULL passes over those bytes. */
static void advance(input *in, uint64_t offset, emitter *out) {
    while (input_offset(in) < offset && input_has(in, 1) && !(out && out->has_failed)) {
        uint64_t left = offset - input_offset(in);
        size_t size = left < input_available(in) ? (size_t)left : input_available(in);
        if (out) {
            emit_bytes(out, in->at, size);
        }
        in->at += size;
    }
}

bool splice_has_room(const additions *a) {
    return a->facts->next_handle > 0 &&
           a->facts->next_handle < UINT64_MAX - MOST_HANDLES_EACH * ((uint64_t)a->dimensions->count + 1);
}

bool splice(pool *owner, input *in, const additions *a, write_function *write, void *user) {
    splicer s = {.additions = a, .facts = a->facts};
    for (uint32_t i = 0; i < a->dimensions->count; i++) {
        s.native_count += is_native(a, &a->dimensions->at[i]);
    }
    if (a->dimensions->count) {
        plan_edits(&s);
    }
    uint64_t first_free = record_handle(&s, records_needed(&s, TABLE_BLOCK_RECORD));
    s.out = (emitter){.facts = a->facts, .next_handle = first_free};
    for (uint32_t i = 0; i < s.edit_count; i++) {
        apply(&s, &s.edits[i]); /* the seed comes first in the file, so count */
    }
    s.seed = s.out.next_handle;
    s.out = (emitter){.facts = a->facts,
                      .write = write,
                      .user = user,
                      .encoding = in->encoding,
                      .pending.pool = owner,
                      .next_handle = first_free};
    for (uint32_t i = 0; i < s.edit_count; i++) {
        const edit *it = &s.edits[s.order[i].index];
        advance(in, it->replaces.offset, &s.out);
        apply(&s, it);
        advance(in, it->replaces.offset + it->replaces.length, NULL);
    }
    advance(in, UINT64_MAX, &s.out);
    emit_flush(&s.out);
    return !s.out.has_failed && (in->wide_count == 0 || write(user, in->wide, in->wide_count) == 0);
}
