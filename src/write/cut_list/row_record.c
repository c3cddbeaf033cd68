/* Makes the record of a row, for JSON and CSV. */
#include "write/cut_list/row_record.h"

#include "base/number.h"
#include "write/cut_list/material.h"
#include "write/record/mass.h"

#define PRODUCT_NOISE 1e-11 /* of a total: what multiplying leaves in its last digits */

static void add_names(pool *owner, value *record, const char *key, const name_table *names) {
    value *list = add_value(owner, record, key, VALUE_LIST);
    for (uint32_t i = 0; i < names->spelling.count; i++) {
        add_text(owner, list, NULL, names->spelling.at[i]);
    }
}

/* Nothing for an amount of 0, or for a key of NULL. */
static void add_amount(pool *owner, value *record, const part_row *row, const char *key, const char *total_key,
                       double each) {
    double total = each * (double)row->count;
    if (each > 0 && key) {
        add_number(owner, record, key, each);
    }
    if (each > 0) {
        add_number(owner, record, total_key, tidy(total, PRODUCT_NOISE * total));
    }
}

/* The form of its best copy, less what places that one in the world or draws it. */
static void add_form(pool *owner, value *record, const value *made) {
    value *own = add_value(owner, record, "form", VALUE_OBJECT);
    FOR_ITEMS (item, made) {
        if (item->kind != VALUE_VECTOR && !equal(item->key, "profile")) {
            add_alias(owner, own, item);
        }
    }
}

static void add_making(pool *owner, value *record, const part_row *row) {
    const shape *s = &row->body.shape;
    if (s->form.kind != FORM_NONE) {
        add_form(owner, record, item_of(row->body.tree, "form"));
    }
    material m = material_of(s);
    notation exact = quantity_notation_for(s, -1);
    add_text(owner, record, "cut_from", material_name(owner, &exact, &m));
    add_amount(owner, record, row, NULL, "total_length", m.length);
    add_amount(owner, record, row, NULL, "total_blank_area", m.area);
    if (shape_is_flat_part(s)) {
        add_amount(owner, record, row, "area", "total_area", s->area);
        add_amount(owner, record, row, "cut_length", "total_cut_length", s->form.sizes[FORM_CUT_LENGTH]);
        add_amount(owner, record, row, "pierces", "total_pierces", s->form.profile.count);
    }
}

const value *row_record(pool *owner, const part_row *row, double density) {
    const shape *s = &row->body.shape;
    value *record = add_value(owner, NULL, NULL, VALUE_OBJECT);
    add_number(owner, record, "count", (double)row->count);
    add_text(owner, record, "type", shape_name(s->kind));
    if (s->sides > 0) {
        add_number(owner, record, "sides", s->sides);
    }
    for (int k = 0; k < MOST_CUT_SIZES && row->sizes[k].key; k++) {
        add_number(owner, record, row->sizes[k].key, row->sizes[k].value);
    }
    add_text(owner, record, "units", *row->body.units ? row->body.units : NULL);
    add_amount(owner, record, row, "volume", "total_volume", s->volume);
    add_amount(owner, record, row, "mass", "total_mass", mass_of(s->volume, row->body.units, density));
    add_names(owner, record, "layers", &row->layers);
    add_names(owner, record, "blocks", &row->blocks);
    add_text(owner, record, "reason", *s->reason ? s->reason : NULL);
    if (row->variant) {
        add_number(owner, record, "variant", row->variant);
    }
    if (row->mirror) {
        add_number(owner, record, "mirror_of", row->mirror->variant);
    }
    add_names(owner, record, "names", &row->names);
    add_names(owner, record, "files", &row->files);
    add_making(owner, record, row);
    return record;
}
