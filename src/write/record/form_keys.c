#include "write/record/form_keys.h"

#include "base/number.h"
#include "base/text.h"

#define DEGREE_NOISE 1e-9

static void add_degrees(const describer *d, value *parent, const char *key, double radians) {
    add_number(d->pool, parent, key, tidy(radians / DEGREE, DEGREE_NOISE));
}

static void describe_bends(const describer *d, const form *made, value *list) {
    for (uint32_t i = 0; i < made->bends.count; i++) {
        const bend *it = &made->bends.at[i];
        value *record = add_value(d->pool, list, NULL, VALUE_OBJECT);
        add_length(d, record, "radius", it->radius);
        add_degrees(d, record, "angle", it->angle);
        if (made->kind == FORM_SHEET_METAL) {
            add_truth(d->pool, record, "up", it->is_up);
            describe_outline(d, record, "line",
                             &(outline){(outline_corner[]){{it->line[0], 0}, {it->line[1], 0}}, 2, 2});
        }
    }
}

static void describe_sections(const describer *d, const form *made, value *list) {
    for (uint32_t i = 0; i < made->sections.count; i++) {
        const turned_section *it = &made->sections.at[i];
        value *record = add_value(d->pool, list, NULL, VALUE_OBJECT);
        add_length(d, record, "diameter", it->diameter);
        if (fabs(it->end_diameter - it->diameter) > d->slack) {
            add_length(d, record, "end_diameter", it->end_diameter);
        }
        add_length(d, record, "length", it->length);
        if (it->bulge != 0) {
            add_number(d->pool, record, "bulge", tidy(it->bulge, 1e-10));
        }
    }
}

static bool has_frame(const form *made) {
    return made->kind != FORM_SHEET_METAL && made->kind != FORM_BENT_BAR;
}

void describe_form(const describer *d, const form *made, value *record) {
    add_text(d->pool, record, "kind", FORM_NAMES[made->kind]);
    add_text(d->pool, record, "section", SECTION_NAMES[made->section]);
    add_text(d->pool, record, "outline", made->outline);
    for (form_size size = 0; size < FORM_SIZES; size++) {
        if (made->sizes[size] > 0) {
            add_length(d, record, FORM_SIZE_NAMES[size], made->sizes[size]);
        }
    }
    if (made->kind == FORM_BAR) {
        value *angles = add_value(d->pool, record, "end_angles", VALUE_LIST);
        add_degrees(d, angles, NULL, made->end_angles[0]);
        add_degrees(d, angles, NULL, made->end_angles[1]);
    }
    if (made->bends.count) {
        describe_bends(d, made, add_value(d->pool, record, "bends", VALUE_LIST));
    }
    if (made->sections.count) {
        describe_sections(d, made, add_value(d->pool, record, "sections", VALUE_LIST));
    }
    if (has_frame(made)) {
        describe_frame(d, record, "origin", &made->frame);
    }
    describe_loops(d, record, "profile", &made->profile);
}

static bend decode_bend(field_reader *r, const value *record, bool has_line) {
    bend it = {.radius = field_number(r, record, "radius")};
    it.angle = field_number(r, record, "angle") * DEGREE;
    outline line = has_line ? field_outline(r, item_of(record, "line")) : (outline){0};
    for (uint32_t end = 0; end < 2 && end < line.count; end++) {
        it.line[end] = line.at[end].point;
    }
    it.is_up = has_line && field_truth(r, record, "up");
    return it;
}

static turned_section decode_section(field_reader *r, const value *record) {
    turned_section it = {.diameter = field_number(r, record, "diameter")};
    it.end_diameter = item_of(record, "end_diameter") ? field_number(r, record, "end_diameter") : it.diameter;
    it.length = field_number(r, record, "length");
    it.bulge = field_optional_number(r, record, "bulge");
    return it;
}

form decode_form(field_reader *r, const value *record) {
    form made = {.kind = (form_kind)field_choice(r, record, "kind", FORM_NAMES, FORM_KINDS)};
    made.section = (bar_section)field_choice(r, record, "section", SECTION_NAMES, SECTION_KINDS);
    made.outline = made.kind == FORM_PLATE ? field_text(r, record, "outline") : NULL;
    for (form_size size = 0; size < FORM_SIZES; size++) {
        bool is_named = strstr(FORM_WORDS[made.kind], FORM_SIZE_NAMES[size]) ||
                        strstr(SECTION_WORDS[made.section], FORM_SIZE_NAMES[size]);
        made.sizes[size] = (is_named ? field_number : field_optional_number)(r, record, FORM_SIZE_NAMES[size]);
    }
    const value *angle = first_item(field_container(r, record, "end_angles", VALUE_LIST));
    for (int end = 0; end < 2 && made.kind == FORM_BAR; end++, angle = angle->next) {
        if (!angle || angle->kind != VALUE_NUMBER) {
            field_fault(r, "end_angles", "two numbers");
            break;
        }
        made.end_angles[end] = angle->number * DEGREE;
    }
    FOR_ITEMS (item, field_container(r, record, "bends", VALUE_LIST))
        PUSH(r->pool, made.bends, decode_bend(r, item, made.kind == FORM_SHEET_METAL));
    FOR_ITEMS (item, field_container(r, record, "sections", VALUE_LIST))
        PUSH(r->pool, made.sections, decode_section(r, item));
    made.frame = has_frame(&made) ? field_frame(r, record, "origin") : IDENTITY;
    made.profile = decode_loops(r, record, "profile");
    if (made.profile.count == 0 && made.kind != FORM_TURNED && made.kind != FORM_BENT_BAR) {
        field_fault(r, "profile", "a list of loops");
    }
    return made;
}
