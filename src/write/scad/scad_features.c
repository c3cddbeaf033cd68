/* A part as its stock, less its cuts and with its bosses, in the stock's own frame. */
#include "base/number.h"
#include "write/scad/scad.h"

#include <stdio.h>

typedef struct {
    scad *scad;
    affine stock;
    size_t own_prefix; /* the length of the body's part of the prefix */
    double overcut;    /* cuts reach this far into the air, so that no skin is left */
    double skin;       /* and those whose open sides are not known, this far past all their sides */
    ARRAY(const feature *) bosses;
} part_writer;

#define BREAK_ARC_STEP (15 * DEGREE) /* a fillet is small, and each facet costs OpenSCAD time */

typedef enum { FIRST_CUTS, ADDITIONS, LAST_CUTS } build_stage;

static bool is_boss(const feature *f) {
    return equal(f->pattern, ROUND_BOSS);
}

/* How far a cut goes on past its mouth (0) or its other end (1). */
static double beyond(const part_writer *m, const feature *f, int end) {
    return tidy(m->overcut + f->leads[end], m->overcut / 4);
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
            SCAD(s, "cylinder(d = {diameter}, h = {}); ", it->diameter, beyond(m, hole, 0));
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
                 it->end_diameter, m->overcut + 2 * hole->leads[1]);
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
        double below = !is_groove && hole->end == END_OPEN ? beyond(m, hole, 1) : 0;
        SCAD(s, below > 0 ? "translate([0, 0, -{depth} - {}]) " : "translate([0, 0, -{depth}]) ", depth, below);
        SCAD(s, "cylinder(d = {diameter}, h = {depth} + {});", diameter, depth, below + beyond(m, hole, 0));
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
    double below = cut->has_floor ? 0 : beyond(m, cut, 1);
    SCAD(s, below > 0 ? "translate([0, 0, -{}]) linear_extrude(" : "linear_extrude(", below);
    scad_size(s, cut->spans[2] ? SIZE_NAMES[cut->spans[2]] : "run", cut->run);
    SCAD(s, " + {}) ", below + beyond(m, cut, 0));
    if (cut->islands.count) {
        scad_open(s, "difference");
        scad_line(s);
    }
    if (cut->open_edges == 0 && (equal(cut->pattern, STEP) || equal(cut->pattern, "notch"))) {
        SCAD(s, "offset(delta = {}) ", tidy(m->skin, m->skin / 4));
    }
    text_add(&s->tree, "scale([");
    double width = write_span(s, cut, 0);
    text_add(&s->tree, ", ");
    double height = write_span(s, cut, 1);
    text_add(&s->tree, "]) ");
    scad_points(s, &points, (vec2){width, height});
    for (uint32_t i = 0; i < cut->islands.count; i++) {
        scad_line(s);
        scad_loops(s, &(outline_array){&cut->islands.at[i], 1, 1}, false);
    }
    if (cut->islands.count) {
        scad_close(s);
    }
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
    double shift = is_cut ? -f->run : f->sizes[SIZE_DEPTH] - f->sizes[SIZE_HEIGHT];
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

static bool surrounds(const feature *hole, const feature *boss) {
    vec3 p = point_in(&hole->frame, boss->frame.origin);
    return 2 * norm2(flatten(p)) + boss->sizes[SIZE_DIAMETER] < hole->sections.at[0].diameter &&
           fabs(p.z) < (hole->sizes[SIZE_DEPTH] + boss->sizes[SIZE_HEIGHT]) / 2;
}

/* A cut comes before the bosses and fillets that stand in it, and a hole after those that it is drilled through. */
static build_stage stage_of(const part_writer *m, const feature *f) {
    bool is_hole = f->sections.count > 0;
    for (uint32_t i = 0; i < m->bosses.count && !is_boss(f); i++) {
        if (is_hole ? surrounds(f, m->bosses.at[i]) : starts_in(f, m->bosses.at[i], m->overcut)) {
            return is_hole ? FIRST_CUTS : LAST_CUTS;
        }
    }
    return is_boss(f) ? ADDITIONS : is_hole && f->fills.count == 0 ? LAST_CUTS : FIRST_CUTS;
}

static void write_breaks(const part_writer *m, const sweep_array *pieces) {
    m->scad->arc_step = BREAK_ARC_STEP;
    for (uint32_t i = 0; i < pieces->count; i++) {
        scad_line(m->scad);
        scad_sweep(m->scad, &m->stock, &pieces->at[i], NULL);
    }
    m->scad->arc_step = SCAD_ARC_STEP;
}

static void write_stage(const part_writer *m, const feature_array *features, build_stage stage) {
    for (uint32_t i = 0; features->at && i < features->count; i++) {
        const feature *f = &features->at[i];
        bool is_chain =
            f->profile.count == 0 && f->trims.count + f->fills.count > 0 && feature_has_size(f, SIZE_LENGTH);
        if (stage_of(m, f) == stage && !is_chain && !equal(f->pattern, ISLAND)) {
            write_feature(m, f, i + 1);
        }
        if (stage != FIRST_CUTS) {
            write_breaks(m, stage == ADDITIONS ? &f->fills : &f->trims);
        }
    }
}

static void write_blank(const part_writer *m, const shape *body) {
    scad *s = m->scad;
    vec3 size = body->stock.size;
    if (body->blank.count == 1) {
        scad_sweep(s, &m->stock, body->blank.at, "blank_length");
    } else if (body->blank.count > 1) {
        scad_open(s, "union");
        for (uint32_t i = 0; i < body->blank.count; i++) {
            scad_line(s);
            scad_sweep(s, &m->stock, &body->blank.at[i], NULL);
        }
        scad_close(s);
    } else if (body->stock.kind == SHAPE_BOX) {
        SCAD(s, "cube([{stock_length}, {stock_width}, {stock_height}], center = true);", size.x, size.y, size.z);
    } else {
        SCAD(s, "cylinder(d = {stock_diameter}, h = {stock_length}, center = true);", size.x, size.z);
    }
}

void scad_stock_and_features(scad *s, const shape *body) {
    const feature_array *features = &body->features;
    part_writer m = {.scad = s,
                     .stock = body->stock.kind == SHAPE_OTHER ? body->frame : body->stock.frame,
                     .own_prefix = strlen(s->prefix),
                     .overcut = tidy(s->notation.size / 200, s->notation.size / 400),
                     .skin = 4 * s->notation.uncertainty + 1e-5 * s->notation.size};
    bool has_additions = false;
    bool lacks_blends = false;
    for (uint32_t i = 0; i < features->count; i++) {
        const feature *f = &features->at[i];
        if (is_boss(f)) {
            PUSH(s->tree.pool, m.bosses, f);
        }
        has_additions |= is_boss(f) || f->fills.count;
        lacks_blends |= f->blend_count > f->trims.count + f->fills.count || f->end == END_OTHER;
    }
    if (lacks_blends) {
        scad_lacks(s, "the roundings or uneven floors of some features are left sharp and flat");
    }
    scad_place(s, &IDENTITY, &m.stock, s->notation.size);
    for (int stage = has_additions ? LAST_CUTS : FIRST_CUTS; stage >= FIRST_CUTS; stage--) {
        scad_open(s, stage == ADDITIONS ? "union" : "difference");
        scad_line(s);
    }
    write_blank(&m, body);
    for (build_stage stage = FIRST_CUTS; stage <= LAST_CUTS; stage++) {
        write_stage(&m, features, stage);
        if (has_additions || stage == LAST_CUTS) {
            scad_close(s);
        }
    }
}
