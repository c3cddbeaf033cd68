/* Finds each part's stock, and adds up the parts by its name. */
#include "write/cut_list/material.h"

#include "base/number.h"
#include "write/record/words.h"

#include <stdlib.h>

/* The proportions that forms have (docs/forms.md). */
#define PLATE_RATIO 4      /* a plate is over this many times as wide as thick */
#define BAR_RATIO 2        /* a bar is at least this many times as long as wide */
#define AREA_FRACTION 2e-3 /* of a section's area: three digits, which a mesh still gets right */

static form plate_of(double length, double width, double thickness) {
    return (form){.kind = FORM_PLATE,
                  .sizes = {[FORM_LENGTH] = length, [FORM_WIDTH] = width, [FORM_THICKNESS] = thickness}};
}

static form form_of_box(const shape *s) {
    named_size sorted[MOST_CUT_SIZES];
    kind_block_sizes(s, sorted);
    if (sorted[1].value > PLATE_RATIO * sorted[2].value) {
        return plate_of(sorted[0].value, sorted[1].value, sorted[2].value);
    }
    return (form){
        .kind = sorted[0].value >= BAR_RATIO * sorted[1].value ? FORM_BAR : FORM_NONE,
        .section = SECTION_RECTANGLE,
        .sizes = {[FORM_LENGTH] = sorted[0].value, [FORM_HEIGHT] = sorted[1].value, [FORM_WIDTH] = sorted[2].value}};
}

/* However short, what is no disc is sawn or parted off a bar. */
static form form_of_rod(const shape *s, bar_section section) {
    double diameter = 2 * s->radius;
    double width = section == SECTION_HEXAGON ? diameter * cos(PI / 6) : diameter;
    double wall = s->radius - (section == SECTION_PIPE ? s->second_radius : 0);
    if (width > PLATE_RATIO * s->height && wall >= s->height) {
        return plate_of(diameter, width, s->height);
    }
    form made = {.kind = FORM_BAR, .section = section, .sizes[FORM_LENGTH] = s->height};
    made.sizes[section == SECTION_HEXAGON ? FORM_WIDTH : FORM_DIAMETER] = width;
    made.sizes[FORM_WALL] = section == SECTION_PIPE ? wall : 0;
    return made;
}

static form form_of(const shape *s) {
    switch (s->kind) {
    case SHAPE_BOX:
        return form_of_box(s);
    case SHAPE_CYLINDER:
        return form_of_rod(s, SECTION_ROUND);
    case SHAPE_TUBE:
        return form_of_rod(s, SECTION_PIPE);
    case SHAPE_PRISM:
        return s->sides == 6 ? form_of_rod(s, SECTION_HEXAGON) : (form){0};
    default:
        return s->form;
    }
}

material material_of(const shape *s) {
    material m = {.stock = form_of(s)};
    const double *sizes = m.stock.sizes;
    if (m.stock.kind == FORM_PLATE || m.stock.kind == FORM_SHEET_METAL) {
        m.area = sizes[FORM_LENGTH] * sizes[FORM_WIDTH];
    } else if (m.stock.kind != FORM_NONE) {
        m.length = sizes[FORM_LENGTH];
    }
    return m;
}

const char *material_name(pool *owner, const notation *how, const material *m) {
    if (m->stock.kind == FORM_NONE) {
        return NULL;
    }
    text name = {.pool = owner};
    words_for_stock(&name, how, &m->stock);
    if (m->stock.section == SECTION_OUTLINE) {
        double area = 0;
        for (uint32_t i = 0; i < m->stock.profile.count; i++) {
            area += (i ? -1 : 1) * fabs(outline_area(&m->stock.profile.at[i]));
        }
        text_add(&name, ", section area ");
        text_real(&name, tidy(area, AREA_FRACTION * fabs(area)));
    }
    return name.at;
}

/* Sheets come after every section. */
static int section_rank(const form *stock) {
    return stock->kind == FORM_TURNED       ? SECTION_ROUND
           : stock->section == SECTION_NONE ? SECTION_KINDS
                                            : (int)stock->section;
}

static int compare_totals(const void *left, const void *right) {
    const material_total *a = left;
    const material_total *b = right;
    int order = strcmp(a->first->body.units, b->first->body.units);
    order = order ? order : section_rank(&a->material.stock) - section_rank(&b->material.stock);
    for (form_size size = 0; size < FORM_LENGTH && !order; size++) {
        double first = a->material.stock.sizes[size];
        double second = b->material.stock.sizes[size];
        order = (first < second) - (first > second);
    }
    return order ? order : (a->first->order > b->first->order) - (a->first->order < b->first->order);
}

material_total_array material_totals(pool *owner, pool *scratch, const tally *t) {
    material_total_array totals = {0};
    RESERVE(owner, totals, 1);
    name_table known = {.pool = owner};
    for (uint32_t i = 0; i < t->rows.count; i++, pool_clear(scratch)) {
        const part_row *row = t->rows.at[i];
        material m = material_of(&row->body.shape);
        if (m.stock.kind == FORM_NONE) {
            continue;
        }
        notation exact = quantity_notation_for(&row->body.shape, -1);
        text key = {.pool = scratch};
        text_format(&key, "%s\n%s\n%s", material_name(scratch, &exact, &m), row->body.units,
                    t->is_by_layer ? row->body.layer : "");
        uint32_t at = names_add(&known, key.at);
        if (at == totals.count) {
            PUSH(owner, totals, (material_total){.first = row, .material = m});
        }
        totals.at[at].count += row->count;
        totals.at[at].length += m.length * (double)row->count;
        totals.at[at].area += m.area * (double)row->count;
        totals.at[at].volume += row->body.shape.volume * (double)row->count;
    }
    qsort(totals.at, totals.count, sizeof *totals.at, compare_totals);
    return totals;
}
