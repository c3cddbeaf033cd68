#include "write/cut_file/blank.h"

#include "base/names.h"
#include "model/outline.h"
#include "model/tolerances.h"

#define LEAST_WIDTH 4       /* times the thickness, as for a plate */
#define SAME_THICKNESS 0.01 /* of the thickness: a cut that is this near to it goes right through */
#define LEAST_REMOVED 0.005 /* of the blank's volume: less may be the error of a mesh */

static outline polygon_of(pool *owner, const vec2 *corners, uint32_t count) {
    outline loop = {0};
    for (uint32_t i = 0; i < count; i++) {
        PUSH(owner, loop, (outline_corner){corners[i], 0});
    }
    return loop;
}

static void take_box(pool *owner, vec3 size, cut_blank *blank) {
    double length = greater(size.x, greater(size.y, size.z));
    double width = clamp(size.z, lesser(size.x, size.y), greater(size.x, size.y));
    blank->thickness = lesser(size.x, lesser(size.y, size.z));
    PUSH(owner, blank->loops, polygon_of(owner, (vec2[]){{0, 0}, {length, 0}, {length, width}, {0, width}}, 4));
}

static void take_wedge(pool *owner, vec3 size, cut_blank *blank) {
    blank->thickness = size.y;
    PUSH(owner, blank->loops,
         polygon_of(owner, (vec2[]){{0, 0}, {greater(size.x, size.z), 0}, {0, lesser(size.x, size.z)}}, 3));
}

/* It stands on one of its sides. */
static void take_prism(pool *owner, const shape *s, cut_blank *blank) {
    outline loop = {0};
    for (uint32_t i = 0; i < s->sides; i++) {
        PUSH(owner, loop, (outline_corner){polar(s->radius, TURN * (i + 0.5) / s->sides - PI / 2), 0});
    }
    blank->thickness = s->height;
    PUSH(owner, blank->loops, loop);
}

static void take_disc(pool *owner, const shape *s, cut_blank *blank) {
    blank->thickness = s->height;
    PUSH(owner, blank->loops, loop_circle(owner, (vec2){0, 0}, s->radius));
    if (s->kind == SHAPE_TUBE) {
        PUSH(owner, blank->loops, loop_circle(owner, (vec2){0, 0}, -s->second_radius));
    }
}

static void take_form(pool *owner, const form *made, cut_blank *blank) {
    blank->thickness = made->sizes[FORM_THICKNESS];
    for (uint32_t i = 0; i < made->profile.count; i++) {
        PUSH(owner, blank->loops, loop_seen_from(owner, &made->profile.at[i], (vec2){0, 0}, (vec2){1, 0}));
    }
    for (uint32_t i = 0; i < made->bends.count; i++) {
        PUSH(owner, blank->bends, made->bends.at[i]);
    }
}

static void move_to_origin(cut_blank *blank, double factor) {
    vec2 x = outline_extent(blank->loops.at, (vec2){1, 0});
    vec2 y = outline_extent(blank->loops.at, (vec2){0, 1});
    vec2 corner = {x.x, y.x};
    blank->size = scale2((vec2){x.y - x.x, y.y - y.x}, factor);
    blank->thickness *= factor;
    for (outline *loop = blank->loops.at; loop < blank->loops.at + blank->loops.count; loop++) {
        for (uint32_t i = 0; i < loop->count; i++) {
            loop->at[i].point = scale2(sub2(loop->at[i].point, corner), factor);
        }
    }
    for (uint32_t i = 0; i < blank->bends.count; i++) {
        bend *it = &blank->bends.at[i];
        it->line[0] = scale2(sub2(it->line[0], corner), factor);
        it->line[1] = scale2(sub2(it->line[1], corner), factor);
    }
}

cut_blank cut_blank_of(pool *owner, const shape *s, double factor) {
    cut_blank blank = {0};
    bool has_profile = shape_is_flat_part(s) || s->form.kind == FORM_PLATE || s->form.kind == FORM_SHEET_METAL;
    if (has_profile) {
        take_form(owner, &s->form, &blank);
    } else if (s->kind == SHAPE_BOX) {
        take_box(owner, s->size, &blank);
    } else if (s->kind == SHAPE_WEDGE) {
        take_wedge(owner, s->size, &blank);
    } else if (s->kind == SHAPE_PRISM) {
        take_prism(owner, s, &blank);
    } else if (s->kind == SHAPE_CYLINDER || s->kind == SHAPE_TUBE) {
        take_disc(owner, s, &blank);
    }
    if (blank.loops.count == 0 || blank.loops.at[0].count < 2) {
        return (cut_blank){0};
    }
    move_to_origin(&blank, factor);
    bool is_thin = blank.size.y > LEAST_WIDTH * (blank.thickness + s->uncertainty * factor);
    return (has_profile || is_thin) && is_sane((vec3){blank.size.x, blank.size.y, 0}) ? blank : (cut_blank){0};
}

/* Whether it runs square to the sheet from side to side. A folded sheet faces many ways, so its length must tell. */
static bool goes_through(const form *made, const feature *f) {
    double thickness = made->sizes[FORM_THICKNESS];
    double run =
        f->run > 0 ? f->run : f->sizes[f->style == HOLE_NONE && f->sizes[SIZE_LENGTH] > 0 ? SIZE_LENGTH : SIZE_DEPTH];
    bool is_square = made->kind != FORM_PLATE || norm(cross(f->frame.z, made->frame.z)) < MOST_NOISE_ANGLE;
    return is_square && !f->has_floor && f->end == END_OPEN && fabs(run - thickness) <= SAME_THICKNESS * thickness;
}

/* What is left to do of a feature, or NULL. */
static const char *rest_of(const form *made, const feature *f) {
    static const char *const mouths[HOLE_STYLES] = {[HOLE_COUNTERBORED] = "counterbore",
                                                    [HOLE_COUNTERSUNK] = "countersink",
                                                    [HOLE_STEPPED] = "step of a hole",
                                                    [HOLE_TAPERED] = "taper of a hole"};
    return goes_through(made, f) ? mouths[f->style] : f->pattern;
}

static bool is_less_than_its_blank(const shape *s) {
    double area = 0;
    for (uint32_t i = 0; i < s->form.profile.count; i++) {
        area += outline_area(&s->form.profile.at[i]);
    }
    return s->form.kind == FORM_PLATE && s->has_volume &&
           s->volume < (1 - LEAST_REMOVED) * area * s->form.sizes[FORM_THICKNESS];
}

void cut_blank_tell_rest(text *out, const shape *s) {
    name_table kinds = {.pool = out->pool};
    uint32_t *counts = NEW(out->pool, uint32_t, s->features.count);
    for (uint32_t i = 0; i < s->features.count; i++) {
        const char *rest = rest_of(&s->form, &s->features.at[i]);
        if (rest) {
            counts[names_add(&kinds, rest)]++;
        }
    }
    for (uint32_t i = 0; i < kinds.spelling.count; i++) {
        text_format(out, "%s%u x ", i ? ", " : "", counts[i]);
        for (const char *c = kinds.spelling.at[i]; *c; c++) {
            text_append(out, *c == '_' ? " " : c, 1);
        }
    }
    if (kinds.spelling.count == 0 && is_less_than_its_blank(s)) {
        text_add(out, "cuts that do not go straight through");
    }
}
