/* The keys of a body that is no primitive: its box, features, stock and sweep. */
#include "base/number.h"
#include "model/landmarks.h"
#include "write/record/form_keys.h"
#include "write/record/words.h"

static void add_sections(const describer *d, const feature *f, value *record) {
    value *sections = add_value(d->pool, record, "sections", VALUE_LIST);
    for (uint32_t i = 0; i < f->sections.count; i++) {
        const hole_section *it = &f->sections.at[i];
        value *section = add_value(d->pool, sections, NULL, VALUE_OBJECT);
        add_length(d, section, "diameter", it->diameter);
        if (it->end_diameter != it->diameter) {
            add_length(d, section, "end_diameter", it->end_diameter);
        }
        add_length(d, section, "depth", it->depth);
    }
}

static void add_cut(const describer *d, const feature *f, value *record) {
    value *cut = add_value(d->pool, record, "cut", VALUE_OBJECT);
    describe_outline(d, cut, "profile", &f->profile);
    describe_loops(d, cut, "islands", &f->islands);
    add_number(d->pool, cut, "open_edges", f->open_edges);
    add_length(d, cut, "run", f->run);
    add_truth(d->pool, cut, "floor", f->has_floor);
    static const char *const keys[3] = {"along_x", "along_y", "along_z"};
    for (int k = 0; k < 3; k++) {
        add_text(d->pool, cut, keys[k], SIZE_NAMES[f->spans[k]]);
    }
}

static void add_feature(const describer *d, const shape *s, const feature *f, value *record) {
    affine frame = compose(&d->pose, &f->frame);
    add_text(d->pool, record, "pattern", f->pattern);
    for (uint32_t i = 0; f->listed[i]; i++) {
        add_length(d, record, SIZE_NAMES[f->listed[i]], f->sizes[f->listed[i]]);
    }
    add_text(d->pool, record, "style", HOLE_STYLE_NAMES[f->style]);
    add_text(d->pool, record, "end", HOLE_END_NAMES[f->end]);
    if (f->sections.count > 1 || (f->sections.count && f->sections.at[0].diameter != f->sections.at[0].end_diameter)) {
        add_sections(d, f, record);
    }
    add_lengths(d, record, "center", frame.origin);
    add_lengths(d, record, "offset", map_vector(&d->pose, sub(f->frame.origin, s->frame.origin)));
    add_direction(d, record, "axis", frame.z);
    if (f->profile.count) {
        add_direction(d, record, "x_axis", frame.x);
    }
    add_number(d->pool, record, "faces", f->face_count);
    if (f->blend_count) {
        add_number(d->pool, record, "blends", f->blend_count);
    }
    if (f->profile.count) {
        add_cut(d, f, record);
    }
    for (int end = 0; end < 2; end++) {
        if (f->leads[end] > 0) {
            add_length(d, record, end ? "lead_out" : "lead_in", f->leads[end]);
        }
    }
    describe_sweeps(d, record, "trims", &f->trims);
    describe_sweeps(d, record, "fills", &f->fills);
}

/* Its landmarks turn with an insertion, so that the cut list can tell two in one place from two that interlock. */
static const char *signature_in_world(const describer *d, const shape *s) {
    landmark_array marks = {0};
    bool is_turned = distance(d->pose.x, UNIT_X) + distance(d->pose.y, UNIT_Y) > 0;
    if (!s->signature || !is_turned || !landmarks_from_text(d->pool, s->signature, s->size.x, &marks)) {
        return s->signature;
    }
    for (uint32_t i = 0; i < marks.count; i++) {
        marks.at[i].point = map_vector(&d->pose, marks.at[i].point);
    }
    return landmarks_to_text(d->pool, &marks, s->size.x);
}

void describe_other_body(const describer *d, const shape *s, value *record) {
    text reason = {.pool = d->pool};
    notation how = quantity_notation_for(s, -1);
    words_for_reason(&reason, &how, s);
    add_text(d->pool, record, "reason", text_string(&reason));
    if (s->is_flat) {
        add_truth(d->pool, record, "flat", true);
    }
    describe_keys(d, s, record);
    if (s->form.kind != FORM_NONE) {
        describe_form(d, &s->form, add_value(d->pool, record, "form", VALUE_OBJECT));
    }
    add_number(d->pool, record, "faces", s->face_count);
    add_number(d->pool, record, "unexplained_faces", s->unexplained_faces);
    value *features = add_value(d->pool, record, "features", VALUE_LIST);
    for (uint32_t i = 0; i < s->features.count; i++) {
        add_feature(d, s, &s->features.at[i], add_value(d->pool, features, NULL, VALUE_OBJECT));
    }
    if (s->stock.kind != SHAPE_OTHER && s->has_volume) {
        value *blank = add_value(d->pool, record, "stock", VALUE_OBJECT);
        add_text(d->pool, blank, "type", shape_name(s->stock.kind));
        add_lengths(d, blank, "size", s->stock.size);
        describe_frame(d, blank, "center", &s->stock.frame);
    }
    describe_sweeps(d, record, "blank", &s->blank);
    if (s->sweep.kind != SWEEP_NONE) {
        describe_sweep(d, &s->sweep, add_value(d->pool, record, "sweep", VALUE_OBJECT));
    }
    add_text(d->pool, record, "signature", signature_in_world(d, s));
    value *cavities = s->cavity_count ? add_value(d->pool, record, "cavity_shapes", VALUE_LIST) : NULL;
    for (uint32_t i = 0; i < s->cavity_count; i++) {
        describe_shape(d, &s->cavities[i], add_value(d->pool, cavities, NULL, VALUE_OBJECT));
    }
}
