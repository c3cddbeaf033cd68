/* A part as its stock, less its cuts and with its bosses, in the stock's own frame. */
#include "base/number.h"
#include "write/report/scad.h"

#include <stdio.h>

typedef struct {
    scad *scad;
    affine stock;
    size_t own_prefix; /* the length of the body's part of the prefix */
    double overcut;    /* cuts reach this far into the air, so that no skin is left */
    ARRAY(const feature *) bosses;
} part_writer;

typedef enum { FIRST_CUTS, BOSSES, LAST_CUTS } build_stage;

static bool is_boss(const feature *f) {
    return equal(f->pattern, ROUND_BOSS);
}

/* Each section starts where the last one ended, going down from the mouth. */
static void write_sections(const part_writer *m, const feature *hole) {
    scad *s = m->scad;
    size_t own = strlen(s->prefix);
    for (uint32_t i = 0; i < hole->sections.count; i++) {
        const hole_section *it = &hole->sections.at[i];
        bool is_cone = it->end_diameter != it->diameter;
        snprintf(s->prefix + own, sizeof s->prefix - own, "section%u_", i + 1);
        scad_line(s);
        if (i == 0) {
            SCAD(s, "cylinder(d = {diameter}, h = {}); ", it->diameter, m->overcut);
        }
        SCAD(s, "translate([0, 0, -{depth}]) ", it->depth);
        scad_open(s, "union");
        scad_line(s);
        if (is_cone) {
            SCAD(s, "cylinder(d1 = {end_diameter}, d2 = {diameter}, h = {depth});", it->end_diameter, it->diameter,
                 it->depth);
        } else {
            SCAD(s, "cylinder(d = {diameter}, h = {depth} + {});", it->diameter, it->depth, m->overcut);
        }
        if (i + 1 == hole->sections.count && hole->end == END_OPEN) {
            SCAD(s,
                 is_cone ? " cylinder(d = {end_diameter}, center = true, h = {});"
                         : " cylinder(d = {diameter}, center = true, h = {});",
                 it->end_diameter, m->overcut);
        }
    }
    for (uint32_t i = 0; i < hole->sections.count; i++) {
        scad_close(s);
    }
    s->prefix[own] = '\0';
}

/* From the mouth downward. */
static void write_hole(const part_writer *m, const feature *hole) {
    scad *s = m->scad;
    double diameter = hole->sizes[SIZE_DIAMETER];
    double depth = hole->sizes[SIZE_DEPTH];
    bool is_groove = feature_has_size(hole, SIZE_INNER_DIAMETER);
    scad_open(s, is_groove ? "difference" : "union");
    if (hole->style > HOLE_PLAIN) {
        write_sections(m, hole);
    } else {
        scad_line(s);
        SCAD(s,
             !is_groove && hole->end == END_OPEN
                 ? "translate([0, 0, -{depth} / 2]) cylinder(d = {diameter}, h = {depth} + 2 * {}, center = true);"
                 : "translate([0, 0, -{depth}]) cylinder(d = {diameter}, h = {depth} + {});",
             depth, diameter, depth, m->overcut);
    }
    if (is_groove) {
        scad_line(s);
        SCAD(s, "cylinder(d = {inner_diameter}, h = 3 * {depth}, center = true);", hole->sizes[SIZE_INNER_DIAMETER],
             depth);
    }
    if (feature_has_size(hole, SIZE_BOTTOM_DEPTH)) {
        scad_line(s);
        SCAD(s, "translate([0, 0, -{depth} + 0.01 * {}]) mirror([0, 0, 1]) ", depth, m->overcut);
        SCAD(s,
             hole->end == END_CONICAL ? "cylinder(d1 = {diameter}, d2 = 0, h = {bottom_depth});"
                                      : "dome({diameter} / 2, {bottom_depth});",
             diameter, hole->sizes[SIZE_BOTTOM_DEPTH]);
    }
    scad_close(s);
}

/* From a little below its foot, so that it fuses with what it stands on. */
static void write_boss(const part_writer *m, const feature *boss) {
    SCAD(m->scad, "translate([0, 0, -{}]) cylinder(d = {diameter}, h = {height} + {});", m->overcut,
         boss->sizes[SIZE_DIAMETER], boss->sizes[SIZE_HEIGHT], m->overcut);
}

static vec2 outward_of(vec2 from, vec2 to) {
    return polar(1, heading(sub2(to, from)) - PI / 2);
}

/* Moves the profile's open edges out into the air. */
static void open_mouth(const part_writer *m, vec2_array *points, uint32_t open_edges) {
    vec2 mouth[5];
    if (open_edges == 0 || open_edges >= points->count || open_edges >= COUNT_OF(mouth)) {
        return;
    }
    for (uint32_t i = 0; i <= open_edges; i++) {
        mouth[i] = points->at[(points->count - open_edges + i) % points->count];
    }
    points->count -= open_edges - 1;
    for (uint32_t i = 0; i <= open_edges; i++) {
        vec2 before = i > 0 ? outward_of(mouth[i - 1], mouth[i]) : (vec2){0, 0};
        vec2 after = i < open_edges ? outward_of(mouth[i], mouth[i + 1]) : (vec2){0, 0};
        PUSH(m->scad->tree.pool, *points, add2(mouth[i], scale2(add2(before, after), m->overcut)));
    }
}

