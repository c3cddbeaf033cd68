/* One page that needs nothing else: the viewer's sources from src/write/viewer, and a line of JSON for each body.
   All words and numbers are set here, so that the page has no rounding rules of its own. */
#include "base/embedded.h"
#include "base/number.h"
#include "recognize/primitives/kind.h"
#include "write/record/describe_flat.h"
#include "write/record/json.h"
#include "write/report/hole_table.h"
#include "write/report/page_marks.h"
#include "write/report/page_mesh.h"
#include "write/report/report.h"

#define STYLE_MARK "/* page.css */"
#define BODIES_MARK "<!-- bodies -->"
#define SCRIPT_MARK "/* scripts */"
#define BODIES_TAG "<script type=\"text/plain\" class=\"bodies\">\n"

enum { BODIES_TO_AN_ELEMENT = 500 }; /* a browser is slow over many elements, and limits the length of one */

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
    text_add(&r->out, BODIES_TAG);
}

static void add_words(pool *owner, value *entry, const char *key, const char *words) {
    add_text(owner, entry, key, *words ? words : NULL);
}

/* The overall size, and its largest length to sort by. */
static void add_size(pool *owner, const notation *how, const body_record *body, value *entry) {
    const shape *s = &body->shape;
    vec3 size = shape_is_flat_part(s) ? s->size : bounds_size(shape_type_of(s)->extent(s));
    text words = {.pool = owner};
    for (int k = 0; k < (shape_is_flat_part(s) ? 2 : 3); k++) {
        text_add(&words, k ? " x " : "");
        words_for_length(&words, how, component(size, k));
    }
    text_format(&words, "%s%s", *body->units ? " " : "", body->units);
    add_text(owner, entry, "size", words.at);
    add_number(owner, entry, "longest", greater(size.x, greater(size.y, size.z)));
}

static void write_fact(text *out, const notation *how, const value *record, const char *key) {
    const value *item = item_of(record, key);
    if (item) {
        text_add(out, out->length ? ", " : "");
        callout_name(out, key);
        text_char(out, ' ');
        text_value(out, how, item, quantity_of(key));
        text_add(out, quantity_of(key) == QUANTITY_MASS ? " kg" : "");
    }
}

/* What the title and the overall size leave unsaid. */
static void add_note(pool *owner, const notation *how, const body_record *body, value *entry) {
    const shape *s = &body->shape;
    text note = {.pool = owner};
    text_add(&note, s->form.kind == FORM_NONE ? s->reason : "");
    for (const kind_key *key = shape_type_of(s)->keys; key->name && s->kind != SHAPE_BOX && s->kind < SHAPE_OTHER;
         key++) {
        if (key->field == FIELD_SIDES || quantity_of(key->name) == QUANTITY_LENGTH) {
            write_fact(&note, how, body->tree, key->name);
        }
    }
    write_fact(&note, how, body->tree, "cut_length");
    write_fact(&note, how, body->tree, "mass");
    add_words(owner, entry, "note", text_string(&note));
}

static void add_table(pool *owner, const hole_table *table, value *entry) {
    value *list = add_value(owner, entry, "entries", VALUE_LIST);
    for (uint32_t i = 0; i < table->count; i++) {
        const hole_entry *it = &table->at[i];
        value *row = add_value(owner, list, NULL, VALUE_OBJECT);
        add_text(owner, row, "callout", it->callout);
        value *places = add_value(owner, row, "places", VALUE_LIST);
        value *members = add_value(owner, row, "members", VALUE_LIST);
        for (uint32_t k = 0; k < it->places.count; k++) {
            add_text(owner, places, NULL, it->places.at[k]);
        }
        for (uint32_t k = 0; k < it->count; k++) {
            add_number(owner, members, NULL, it->members[k] + 1);
        }
    }
}

