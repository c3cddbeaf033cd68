/* An OpenSCAD model that a person can edit. */
#include "write/report/scad.h"

#include <inttypes.h>
#include <stdio.h>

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
    outline_points(s->tree.pool, loop, SCAD_ARC_STEP, &points);
    for (uint32_t i = 0; i < points.count && is_revolved; i++) {
        points.at[i].x = greater(0, points.at[i].x);
    }
    scad_points(s, &points, (vec2){1, 1});
}

/* The loop that runs anticlockwise is the outline, and the others are cut from it. */
static void write_sweep(scad *s, const sweep *swept) {
    bool is_revolved = swept->kind == SWEEP_REVOLUTION;
    scad_place(s, &IDENTITY, &swept->frame, s->notation.size);
    SCAD(s, is_revolved ? "rotate_extrude() " : "linear_extrude({length}) ", swept->length);
    scad_open(s, "difference");
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < swept->loops.count; i++) {
            if ((outline_area(&swept->loops.at[i]) > 0) == (pass == 0)) {
                write_loop(s, &swept->loops.at[i], is_revolved);
            }
        }
    }
    scad_close(s);
}

static void write_other(scad *s, const shape *body) {
    bool has_stock = body->stock.kind != SHAPE_OTHER && (body->features.count || body->unexplained_faces == 0);
    bool is_explained = has_stock && body->unexplained_faces == 0;
    if (body->sweep.kind == SWEEP_REVOLUTION || (body->sweep.kind == SWEEP_EXTRUSION && !is_explained)) {
        write_sweep(s, &body->sweep);
    } else if (has_stock) {
        if (!is_explained) {
            scad_lacks(s, "it has faces that no feature explains, and there the stock is left whole");
        }
        scad_stock_and_features(s, body);
    } else {
        text what = {.pool = s->tree.pool};
        text_format(&what, "only its box is shown, as a ghost (%s)", body->reason);
        scad_lacks(s, what.at);
        text_add(&s->tree, "% ");
        scad_shape(s, body);
    }
}

static void write_body(scad *s, const shape *body) {
    if (body->cavity_count) {
        scad_open(s, "difference");
        scad_line(s);
    }
    (body->kind == SHAPE_OTHER ? write_other : scad_shape)(s, body);
    size_t own = strlen(s->prefix);
    for (uint32_t i = 0; i < body->cavity_count; i++) {
        snprintf(s->prefix + own, sizeof s->prefix - own, "cavity%u_", i + 1);
        scad_line(s);
        write_body(s, &body->cavities[i]);
    }
    if (body->cavity_count) {
        scad_close(s);
    }
}

static void start(report *r) {
    text_add(&r->out, "// Written by dxfprim. Change a named size and the model follows.\n$fn = 96;\n\n"
                      "module dome(r, h) {\n    ball = (r * r + h * h) / (2 * h);\n    step = 2 * atan(h / r) / 24;\n"
                      "    rotate_extrude() polygon([[0, 0], for (i = [0:24]) [ball * sin(i * step), h - ball + ball * "
                      "cos(i * step)]]);\n}\n");
}

static void add_body(report *r, const body_record *body) {
    const char *const places[][2] = {{"file", body->file},
                                     {"handle", body->handle},
                                     {"layer", body->layer},
                                     {"block", body->block},
                                     {"units", body->units}};
    shape_kind kind = body->shape.kind;
    scad s = {
        .report = r, .sizes.pool = r->scratch, .tree.pool = r->scratch, .notation = notation_for(&body->shape, -1)};
    snprintf(s.prefix, sizeof s.prefix, "%s%" PRIu64 "_", kind == SHAPE_OTHER ? "part" : shape_name(kind),
             r->bodies + 1);
    text_format(&s.sizes, "\n// Body %" PRIu64, r->bodies + 1);
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (*places[i][1]) {
            text_format(&s.sizes, ", %s ", places[i][0]);
            text_printable(&s.sizes, places[i][1]);
        }
    }
    scad_line(&s);
    write_body(&s, &body->shape);
    text_format(&r->out, "%s%s\n", s.sizes.at, s.tree.at);
}

const report_writer SCAD_WRITER = {.start = start, .add = add_body};