/* Writes the size that runs along one of the cut's directions and returns it, or else 1. */
static double write_span(scad *s, const feature *cut, int direction) {
    double size = cut->sizes[cut->spans[direction]];
    if (size > 0) {
        scad_size(s, SIZE_NAMES[cut->spans[direction]], size);
    } else {
        text_char(&s->tree, '1');
    }
    return size > 0 ? size : 1;
}

/* The profile is written as fractions of the named sizes, so that it follows them. */
static void write_cut(const part_writer *m, const feature *cut) {
    scad *s = m->scad;
    vec2_array points = {0};
    outline_points(s->tree.pool, &cut->profile, SCAD_ARC_STEP, &points);
    open_mouth(m, &points, cut->open_edges);
    text_add(&s->tree, "linear_extrude(");
    scad_size(s, cut->spans[2] ? SIZE_NAMES[cut->spans[2]] : "run", cut->run);
    SCAD(s, cut->has_floor ? " + {}) scale([" : " + 2 * {}, center = true) scale([", m->overcut);
    double width = write_span(s, cut, 0);
    text_add(&s->tree, ", ");
    double height = write_span(s, cut, 1);
    text_add(&s->tree, "]) ");
    scad_points(s, &points, (vec2){width, height});
}

static double breadth_of(const feature *f) {
    return greater(f->sizes[SIZE_DIAMETER], f->sizes[SIZE_WIDTH]);
}

static void write_feature(const part_writer *m, const feature *f, uint32_t number) {
    scad *s = m->scad;
    bool is_cut = f->profile.count > 0;
    affine frame = f->frame;
    if (!is_cut) {
        frame = frame_from(frame.origin, frame.z, fabs(dot(frame.z, m->stock.x)) < 0.9 ? m->stock.x : m->stock.y);
    }
    double shift = is_cut ? -f->run * f->has_floor : f->sizes[SIZE_DEPTH] - f->sizes[SIZE_HEIGHT];
    frame.origin = along(frame.origin, frame.z, shift / 2);
    size_t at = m->own_prefix;
    for (const char *c = f->pattern; *c && at < SCAD_NAME_SIZE / 2; c++) {
        s->prefix[at++] = name_character(*c);
    }
    snprintf(s->prefix + at, sizeof s->prefix - at, "%u_", number);
    scad_line(s);
    scad_place(s, &m->stock, &frame, breadth_of(f) / 2);
    (is_cut ? write_cut : is_boss(f) ? write_boss : write_hole)(m, f);
    s->prefix[m->own_prefix] = '\0';
}

static bool starts_in(const feature *f, const feature *boss, double slack) {
    for (int end = -1; end <= 1; end += 2) {
        vec3 p = point_in(&boss->frame, along(f->frame.origin, f->frame.z, end * f->sizes[SIZE_DEPTH] / 2));
        if (norm2(flatten(p)) <= boss->sizes[SIZE_DIAMETER] / 2 + slack &&
            fabs(p.z) <= boss->sizes[SIZE_HEIGHT] / 2 + slack) {
            return breadth_of(f) < boss->sizes[SIZE_DIAMETER];
        }
    }
    return false;
}

/* A cut that starts in a boss must come after it, and any other before, or it would take the boss away. */
static build_stage stage_of(const part_writer *m, const feature *f) {
    for (uint32_t i = 0; i < m->bosses.count && !is_boss(f); i++) {
        if (starts_in(f, m->bosses.at[i], m->overcut)) {
            return LAST_CUTS;
        }
    }
    return is_boss(f) ? BOSSES : FIRST_CUTS;
}

void scad_stock_and_features(scad *s, const shape *body) {
    const feature_array *features = &body->features;
    part_writer m = {
        s, body->stock.frame, strlen(s->prefix), tidy(s->notation.size / 200, s->notation.size / 400), {0}};
    bool has_blends = false;
    for (const feature *f = features->at; f && f < features->at + features->count; f++) {
        if (is_boss(f)) {
            PUSH(s->tree.pool, m.bosses, f);
        }
        has_blends |= f->blend_count || f->end == END_OTHER;
    }
    if (has_blends) {
        scad_lacks(s, "the roundings, chamfers or uneven floors of some features are left sharp and flat");
    }
    scad_place(s, &IDENTITY, &m.stock, s->notation.size);
    int last_stage = m.bosses.count ? LAST_CUTS : FIRST_CUTS;
    for (int stage = last_stage; stage >= FIRST_CUTS; stage--) {
        scad_open(s, stage == BOSSES ? "union" : "difference");
        scad_line(s);
    }
    vec3 size = body->stock.size;
    if (body->stock.kind == SHAPE_BOX) {
        SCAD(s, "cube([{stock_length}, {stock_width}, {stock_height}], center = true);", size.x, size.y, size.z);
    } else {
        SCAD(s, "cylinder(d = {stock_diameter}, h = {stock_length}, center = true);", size.x, size.z);
    }
    for (int stage = FIRST_CUTS; stage <= last_stage; stage++) {
        for (uint32_t i = 0; i < features->count; i++) {
            if ((int)stage_of(&m, &features->at[i]) == stage) {
                write_feature(&m, &features->at[i], i + 1);
            }
        }
        scad_close(s);
    }
}
