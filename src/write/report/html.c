/* One page that needs nothing else: the viewer's sources from src/write/viewer, and a JSON element for each body. */
#include "base/embedded.h"
#include "base/names.h"
#include "write/dimension/dimension.h"
#include "write/record/json.h"
#include "write/report/report.h"

#include <inttypes.h>
#include <stdio.h>

#define STYLE_MARK "/* page.css */"
#define BODIES_MARK "<!-- bodies -->"
#define SCRIPT_MARK "/* scripts */"

/* Copies the template from after one mark (or its start) up to the next (or its end). */
static void write_template(text *out, const char *from_mark, const char *to_mark) {
    const char *page = (const char *)embedded_page_html;
    const char *from = from_mark ? strstr(page, from_mark) + strlen(from_mark) : page;
    text_append(out, from, to_mark ? (size_t)(strstr(from, to_mark) - from) : strlen(from));
}

static void start(report *r) {
    name_table *meshes = r->state = NEW(r->pool, name_table, 1);
    meshes->pool = r->pool;
    write_template(&r->out, NULL, STYLE_MARK);
    text_add(&r->out, (const char *)embedded_page_css);
    write_template(&r->out, STYLE_MARK, BODIES_MARK);
}

static void add_dimension(pool *owner, value *list, const dimension *d) {
    value *object = add_value(owner, list, NULL, VALUE_OBJECT);
    figure f = figure_of(d);
    add_text(owner, object, "label", d->label);
    add_vector(owner, object, "anchor", d->text.origin);
    value *lines = add_value(owner, object, "lines", VALUE_LIST);
    value *arrows = add_value(owner, object, "arrows", VALUE_LIST);
    for (uint32_t i = 0; i < 2 * f.line_count; i++) {
        add_vector(owner, lines, NULL, f.lines[i / 2][i % 2]);
    }
    for (uint32_t i = 0; i < 3 * f.arrow_count; i++) {
        add_vector(owner, arrows, NULL, f.arrows[i / 3][i % 3]);
    }
}

static void add_dimensions(const report *r, const shape *body, value *entry) {
    dim_target s = dim_target_of(r->scratch, body);
    s.holes.count = 0; /* the page shows a feature's sizes when it is chosen */
    layout placed = lay_out(r->scratch, &s, &(bool){true}, 1, &(vec3_array){0}, &(label_style){r->precision, 1, ""});
    value *list = add_value(r->scratch, entry, "dimensions", VALUE_LIST);
    for (uint32_t i = 0; i < placed.added.count; i++) {
        add_dimension(r->scratch, list, &placed.added.at[i]);
    }
}

/* The sizes as the text report shows them, so that the page has no rounding rules of its own. */
static void add_shown_sizes(const report *r, const notation *how, const value *object, value *parent) {
    value *shown = add_value(r->scratch, parent, NULL, VALUE_OBJECT);
    FOR_ITEMS (item, object) {
        text words = {.pool = r->scratch};
        if (quantity_of(item->key) != QUANTITY_LENGTH && quantity_of(item->key) != QUANTITY_ANGLE) {
            continue;
        }
        text_value(&words, how, item, quantity_of(item->key));
        add_text(r->scratch, shown, item->key, text_string(&words));
    }
}

/* A block's insertions share their arrays: only the first carries them. */
static void add_mesh(report *r, const value *mesh, value *entry) {
    uint64_t hash = 14695981039346656037U; /* FNV-1a */
    FOR_ITEMS (item, mesh) {
        for (const char *c = item->kind == VALUE_TEXT ? item->text : ""; *c; c++) {
            hash = (hash ^ (unsigned char)*c) * 1099511628211U;
        }
    }
    char key[24];
    snprintf(key, sizeof key, "%" PRIx64, hash);
    bool is_new = names_find(r->state, key) == NONE;
    value *object = add_value(r->scratch, entry, "mesh", VALUE_OBJECT);
    add_number(r->scratch, object, "id", names_add(r->state, key));
    FOR_ITEMS (item, mesh) {
        if (is_new || item->kind != VALUE_TEXT) {
            add_alias(r->scratch, object, item);
        }
    }
}

static void add_body(report *r, const body_record *record) {
    const value *body = record->tree;
    notation how = notation_for(&record->shape, r->precision);
    value *entry = add_value(r->scratch, NULL, NULL, VALUE_OBJECT);
    FOR_ITEMS (item, body) {
        if (equal(item->key, "mesh")) {
            add_mesh(r, item, entry);
        } else if (!equal(item->key, "sweep") && !equal(item->key, "signature")) {
            add_alias(r->scratch, entry, item);
        }
    }
    add_dimensions(r, &record->shape, entry);
    value *shown = add_value(r->scratch, entry, "shown", VALUE_LIST); /* the body's, then each feature's */
    add_shown_sizes(r, &how, body, shown);
    FOR_ITEMS (feature, item_of(body, "features"))
        add_shown_sizes(r, &how, feature, shown);
    text_add(&r->out, "<script type=\"application/json\" class=\"body\">");
    json_write(&r->out, entry);
    text_add(&r->out, "</script>\n");
}

static void finish(report *r) {
    const unsigned char *const scripts[] = {embedded_scene_js,   embedded_camera_js, embedded_renderer_js,
                                            embedded_overlay_js, embedded_table_js,  embedded_page_js};
    write_template(&r->out, BODIES_MARK, SCRIPT_MARK);
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        text_add(&r->out, (const char *)scripts[i]);
    }
    write_template(&r->out, SCRIPT_MARK, NULL);
}

const report_writer HTML_WRITER = {.start = start, .add = add_body, .finish = finish};
