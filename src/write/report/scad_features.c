/* A part as its stock, less its cuts and with its bosses, in the stock's own frame. */
#include "base/number.h"
#include "write/report/scad.h"

#include <stdio.h>

typedef struct {
    scad *scad;
    affine stock;
    size_t own_prefix; /* the length of the body's part of the prefix */
    double overcut;    /* cuts reach this far into the air, so that no skin is left */
} machinist;

static bool is_boss(const value *feature) {
    return equal(text_of(feature, "pattern"), "round_boss");
}

static void write_with_overcut(const machinist *m, const value *object, const char *before, const char *after) {
    scad_write(m->scad, object, before);
    text_real(&m->scad->tree, m->overcut);
    scad_write(m->scad, object, after);
}

/* Each section starts where the last one ended, going down from the mouth. */
static void write_sections(const machinist *m, const value *hole) {
    scad *s = m->scad;
    size_t own = strlen(s->prefix);
    unsigned number = 0;
    FOR_ITEMS (section, item_of(hole, "sections")) {
        snprintf(s->prefix + own, sizeof s->prefix - own, "section%u_", ++number);
        scad_line(s);
        if (number == 1) {
            write_with_overcut(m, section, "cylinder(d = {diameter}, h = ", "); ");
        }
        scad_write(s, section, "translate([0, 0, -{depth}]) ");
        scad_open(s, "union");
        scad_line(s);
        if (item_of(section, "end_diameter")) {
            scad_write(s, section, "cylinder(d1 = {end_diameter}, d2 = {diameter}, h = {depth});");
        } else {
            write_with_overcut(m, section, "cylinder(d = {diameter}, h = {depth} + ", ");");
        }
        if (!section->next && !item_of(hole, "end")) {
            write_with_overcut(m, section,
                               item_of(section, "end_diameter") ? " cylinder(d = {end_diameter}, center = true, h = "
                                                                : " cylinder(d = {diameter}, center = true, h = ",
                               ");");
        }
    }
    for (; number > 0; number--) {
        scad_close(s);
    }
    s->prefix[own] = '\0';
}

/* From the mouth downward. */
static void write_hole(const machinist *m, const value *hole) {
    scad *s = m->scad;
    bool is_groove = item_of(hole, "inner_diameter");
    scad_open(s, is_groove ? "difference" : "union");
    if (item_of(hole, "sections")) {
        write_sections(m, hole);
    } else {
        scad_line(s);
        bool is_through = !is_groove && !item_of(hole, "end");
        if (is_through) {
            write_with_overcut(m, hole, "translate([0, 0, -{depth} / 2]) cylinder(d = {diameter}, h = {depth} + 2 * ",
                               ", center = true);");
        } else {
            write_with_overcut(m, hole, "translate([0, 0, -{depth}]) cylinder(d = {diameter}, h = {depth} + ", ");");
        }
    }
    if (is_groove || item_of(hole, "bottom_depth")) {
        scad_line(s);
    }
    if (is_groove) {
        scad_write(s, hole, "cylinder(d = {inner_diameter}, h = 3 * {depth}, center = true);");
    }
    if (item_of(hole, "bottom_depth")) {
        write_with_overcut(m, hole, "translate([0, 0, -{depth} + 0.01 * ", "]) mirror([0, 0, 1]) ");
        scad_write(s, hole,
                   equal(text_of(hole, "end"), "conical") ? "cylinder(d1 = {diameter}, d2 = 0, h = {bottom_depth});"
                                                          : "dome({diameter} / 2, {bottom_depth});");
    }
    scad_close(s);
}

/* From a little below its foot, so that it fuses with what it stands on. */
static void write_boss(const machinist *m, const value *boss) {
    write_with_overcut(m, boss, "translate([0, 0, -", "]) ");
    write_with_overcut(m, boss, "cylinder(d = {diameter}, h = {height} + ", ");");
}

static vec2 outward_of(vec2 from, vec2 to) {
    return polar(1, heading(sub2(to, from)) - PI / 2);
}