/* A line with a tab in it. The page parses what follows the tab only when the body is selected. */
static void write_line(report *r, const value *entry, const value *marks) {
    text *out = &r->out;
    text_add(out, (r->bodies + 1) % BODIES_TO_AN_ELEMENT ? "" : "</script>" BODIES_TAG);
    json_write(out, entry);
    text_char(out, '\t');
    json_write(out, marks);
    text_char(out, '\n');
}

static void add_body(report *r, const body_record *body) {
    pool *owner = r->scratch;
    const shape *s = &body->shape;
    notation how = report_notation(r, body);
    text title = {.pool = owner};
    callout_body(&title, &how, s);
    value *entry = add_value(owner, NULL, NULL, VALUE_OBJECT);
    add_text(owner, entry, "file", body->file);
    add_text(owner, entry, "type", shape_name(s->kind));
    add_text(owner, entry, "form", FORM_NAMES[s->form.kind]);
    add_text(owner, entry, "title", title.at);
    add_words(owner, entry, "name", body->name);
    add_words(owner, entry, "layer", body->layer);
    add_words(owner, entry, "block", body->block);
    add_size(owner, &how, body, entry);
    add_note(owner, &how, body, entry);
    if (s->unexplained_faces) {
        add_number(owner, entry, "unexplained", s->unexplained_faces);
    }
    hole_table table = hole_table_of(owner, &how, s);
    add_table(owner, &table, entry);
    if (shape_is_flat_part(s)) {
        page_mesh_add_flat(owner, s, entry);
    } else if (item_of(body->tree, "mesh")) {
        page_mesh_add_solid(owner, r->state, item_of(body->tree, "mesh"), entry);
    }
    value *marks = add_value(owner, NULL, NULL, VALUE_OBJECT);
    page_marks_add(owner, &how, s, marks);
    write_line(r, entry, marks);
}

/* A gap is too narrow for fractions or a few decimals, so it keeps its own digits. */
static void add_gap(pool *owner, const value *gap, value *list) {
    double width = number_of(gap, "width");
    text callout = {.pool = owner};
    text place = {.pool = owner};
    text_add(&callout, "gap ");
    text_real(&callout, tidy(width, REASON_FRACTION * width));
    text_add(&callout, " wide");
    text_add(&place, "at ");
    places_write_point(&place, &(notation){.precision = -1, .uncertainty = width / 100, .size = width},
                       vector_of(gap, "center"), true);
    value *row = add_value(owner, list, NULL, VALUE_OBJECT);
    add_text(owner, row, "callout", callout.at);
    add_text(owner, add_value(owner, row, "places", VALUE_LIST), NULL, place.at);
    add_value(owner, row, "members", VALUE_LIST);
    add_vector(owner, row, "gap", vector_of(gap, "center"));
    add_number(owner, row, "width", width);
}

static void add_open_curves(report *r, const value *record) {
    pool *owner = r->scratch;
    value *entry = add_value(owner, NULL, NULL, VALUE_OBJECT);
    add_text(owner, entry, "file", text_of(record, "file"));
    add_text(owner, entry, "type", OPEN_CURVES_TYPE);
    add_text(owner, entry, "title", "curves that close nothing");
    value *list = add_value(owner, entry, "entries", VALUE_LIST);
    FOR_ITEMS (gap, item_of(record, "gaps"))
        add_gap(owner, gap, list);
    page_mesh_add_paths(owner, item_of(record, "paths"), entry);
    write_line(r, entry, add_value(owner, NULL, NULL, VALUE_OBJECT));
}

static void finish(report *r) {
    const unsigned char *const scripts[] = {embedded_scene_js,   embedded_camera_js, embedded_renderer_js,
                                            embedded_overlay_js, embedded_table_js,  embedded_page_js};
    text_add(&r->out, "</script>");
    write_template(&r->out, BODIES_MARK, SCRIPT_MARK);
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        text_add(&r->out, (const char *)scripts[i]);
    }
    write_template(&r->out, SCRIPT_MARK, NULL);
}

const report_writer HTML_WRITER = {
    .start = start, .add = add_body, .add_open_curves = add_open_curves, .finish = finish};
