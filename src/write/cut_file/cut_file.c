/* Chooses the parts of a cut file and their labels, and says what it leaves out. */
#include "write/cut_file/cut_file.h"

#include "write/cut_file/sheet.h"
#include "write/cut_list/tally.h"
#include "write/record/words.h"

#include <inttypes.h>

enum { LONGEST_NAME = 80, LONGEST_ESCAPED = 240, ESCAPE_LENGTH = 7 }; /* R12 holds 255 bytes in a TEXT */

static const char *base_name(const char *path) {
    const char *name = path;
    for (const char *at = path; *at; at++) {
        name = *at == '/' || *at == '\\' ? at + 1 : name;
    }
    return name;
}

static void shorten(text *name) {
    size_t at = 0;
    for (size_t characters = 0, escaped = 0; at < name->length; characters++) {
        if (characters == LONGEST_NAME || escaped >= LONGEST_ESCAPED) {
            name->length = at;
            text_add(name, "...");
            return;
        }
        uint32_t c = 0;
        size_t length = utf8_decode(name->at + at, name->length - at, &c);
        escaped += length > 1 || c == '^' || c == '\\' || c == '%' ? ESCAPE_LENGTH : 1;
        at += length ? length : 1;
    }
}

/* Its parts' names, or else their blocks', or else that of its file. */
static const char *name_of(pool *owner, const part_row *row) {
    const name_table *names = row->names.spelling.count ? &row->names : &row->blocks;
    text name = {.pool = owner};
    for (uint32_t i = 0; i < names->spelling.count && name.length <= LONGEST_ESCAPED; i++) {
        text_format(&name, "%s%s", i ? ", " : "", names->spelling.at[i]);
    }
    text_add(&name, name.length ? "" : base_name(row->body.file));
    shorten(&name);
    return text_string(&name);
}

static const char *count_and_thickness(const report *r, const part_row *row, const cut_blank *blank,
                                       const length_unit *unit, double factor) {
    text line = {.pool = r->pool};
    notation how = {.precision = r->precision,
                    .uncertainty = row->body.shape.uncertainty * factor,
                    .fractions = unit && equal(unit->name, "in") ? r->fractions : 0};
    text_format(&line, "qty %" PRIu64, row->count);
    if (blank->thickness > 0) {
        text_add(&line, ", ");
        words_for_length(&line, &how, blank->thickness);
        text_format(&line, "%s%s thick", unit ? " " : "", unit ? unit->name : "");
    }
    return line.at;
}

static bool is_cut(const report *r, const part_row *row) {
    bool has_blank = cut_blank_of(r->scratch, &row->body.shape, 1).loops.count > 0;
    pool_clear(r->scratch);
    return has_blank;
}

/* The one unit that the parts to cut declare; millimetres if they declare several; or NULL. */
static const length_unit *common_unit(const report *r, const tally *t) {
    const length_unit *common = NULL;
    for (uint32_t i = 0; i < t->rows.count; i++) {
        const length_unit *own = is_cut(r, t->rows.at[i]) ? unit_named(t->rows.at[i]->body.units) : NULL;
        if (own && common && own != common) {
            log_warning(r->log, 0, "the parts are in %s and in %s, so the cut file is in mm; --units chooses another",
                        common->name, own->name);
            return unit_named("mm");
        }
        common = own ? own : common;
    }
    return common;
}

static void tell_left_out(const report *r, const part_row *row, const char *why) {
    const shape *s = &row->body.shape;
    notation how = report_notation(r, &row->body);
    text what = {.pool = r->scratch};
    if (s->form.kind != FORM_NONE) {
        words_for_form(&what, &how, &s->form);
    } else {
        text_add(&what, shape_name(s->kind));
    }
    for (int k = 0; k < MOST_CUT_SIZES && row->sizes[k].key && s->form.kind == FORM_NONE; k++) {
        text_format(&what, "%s%s", k ? " x " : " ", strstr(row->sizes[k].key, "diameter") ? "dia " : "");
        words_for_length(&what, &how, row->sizes[k].value);
    }
    log_warning(r->log, 0, "not in the cut file: %" PRIu64 " x %s (%s)%s", row->count, name_of(r->scratch, row),
                what.at, why);
}

static void add_row(const report *r, const part_row *row, cut_sheet *sheet) {
    const length_unit *own = unit_named(row->body.units);
    double factor = own && sheet->unit ? own->millimetres / sheet->unit->millimetres : 1;
    sheet_part part = {.blank = cut_blank_of(r->pool, &row->body.shape, factor)};
    if (part.blank.loops.count == 0) {
        tell_left_out(r, row, "");
        return;
    }
    if (sheet->unit && !own) {
        tell_left_out(r, row, ", which has no units while other parts have; say which with --assume-units");
        return;
    }
    part.label[0] = name_of(r->pool, row);
    part.label[1] = count_and_thickness(r, row, &part.blank, sheet->unit, factor);
    PUSH(r->pool, sheet->parts, part);
    text rest = {.pool = r->scratch};
    cut_blank_tell_rest(&rest, &row->body.shape);
    if (rest.length) {
        log_warning(r->log, 0, "%s is in the cut file without its %s", part.label[0], rest.at);
    }
}

static void start(report *r) {
    tally *t = r->state = NEW(r->pool, tally, 1);
    t->pool = t->bins.pool = r->pool;
}

static void add_body(report *r, const body_record *body) {
    tally_add(r->state, r->scratch, body);
}

static void finish(report *r) {
    tally *t = r->state;
    tally_sort(t);
    cut_sheet sheet = {.unit = common_unit(r, t)};
    for (uint32_t i = 0; i < t->rows.count; i++) {
        add_row(r, t->rows.at[i], &sheet);
        pool_clear(r->scratch);
    }
    if (sheet.parts.count == 0) {
        log_warning(r->log, 0, "the cut file is empty: there is no plate, sheet-metal part or flat part");
    }
    cut_sheet_arrange(&sheet);
    cut_sheet_draw(&r->out, &sheet);
}

const report_writer CUT_FILE_WRITER = {.start = start, .add = add_body, .finish = finish};