/* Moves the profile's open edges out into the air. */
static void open_mouth(const machinist *m, vec2_array *points, uint32_t open_edges) {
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
static double write_span(scad *s, const value *feature, const char *direction) {
    const char *key = text_of(item_of(feature, "cut"), direction);
    double size = number_of(feature, key);
    if (size > 0) {
        scad_size(s, key, size);
    } else {
        text_char(&s->tree, '1');
    }
    return size > 0 ? size : 1;
}

/* The profile is written as fractions of the named sizes, so that it follows them. */
static void write_cut(const machinist *m, const value *feature) {
    scad *s = m->scad;
    const value *cut = item_of(feature, "cut");
    const char *run = *text_of(cut, "along_z") ? text_of(cut, "along_z") : "run";
    outline loop = outline_of(s->tree.pool, item_of(cut, "profile"));
    vec2_array points = {0};
    outline_points(s->tree.pool, &loop, 3.75 * DEGREE, &points);
    open_mouth(m, &points, (uint32_t)clamp(number_of(cut, "open_edges"), 0, 9));
    bool has_floor = number_of(cut, "floor") != 0;
    text_add(&s->tree, "linear_extrude(");
    scad_size(s, run, number_of(cut, "run"));
    write_with_overcut(m, cut, has_floor ? " + " : " + 2 * ", has_floor ? ") scale([" : ", center = true) scale([");
    double width = write_span(s, feature, "along_x");
    text_add(&s->tree, ", ");
    double height = write_span(s, feature, "along_y");
    text_add(&s->tree, "]) ");
    scad_points(s, &points, (vec2){width, height});
}

static void write_feature(const machinist *m, const value *feature, unsigned number) {
    scad *s = m->scad;
    const value *cut = item_of(feature, "cut");
    affine frame = frame_of(feature, "center");
    if (!cut) {
        frame = frame_from(frame.origin, frame.z, fabs(dot(frame.z, m->stock.x)) < 0.9 ? m->stock.x : m->stock.y);
    }
    double shift = cut ? -number_of(cut, "floor") * number_of(cut, "run")
                       : number_of(feature, "depth") - number_of(feature, "height");
    frame.origin = along(frame.origin, frame.z, shift / 2);
    size_t at = m->own_prefix;
    for (const char *c = text_of(feature, "pattern"); *c && at < SCAD_NAME_SIZE / 2; c++) {
        s->prefix[at++] = name_character(*c);
    }
    snprintf(s->prefix + at, sizeof s->prefix - at, "%u_", number);
    scad_line(s);
    scad_place(s, &m->stock, &frame, greater(number_of(feature, "diameter"), number_of(feature, "width")) / 2);
    if (cut) {
        write_cut(m, feature);
    } else if (is_boss(feature)) {
        write_boss(m, feature);
    } else {
        write_hole(m, feature);
    }
    s->prefix[m->own_prefix] = '\0';
}

/* A cut that starts in a boss must come after it, and any other before, or it would take the boss away. */
static bool starts_in_boss(const value *feature, const value *const *bosses, uint32_t count, double slack) {
    vec3 mouth = along(vector_of(feature, "center"), vector_of(feature, "axis"), number_of(feature, "depth") / 2);
    vec3 other_end = along(mouth, vector_of(feature, "axis"), -number_of(feature, "depth"));
    for (uint32_t i = 0; i < 2 * count; i++) {
        const value *boss = bosses[i / 2];
        affine frame = frame_of(boss, "center");
        vec3 p = point_in(&frame, i % 2 ? other_end : mouth);
        bool is_within = norm2(flatten(p)) <= number_of(boss, "diameter") / 2 + slack &&
                         fabs(p.z) <= number_of(boss, "height") / 2 + slack;
        if (is_within &&
            greater(number_of(feature, "diameter"), number_of(feature, "width")) < number_of(boss, "diameter")) {
            return true;
        }
    }
    return false;
}

void scad_stock_and_features(scad *s, const value *body, const affine *outer) {
    enum { FIRST_CUTS, BOSSES, LAST_CUTS };
    const value *blank = item_of(body, "stock");
    const value *features = item_of(body, "features");
    machinist m = {s, frame_of(blank, "center"), strlen(s->prefix),
                   tidy(s->notation.size / 200, s->notation.size / 400)};
    ARRAY(const value *) bosses = {0};
    bool has_blends = false;
    FOR_ITEMS (feature, features) {
        if (is_boss(feature)) {
            PUSH(s->tree.pool, bosses, feature);
        }
        has_blends |= item_of(feature, "blends") || equal(text_of(feature, "end"), "other");
    }
    if (has_blends) {
        scad_lacks(s, "the roundings, chamfers or uneven floors of some features are left sharp and flat");
    }
    scad_place(s, outer, &m.stock, s->notation.size);
    for (int stage = bosses.count ? LAST_CUTS : FIRST_CUTS; stage >= FIRST_CUTS; stage--) {
        scad_open(s, stage == BOSSES ? "union" : "difference");
        scad_line(s);
    }
    scad_write(s, blank,
               equal(text_of(blank, "type"), "box")
                   ? "cube([{size.x:stock_length}, {size.y:stock_width}, {size.z:stock_height}], center = true);"
                   : "cylinder(d = {size.x:stock_diameter}, h = {size.z:stock_length}, center = true);");
    for (int stage = FIRST_CUTS; stage <= (bosses.count ? LAST_CUTS : FIRST_CUTS); stage++) {
        unsigned number = 0;
        FOR_ITEMS (feature, features) {
            number++;
            if (stage == (is_boss(feature) ? BOSSES
                          : stage != BOSSES && starts_in_boss(feature, bosses.at, bosses.count, m.overcut)
                              ? LAST_CUTS
                              : FIRST_CUTS)) {
                write_feature(&m, feature, number);
            }
        }
        scad_close(s);
    }
}
