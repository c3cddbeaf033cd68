#include "write/report/callout.h"

/* In the order in which they are written. */
static const struct {
    size_key key;
    const char *before, *after;
} SIZE_WORDS[] = {{SIZE_DIAMETER, "dia ", ""},
                  {SIZE_INNER_DIAMETER, "inner dia ", ""},
                  {SIZE_RADIUS, "R", ""},
                  {SIZE_LENGTH, "", " long"},
                  {SIZE_WIDTH, "", " wide"},
                  {SIZE_DEPTH, "", " deep"},
                  {SIZE_HEIGHT, "", " high"},
                  {SIZE_ANGLE, "", " deg"},
                  {SIZE_CORNER_RADIUS, "corners R", ""},
                  {SIZE_BOTTOM_DEPTH, "bottom ", " deep"}};

static const char *const END_WORDS[HOLE_ENDS] = {[END_OPEN] = "",
                                                 [END_FLAT] = ", flat bottom",
                                                 [END_CONICAL] = ", drill point",
                                                 [END_SPHERICAL] = ", round bottom",
                                                 [END_OTHER] = ""};

void callout_name(text *out, const char *name) {
    size_t start = out->length;
    text_printable(out, name);
    for (size_t i = start; i < out->length; i++) {
        out->at[i] = (char)(out->at[i] == '_' ? ' ' : out->at[i]);
    }
}

static void say_length(text *out, const notation *how, const char *before, double length) {
    text_add(out, before);
    words_for_length(out, how, length);
}

void callout_size(text *out, const notation *how, size_key key, double size) {
    for (size_t i = 0; i < COUNT_OF(SIZE_WORDS); i++) {
        if (SIZE_WORDS[i].key == key) {
            text_add(out, SIZE_WORDS[i].before);
            (key == SIZE_ANGLE ? words_for_angle : words_for_length)(out, how,
                                                                     key == SIZE_ANGLE ? size * DEGREE : size);
            text_add(out, SIZE_WORDS[i].after);
        }
    }
}

static bool is_cone(const hole_section *it) {
    return it->diameter != it->end_diameter;
}

uint32_t callout_bore(const feature *hole, const notation *how) {
    double slack = 2 * how->uncertainty;
    const hole_section *at = hole->sections.at;
    uint32_t bore = NONE;
    for (uint32_t i = 0; i < hole->sections.count; i++) {
        bore = !is_cone(&at[i]) && (bore == NONE || at[i].diameter < at[bore].diameter) ? i : bore;
    }
    for (uint32_t i = 0; i < hole->sections.count && bore != NONE; i++) {
        const hole_section *inner = i < bore ? &at[i + 1] : i > bore ? &at[i - 1] : &at[i];
        double wide = i < bore ? at[i].diameter : at[i].end_diameter;
        double narrow = i < bore ? at[i].end_diameter : at[i].diameter;
        bool widens = wide >= narrow && narrow + slack >= greater(inner->diameter, inner->end_diameter);
        bore = widens && (i <= bore || hole->end == END_OPEN) ? bore : NONE;
    }
    return bore;
}

/* A counterbore with its depth from the mouth, or a countersink with its included angle. */
static void say_recess(text *out, const notation *how, const hole_section *it, double depth) {
    say_length(out, how, is_cone(it) ? "csk dia " : "cbore dia ", greater(it->diameter, it->end_diameter));
    text_add(out, " x ");
    if (is_cone(it)) {
        callout_size(out, how, SIZE_ANGLE, 2 * atan2(fabs(it->diameter - it->end_diameter) / 2, it->depth) / DEGREE);
    } else {
        words_for_length(out, how, depth);
    }
}

static void say_bored_hole(text *out, const notation *how, const feature *hole, uint32_t bore) {
    const hole_section *at = hole->sections.at;
    callout_size(out, how, SIZE_DIAMETER, at[bore].diameter);
    text_add(out, hole->end == END_OPEN ? " thru" : " x ");
    if (hole->end != END_OPEN) {
        callout_size(out, how, SIZE_DEPTH, hole->sizes[SIZE_DEPTH]);
    }
    text_add(out, END_WORDS[hole->end]);
    double depth = 0;
    for (uint32_t i = 0; i < bore; i++) {
        text_add(out, ", ");
        say_recess(out, how, &at[i], depth += at[i].depth);
    }
    depth = 0;
    for (uint32_t i = hole->sections.count - 1; i > bore; i--) {
        text_add(out, ", far side ");
        say_recess(out, how, &at[i], depth += at[i].depth);
    }
}

/* A taper, or a hole with an undercut: each section from the mouth. */
static void say_sections(text *out, const notation *how, const feature *hole) {
    text_format(out, "%s %s hole: ", hole->style == HOLE_TAPERED ? "tapered" : "stepped",
                hole->end == END_OPEN ? "thru" : "blind");
    for (const hole_section *it = hole->sections.at; it < hole->sections.at + hole->sections.count; it++) {
        say_length(out, how, it == hole->sections.at ? "dia " : ", dia ", it->diameter);
        if (is_cone(it)) {
            say_length(out, how, " to ", it->end_diameter);
        }
        say_length(out, how, " x ", it->depth);
    }
    text_add(out, END_WORDS[hole->end]);
}

static void say_sizes(text *out, const notation *how, const feature *f) {
    const char *separator = " ";
    callout_name(out, f->pattern);
    for (size_t i = 0; i < COUNT_OF(SIZE_WORDS); i++) {
        if (feature_has_size(f, SIZE_WORDS[i].key)) {
            text_add(out, separator);
            callout_size(out, how, SIZE_WORDS[i].key, f->sizes[SIZE_WORDS[i].key]);
            separator = ", ";
        }
    }
}

void callout_feature(text *out, const notation *how, const feature *f) {
    uint32_t bore = callout_bore(f, how);
    if (f->style == HOLE_NONE) {
        say_sizes(out, how, f);
    } else if (bore == NONE) {
        say_sections(out, how, f);
    } else {
        say_bored_hole(out, how, f, bore);
    }
    text_add(out, f->blend_count ? ", edges broken" : "");
}

void callout_loop(text *out, const notation *how, const shape *loop) {
    text_add(out, shape_name(loop->kind));
    if (loop->kind == SHAPE_CIRCLE || loop->kind == SHAPE_POLYGON) {
        if (loop->kind == SHAPE_POLYGON) {
            text_format(out, " of %u sides,", loop->sides);
        }
        say_length(out, how, " dia ", 2 * loop->radius);
        text_add(out, loop->kind == SHAPE_POLYGON ? " through the corners" : "");
        return;
    }
    say_length(out, how, " ", loop->size.x);
    say_length(out, how, " x ", loop->size.y);
    if (loop->second_radius > 0) {
        text_add(out, ", ");
        callout_size(out, how, SIZE_CORNER_RADIUS, loop->second_radius);
    }
}

void callout_body(text *out, const notation *how, const shape *s) {
    if (shape_is_flat_part(s)) {
        callout_loop(out, how, s);
    } else if (s->form.kind != FORM_NONE) {
        words_for_form(out, how, &s->form);
    } else {
        text_add(out, shape_name(s->kind));
    }
}
