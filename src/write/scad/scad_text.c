/* The pieces that OpenSCAD source is made of. */
#include "base/number.h"
#include "recognize/primitives/kind.h"
#include "write/scad/scad.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>

void scad_line(scad *s) {
    text_format(&s->tree, "\n%*s", 4 * s->depth, "");
}

void scad_number(scad *s, double number) {
    char buffer[NUMBER_SIZE];
    text_add(&s->tree, format_quantity(buffer, &s->notation, QUANTITY_POINT, number));
}

/* A name is declared where it is first used. Its uses are close together, so only the last lines are searched. */
void scad_size(scad *s, const char *name, double number) {
    const size_t searched = 4096;
    char buffer[NUMBER_SIZE];
    size_t start = s->tree.length;
    text_add(&s->tree, s->prefix);
    for (const char *c = name; *c; c++) {
        text_char(&s->tree, name_character(*c));
    }
    text line = {.pool = s->tree.pool};
    text_format(&line, "\n%s = ", s->tree.at + start);
    if (!strstr(text_string(&s->sizes) + (s->sizes.length > searched ? s->sizes.length - searched : 0), line.at)) {
        text_format(&s->sizes, "%s%s;", line.at, format_quantity(buffer, &s->notation, QUANTITY_LENGTH, number));
    }
    pool_free(line.at);
}

void scad_fill(scad *s, const char *template_text, const double *values) {
    for (const char *at = template_text; *at;) {
        size_t length = strcspn(at + 1, *at == '{' ? "}" : "{");
        char name[SCAD_NAME_SIZE];
        if (*at != '{') {
            text_append(&s->tree, at, length + 1);
        } else if (length == 0) {
            text_real(&s->tree, *values++);
        } else {
            snprintf(name, sizeof name, "%.*s", (int)length, at + 1);
            scad_size(s, strchr(name, ':') ? strchr(name, ':') + 1 : name, *values++);
        }
        at += length + (*at == '{' ? 2 : 1);
    }
}

static const kind_key *key_named(const shape_type *type, const char *name, size_t length) {
    const kind_key *key = type->keys;
    while (key->name && !spells(name, length, key->name)) {
        key++;
    }
    return key->name ? key : NULL;
}

void scad_shape(scad *s, const shape *it) {
    const shape_type *type = shape_type_of(it);
    real_array values = {0};
    for (const char *at = strchr(type->scad, '{'); at; at = strchr(at, '{')) {
        size_t length = strcspn(++at, ".:}");
        const kind_key *key = key_named(type, at, length);
        assert(key);
        PUSH(s->tree.pool, values, component(shape_value(it, key), at[length] == '.' ? at[length + 1] - 'x' : 0));
    }
    const kind_key *corner = key_named(type, "corner", strlen("corner"));
    affine frame = it->frame;
    frame.origin = corner ? shape_value(it, corner) : frame.origin;
    scad_place(s, &IDENTITY, &frame, s->notation.size);
    scad_fill(s, type->scad, values.count ? values.at : &(double){0});
}

void scad_open(scad *s, const char *operation) {
    text_format(&s->tree, "%s() {", operation);
    s->depth++;
}

void scad_close(scad *s) {
    s->depth--;
    scad_line(s);
    text_char(&s->tree, '}');
}

/* OpenSCAD turns about x, then y, then z. */
void scad_place(scad *s, const affine *outer, const affine *inner, double reach) {
    vec3 shift = point_in(outer, inner->origin);
    vec3 x = vector_in(outer, inner->x);
    vec3 y = vector_in(outer, inner->y);
    vec3 z = vector_in(outer, inner->z);
    double slack = greater(1e-8, reach > 0 ? 2 * s->notation.uncertainty / reach : 0);
    bool is_locked = norm2(flatten(x)) <= 4 * slack;
    vec3 angles = {is_locked ? 0 : atan2(y.z, z.z), atan2(-x.z, norm2(flatten(x))),
                   is_locked ? atan2(-y.x, y.y) : atan2(x.y, x.x)};
    for (int k = 0; k < 3 && norm(shift) > s->notation.uncertainty; k++) {
        text_add(&s->tree, k ? ", " : "translate([");
        scad_number(s, component(shift, k));
        text_add(&s->tree, k == 2 ? "]) " : "");
    }
    for (int k = 0; k < 3 && norm(angles) > slack; k++) {
        text_add(&s->tree, k ? ", " : "rotate([");
        text_real(&s->tree, tidy(component(angles, k) / DEGREE, slack / DEGREE));
        text_add(&s->tree, k == 2 ? "]) " : "");
    }
}

/* With a `unit_size` other than 1, points are written as fractions of it. */
void scad_points(scad *s, const vec2_array *points, vec2 unit_size) {
    double slack = greater(s->notation.uncertainty, 1e-7 * s->notation.size);
    text_add(&s->tree, "polygon([");
    s->depth++;
    for (uint32_t i = 0; i < points->count; i++) {
        if (i % 4 == 0 && points->count > 4) {
            scad_line(s);
        }
        text_add(&s->tree, i % 4 ? " [" : "[");
        text_real(&s->tree, tidy(points->at[i].x / unit_size.x, slack / unit_size.x));
        text_add(&s->tree, ", ");
        text_real(&s->tree, tidy(points->at[i].y / unit_size.y, slack / unit_size.y));
        text_add(&s->tree, i + 1 < points->count ? "]," : "]");
    }
    s->depth--;
    text_add(&s->tree, "]);");
}

void scad_lacks(scad *s, const char *what) {
    text_add(&s->sizes, "\n// NOT REBUILT: ");
    text_printable(&s->sizes, what);
    log_warning(s->report->log, 0, "body %" PRIu64 " of the model is not wholly rebuilt: %s", s->report->bodies + 1,
                what);
}
