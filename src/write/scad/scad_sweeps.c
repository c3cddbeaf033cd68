/* Loops, and their extrusions and revolutions. */
#include "base/number.h"
#include "model/outline.h"
#include "write/scad/scad.h"

#define JOINT_OVERLAP 1e-3 /* radians: a bend reaches this far into its neighbours, so that they fuse */

static void write_loop(scad *s, const outline *loop, bool is_revolved) {
    scad_line(s);
    if (loop->count == 2 && fabs(loop->at[0].bulge) == 1 && loop->at[1].bulge == loop->at[0].bulge) {
        vec2 center = midpoint2(loop->at[0].point, loop->at[1].point);
        scad_place(s, &IDENTITY, &(affine){UNIT_X, UNIT_Y, UNIT_Z, {center.x, center.y, 0}}, 0);
        text_add(&s->tree, "circle(d = ");
        scad_number(s, distance2(loop->at[0].point, loop->at[1].point));
        text_add(&s->tree, ");");
        return;
    }
    vec2_array points = {0};
    outline_points(s->tree.pool, loop, s->arc_step, &points);
    for (uint32_t i = 0; i < points.count && is_revolved; i++) {
        points.at[i].x = greater(0, points.at[i].x);
    }
    scad_points(s, &points, (vec2){1, 1});
}

/* The loop that runs anticlockwise is the outline, and the others are cut from it. */
void scad_loops(scad *s, const outline_array *loops, bool is_revolved) {
    scad_open(s, loops->count > 1 ? "difference" : "union");
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < loops->count; i++) {
            if ((outline_area(&loops->at[i]) > 0) == (pass == 0)) {
                write_loop(s, &loops->at[i], is_revolved);
            }
        }
    }
    scad_close(s);
}

static double reach_of(const outline_array *loops) {
    double reach = 0;
    for (uint32_t i = 0; i < loops->count; i++) {
        vec2 x = outline_extent(&loops->at[i], (vec2){1, 0});
        vec2 y = outline_extent(&loops->at[i], (vec2){0, 1});
        reach = greater(reach, hypot(greater(-x.x, x.y), greater(-y.x, y.y)));
    }
    return reach;
}

static void write_length(scad *s, const sweep *it, const char *name) {
    if (name) {
        scad_size(s, name, it->length);
    } else {
        scad_number(s, it->length);
    }
}

/* A longer extrusion, less a sheared block at each end. */
static void write_mitred(scad *s, const sweep *it, const char *length_name) {
    double spare =
        tidy(2 * reach_of(&it->loops) * (1 + norm2(it->slopes[0]) + norm2(it->slopes[1])), reach_of(&it->loops) / 4);
    scad_open(s, "difference");
    scad_line(s);
    SCAD(s, "translate([0, 0, -{}]) linear_extrude(", spare / 2);
    write_length(s, it, length_name);
    SCAD(s, " + {}) ", spare);
    scad_loops(s, &it->loops, false);
    for (int end = 0; end < 2; end++) {
        scad_line(s);
        SCAD(s, "multmatrix([[1, 0, 0, 0], [0, 1, 0, 0], [{}, {}, 1, ", it->slopes[end].x, it->slopes[end].y);
        if (end) {
            write_length(s, it, length_name);
        }
        SCAD(s, end ? " + {}]]) cube({}, center = true);" : "-{}]]) cube({}, center = true);", spare, 2 * spare);
    }
    scad_close(s);
}

void scad_sweep(scad *s, const affine *outer, const sweep *it, const char *length_name) {
    scad_place(s, outer, &it->frame, s->notation.size);
    if (it->kind == SWEEP_REVOLUTION) {
        SCAD(s, it->angle > 0 ? "rotate(-{}) rotate_extrude(angle = {}) " : "rotate_extrude() ",
             tidy(JOINT_OVERLAP / DEGREE, 0.01), tidy((it->angle + 2 * JOINT_OVERLAP) / DEGREE, 0.005));
    } else if (norm2(it->slopes[0]) + norm2(it->slopes[1]) > 0) {
        write_mitred(s, it, length_name);
        return;
    } else {
        text_add(&s->tree, "linear_extrude(");
        write_length(s, it, length_name);
        text_add(&s->tree, ") ");
    }
    scad_loops(s, &it->loops, it->kind == SWEEP_REVOLUTION);
}
