/* The words that leaders carry to a body: its holes, and a bar's section and end cuts. */
#include "write/dimension/planner.h"
#include "write/record/words.h"

#define DEGREE_SIGN "%%d"
#define MOUTH_DEGREES 0.2 /* a countersink is short, so its angle is no surer than this */
enum { MANY_HOLES = 20 };

static const double LEADER_DEGREES[] = {45, 135, 225, 315, -15, 15, 165, 195};

static void describe_hole(text *out, const planner *p, const hole_mark *hole) {
    char buffer[NUMBER_SIZE];
    text_format(out, "%s%s%s", DIAMETER_SIGN, planner_format(buffer, p, hole->diameter), p->style->suffix);
    text_format(out, hole->is_through ? " THRU" : " DEEP %s", planner_format(buffer, p, hole->depth));
    if (hole->mouth_diameter > hole->diameter) {
        text_format(out, " %s %s%s", hole->mouth_angle > 0 ? "CSK" : "CBORE", DIAMETER_SIGN,
                    planner_format(buffer, p, hole->mouth_diameter));
    }
    if (hole->mouth_diameter > hole->diameter && hole->mouth_angle > 0) {
        text_format(out, " x %s%s", format_real(buffer, tidy(hole->mouth_angle / DEGREE, MOUTH_DEGREES)), DEGREE_SIGN);
    }
}

/* Among many holes, or for a small one, the callout is smaller than the body's other dimensions. */
void callouts_plan_hole(planner *p, const hole_mark *hole) {
    affine plane = planner_readable_plane(hole->mouth, hole->axis);
    if (p->style->text_height == 0) {
        p->unit = clamp(hole->diameter / 8, p->target->holes.count > MANY_HOLES ? 0 : 0.6 * p->unit, p->unit);
    }
    for (size_t i = 0; i < COUNT_OF(LEADER_DEGREES); i++) {
        planner_add_leader(p, DIMENSION_CALLOUT, DIAMETER_SIGN, hole->diameter, &plane, hole->mouth_diameter / 2,
                           polar(1, LEADER_DEGREES[i] * DEGREE));
    }
    describe_hole(&p->label, p, hole);
}

/* A leader from `at` in the plane of the bar's axis and `outward`, with its label along the bar. */
static dimension *lead_from_bar(planner *p, vec3 at, vec3 outward, vec3 way) {
    vec3 axis = p->target->bar->axis;
    vec3 normal = unit(cross(axis, outward));
    affine plane = planner_text_frame(at, axis, scale(normal, dot(normal, VIEWER) < 0 ? -1 : 1));
    return planner_add_leader(p, DIMENSION_NOTE, "", 0, &plane, 0, flatten(vector_in(&plane, unit(way))));
}

void callouts_plan_section(planner *p) {
    const bar_mark *bar = p->target->bar;
    for (int i = 0; i < 2 * BAR_SIDES; i++) {
        vec3 outward = bar->sides[i / 2].outward;
        lead_from_bar(p, bar->sides[i / 2].point, outward, along(outward, bar->axis, i % 2 ? -1 : 1));
    }
    form shown = bar->stock;
    for (form_size size = 0; size < FORM_SIZES; size++) {
        shown.sizes[size] *= p->style->factor;
    }
    notation how = {.precision = p->style->precision,
                    .uncertainty = p->target->uncertainty * p->style->factor,
                    .fractions = p->style->fractions};
    words_for_stock(&p->label, &how, &shown);
    text_add(&p->label, p->style->suffix);
}

/* In the plane that shows the true angle. The leader leaves the cut face, and the label reads beyond the end. */
void callouts_plan_end(planner *p, int end) {
    const bar_mark *bar = p->target->bar;
    if (bar->stock.end_angles[end] == 0) {
        return;
    }
    vec3 beyond = scale(bar->axis, end ? 1 : -1);
    vec3 outward = bar->ends[end].outward;
    dimension *aslant = lead_from_bar(p, bar->ends[end].point, outward, add(beyond, outward));
    planner_move_out(aslant, sqrt(2) * bar->ends[end].depth / p->unit); /* past the extension lines of the section */
    lead_from_bar(p, bar->ends[end].point, outward, along(beyond, outward, -0.25));
    planner_add_merit(p, -1);
    text_add(&p->label, "CUT ");
    words_for_angle(&p->label, &(notation){.precision = p->style->precision}, bar->stock.end_angles[end]);
    text_add(&p->label, DEGREE_SIGN);
}
