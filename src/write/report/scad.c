/* An OpenSCAD model that a person can edit. */
#include "write/report/scad.h"

#include <inttypes.h>
#include <stdio.h>

#define ARC_STEP (3.75 * DEGREE) /* as $fn = 96 */

static const char *primitive_template(shape_kind kind, const value *body) {
    static const char *const templates[SHAPE_KINDS] = {
        [SHAPE_BOX] = "cube([{length}, {width}, {height}]);",
        [SHAPE_WEDGE] = "rotate([-90, 0, 0]) linear_extrude({width}) polygon([[0, 0], [{length}, 0], [0, -{height}]]);",
        [SHAPE_CYLINDER] = "cylinder(r = {radius}, h = {height});",
        [SHAPE_CONE] = "cylinder(r1 = {radius}, r2 = {top_radius}, h = {height});",
        [SHAPE_SPHERE] = "sphere(r = {radius});",
        [SHAPE_DOME] = "dome({radius}, {height});",
        [SHAPE_TORUS] = "rotate_extrude() translate([{major_radius}, 0]) circle(r = {tube_radius});",
        [SHAPE_PYRAMID] = "cylinder(r1 = {radius}, r2 = 0, h = {height}, $fn = {sides});",
        [SHAPE_PRISM] = "cylinder(r = {radius}, h = {height}, $fn = {sides});",
        [SHAPE_TUBE] = "rotate_extrude() translate([{inner_radius}, 0]) square([{radius} - {inner_radius}, {height}]);",
        [SHAPE_ELLIPSOID] = "scale([{radii.x:radius_1}, {radii.y:radius_2}, {radii.z:radius_3}]) sphere(r = 1);",
    };
    return kind == SHAPE_PYRAMID && number_of(body, "sides") == 4
               ? "scale([{length}, {width}, {height}]) rotate(45) cylinder(d1 = sqrt(2), d2 = 0, h = 1, $fn = 4);"
               : templates[kind];
}

static void write_loop(scad *s, const outline *loop, bool is_revolved) {
    vec2_array points = {0};
    scad_line(s);
    if (!is_revolved && loop->count == 2 && fabs(loop->at[0].bulge) == 1 && loop->at[1].bulge == loop->at[0].bulge) {
        vec2 center = scale2(add2(loop->at[0].point, loop->at[1].point), 0.5);
        scad_place(s, &IDENTITY, &(affine){UNIT_X, UNIT_Y, UNIT_Z, {center.x, center.y, 0}}, 0);
        text_add(&s->tree, "circle(d = ");
        scad_number(s, norm2(sub2(loop->at[0].point, loop->at[1].point)));
        text_add(&s->tree, ");");
        return;
    }
    outline_points(s->tree.pool, loop, ARC_STEP, &points);
    for (uint32_t i = 0; i < points.count && is_revolved; i++) {
        points.at[i].x = greater(0, points.at[i].x);
    }
    scad_points(s, &points, (vec2){1, 1});
}

/* The loop that runs anticlockwise is the outline, and the others are cut from it. */
static void write_sweep(scad *s, const value *swept, const affine *outer) {
    affine frame = frame_of(swept, "origin");
    bool is_revolved = equal(text_of(swept, "kind"), "revolution");
    scad_place(s, outer, &frame, s->notation.size);
    scad_write(s, swept, is_revolved ? "rotate_extrude() " : "linear_extrude({length}) ");
    scad_open(s, "difference");
    for (int pass = 0; pass < 2; pass++) {
        FOR_ITEMS (corners, item_of(swept, "profile")) {
            outline loop = outline_of(s->tree.pool, corners);
            vec2_array points = {0};
            outline_points(s->tree.pool, &loop, PI / 4, &points);
            if ((polygon_area(points.at, points.count) > 0) == (pass == 0)) {
                write_loop(s, &loop, is_revolved);
            }
        }
    }
    scad_close(s);
}

static void write_other(scad *s, const value *body, const affine *outer) {
    const value *swept = item_of(body, "sweep");
    bool has_stock =
        item_of(body, "stock") && (item_count(item_of(body, "features")) || number_of(body, "unexplained_faces") == 0);
    bool is_explained = has_stock && number_of(body, "unexplained_faces") == 0;
    if (swept && (!is_explained || equal(text_of(swept, "kind"), "revolution"))) {
        write_sweep(s, swept, outer);
    } else if (has_stock) {
        if (!is_explained) {
            scad_lacks(s, "it has faces that no feature explains, and there the stock is left whole");
        }
        scad_stock_and_features(s, body, outer);
    } else {
        text what = {.pool = s->tree.pool};
        text_format(&what, "only its box is shown, as a ghost (%s)", text_of(body, "reason"));
        scad_lacks(s, what.at);
        affine frame = frame_of(body, item_of(body, "corner") ? "corner" : "center");
        text_add(&s->tree, "% ");
        scad_place(s, outer, &frame, s->notation.size);
        scad_write(s, body, "cube([{size.x:length}, {size.y:width}, {size.z:height}], center = true);");
    }
}

static void write_body(scad *s, const value *body) {
    shape_kind kind = kind_of(body);
    const value *cavities = item_of(body, "cavity_shapes");
    if (cavities) {
        scad_open(s, "difference");
        scad_line(s);
    }
    if (kind >= SHAPE_OTHER) {
        write_other(s, body, &IDENTITY);
    } else {
        affine frame = frame_of(body, item_of(body, "corner") ? "corner" : "center");
        scad_place(s, &IDENTITY, &frame, s->notation.size);
        scad_write(s, body, primitive_template(kind, body));
    }
    size_t own = strlen(s->prefix);
    unsigned number = 0;
    FOR_ITEMS (cavity, cavities) {
        snprintf(s->prefix + own, sizeof s->prefix - own, "cavity%u_", ++number);
        scad_line(s);
        write_body(s, cavity);
    }
    if (cavities) {
        scad_close(s);
    }
}

static void start(report *r) {
    text_add(&r->out, "// Written by dxfprim. Change a named size and the model follows.\n$fn = 96;\n\n"
                      "module dome(r, h) {\n    ball = (r * r + h * h) / (2 * h);\n    step = 2 * atan(h / r) / 24;\n"
                      "    rotate_extrude() polygon([[0, 0], for (i = [0:24]) [ball * sin(i * step), h - ball + ball * "
                      "cos(i * step)]]);\n}\n");
}

static void add_body(report *r, const value *body) {
    static const char *const places[] = {"file", "handle", "layer", "block", "units"};
    scad s = {.report = r, .sizes.pool = r->scratch, .tree.pool = r->scratch, .notation = notation_for(body, -1)};
    shape_kind kind = kind_of(body);
    snprintf(s.prefix, sizeof s.prefix, "%s%" PRIu64 "_", kind < SHAPE_OTHER ? shape_name(kind) : "part",
             r->bodies + 1);
    text_format(&s.sizes, "\n// Body %" PRIu64, r->bodies + 1);
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (*text_of(body, places[i])) {
            text_format(&s.sizes, ", %s ", places[i]);
        }
        text_printable(&s.sizes, text_of(body, places[i]));
    }
    scad_line(&s);
    write_body(&s, body);
    text_format(&r->out, "%s%s\n", s.sizes.at, s.tree.at);
}

const report_writer SCAD_WRITER = {start, add_body, NULL};
