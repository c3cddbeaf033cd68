/* An OpenSCAD model that a person can edit. */
#include "write/scad/scad.h"

#include <inttypes.h>
#include <stdio.h>

/* A flat part is 2D, as OpenSCAD exports it for cutting. */
static void write_flat_part(scad *s, const shape *part) {
    scad_place(s, &IDENTITY, &part->frame, s->notation.size);
    scad_loops(s, &part->form.profile, false);
}

static void write_other(scad *s, const shape *body) {
    bool has_stock = body->blank.count ||
                     (body->stock.kind != SHAPE_OTHER && (body->features.count || body->unexplained_faces == 0));
    if (body->sweep.kind != SWEEP_NONE && !(has_stock && body->unexplained_faces == 0)) {
        scad_sweep(s, &IDENTITY, &body->sweep, "length");
    } else if (has_stock) {
        if (body->unexplained_faces) {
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
    (body->kind == SHAPE_OTHER ? write_other : shape_is_flat_part(body) ? write_flat_part : scad_shape)(s, body);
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
    text_add(&r->out, "// Written by dxfprim. Change a named size and the model follows.\n$fn = 48;\n\n"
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
    scad s = {.report = r,
              .sizes.pool = r->scratch,
              .tree.pool = r->scratch,
              .notation = quantity_notation_for(&body->shape, -1),
              .arc_step = SCAD_ARC_STEP};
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
