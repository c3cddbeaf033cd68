/* Runs the stages, tells parts from cut-outs and frames, and chooses how closely a loop must fit its name. */
#include "recognize/flat/parts.h"

#include "recognize/flat/nest.h"
#include "recognize/flat/trace.h"

/* Of a loop's breadth. Four cubics leave their circle by half of this. */
#define SHAPE_FRACTION 1.5e-4
/* Of a loop's breadth: 0.01 mm on a metre, which no cutter shows. */
#define PROFILE_FRACTION 1e-5
/* Small holes from drawing programs are rougher. They may be off by this share of their part's breadth, which no
   cutter holds, but by no more than the second share of their own. */
#define PART_FRACTION 3e-4
#define ROUGHEST_FRACTION 2.5e-3
/* Of its diameter: drawing programs leave their circles this far out of round, and nobody draws an oval so slight. */
#define ROUND_FRACTION 1e-3
/* Paper sizes are rounded to the millimetre, and A0 is drawn as 1188 or 1189. */
#define PAPER_SLACK_MM 1.1
/* A rectangle that covers this share of a frame is its border. */
#define BORDER_COVER 0.7

/* The diameter of a circle, the side of a square, and twice the width of a strip. */
static double breadth_of(const flat_loop *loop) {
    return 4 * loop->area / loop->perimeter;
}

static double drawing_error(const flat_layout *layout, const flat_loop *loop) {
    return 2 * greater(layout->tolerance.digits, loop->bent_by);
}

static double fitting_tolerance(const flat_layout *layout, const flat_loop *loop) {
    return drawing_error(layout, loop) + SHAPE_FRACTION * breadth_of(loop);
}

/* Tighter than for a name, so that a rib of a tenth of a millimetre is still cut. But where three arcs in a row show a
   spline, its own error is allowed for, to get back the arcs that it stood for. */
static double profile_tolerance(const flat_layout *layout, const flat_loop *loop) {
    outline corners = layout_outline(layout, loop);
    uint32_t arcs = 0;
    for (uint32_t i = 0; i < corners.count && arcs < 3; i++) {
        arcs = corners.at[i].bulge != 0 ? arcs + 1 : 0;
    }
    return drawing_error(layout, loop) + (arcs == 3 ? SHAPE_FRACTION : PROFILE_FRACTION) * breadth_of(loop);
}

static loop_shape shape_of(pool *scratch, const flat_layout *layout, const flat_loop *loop, const flat_loop *part) {
    outline corners = layout_outline(layout, loop);
    double rough = lesser(PART_FRACTION * breadth_of(part), ROUGHEST_FRACTION * breadth_of(loop));
    double tolerance = greater(fitting_tolerance(layout, loop), loop == part ? 0 : rough);
    loop_shape shape = loop_recognize(scratch, &corners, tolerance);
    double out_of_round = ROUND_FRACTION * shape.length;
    if ((shape.kind == LOOP_OUTLINE || shape.kind == LOOP_ELLIPSE) && shape.length - shape.width <= 4 * out_of_round) {
        loop_shape round = loop_recognize(scratch, &corners, greater(tolerance, out_of_round));
        return round.kind == LOOP_CIRCLE ? round : shape;
    }
    return shape;
}

/* In millimetres or in inches, since files often declare neither, or the wrong one. */
static bool is_paper_size(double length, double width) {
    static const vec2 papers[] = {
        {210, 148},     {297, 210},      {420, 297},
        {594, 420},     {841, 594},      {1189, 841}, /* A5 to A0 */
        {279.4, 215.9}, {431.8, 279.4},  {558.8, 431.8},
        {863.6, 558.8}, {1117.6, 863.6}, {355.6, 215.9}, /* ANSI, legal */
    };
    for (size_t i = 0; i < 2 * COUNT_OF(papers); i++) {
        vec2 size = scale2((vec2){length, width}, i % 2 ? 25.4 : 1);
        if (fabs(size.x - papers[i / 2].x) <= PAPER_SLACK_MM && fabs(size.y - papers[i / 2].y) <= PAPER_SLACK_MM) {
            return true;
        }
    }
    return false;
}

/* `levels` is how many loops deep its contents go. */
static bool is_frame(const flat_layout *layout, const flat_loop *loop, uint32_t levels) {
    const flat_loop *parent = loop->parent == NONE ? NULL : &layout->loops.at[loop->parent];
    if (levels < 2 || (parent && (parent->role != ROLE_FRAME || loop->area < BORDER_COVER * parent->area))) {
        return false;
    }
    loop_shape shape = shape_of(layout->pool, layout, loop, loop);
    return shape.kind == LOOP_RECTANGLE && shape.corner_radius == 0 &&
           (parent || is_paper_size(shape.length, shape.width));
}

/* Lists the loops that count, each after its parent. What lies in a copy comes to lie in its original. */
static index_array outside_in(flat_layout *layout, pool *scratch) {
    flat_loop *loops = layout->loops.at;
    bool *is_done = NEW(scratch, bool, layout->loops.count);
    index_array order = {0};
    index_array path = {0};
    for (uint32_t i = 0; i < layout->loops.count; i++) {
        for (uint32_t at = i; at != NONE && !is_done[at]; at = loops[at].parent) {
            is_done[at] = true;
            PUSH(scratch, path, at);
        }
        while (path.count) {
            uint32_t at = path.at[--path.count];
            uint32_t parent = loops[at].parent;
            loops[at].parent = parent != NONE && loops[parent].role == ROLE_COPY ? loops[parent].parent : parent;
            if (loops[at].role == ROLE_UNKNOWN) {
                PUSH(scratch, order, at);
            }
        }
    }
    return order;
}

static void assign_roles(flat_layout *layout, pool *scratch) {
    flat_loop *loops = layout->loops.at;
    index_array order = outside_in(layout, scratch);
    uint32_t *levels = NEW(scratch, uint32_t, layout->loops.count);
    for (uint32_t i = order.count; i--;) {
        uint32_t parent = loops[order.at[i]].parent;
        if (parent != NONE && levels[parent] <= levels[order.at[i]]) {
            levels[parent] = levels[order.at[i]] + 1;
        }
    }
    for (uint32_t i = 0; i < order.count; i++) {
        flat_loop *loop = &loops[order.at[i]];
        bool is_in_part = loop->parent != NONE && loops[loop->parent].role == ROLE_PART;
        loop->role = is_in_part ? ROLE_CUTOUT : is_frame(layout, loop, levels[order.at[i]]) ? ROLE_FRAME : ROLE_PART;
    }
}

static void sort_as_drawn(const flat_layout *layout, uint32_t *loops, uint32_t count, ranked *room) {
    for (uint32_t i = 0; i < count; i++) {
        room[i] = (ranked){layout->loops.at[loops[i]].first_curve, loops[i]};
    }
    sort_ranked(room, count);
    for (uint32_t i = 0; i < count; i++) {
        loops[i] = room[i].index;
    }
}

static part_list list_parts(const flat_layout *layout, pool *scratch) {
    uint32_t count = layout->loops.count;
    part_list list = {0};
    uint32_t *part_of = pool_indices(scratch, count);
    for (uint32_t i = 0; i < count; i++) {
        const flat_loop *loop = &layout->loops.at[i];
        part_of[i] = loop->role == ROLE_CUTOUT ? loop->parent : NONE;
        if (loop->role == ROLE_PART) {
            PUSH(layout->pool, list.parts, i);
        }
    }
    list.cutouts = group_by_label(layout->pool, part_of, count, count);
    ranked *room = pool_resize(scratch, NULL, count, sizeof *room);
    sort_as_drawn(layout, list.parts.at, list.parts.count, room);
    for (uint32_t i = 0; i < count; i++) {
        sort_as_drawn(layout, list.cutouts.member + list.cutouts.first[i], group_size(&list.cutouts, i), room);
    }
    return list;
}

part_list flat_find_parts(flat_layout *layout, drawn_edges *edges) {
    pool *scratch = pool_child(layout->pool);
    network net = network_join(scratch, layout, edges);
    network_trace(&net);
    pool_clear(scratch);
    layout_nest(layout);
    assign_roles(layout, scratch);
    part_list list = list_parts(layout, scratch);
    pool_destroy(scratch);
    return list;
}

static named_loop name_loop(pool *owner, flat_layout *layout, const flat_loop *loop, const flat_loop *part) {
    outline corners = layout_outline(layout, loop);
    loop_shape shape = shape_of(owner, layout, loop, part);
    if (shape.kind == LOOP_OUTLINE) {
        layout_check_simple(layout, loop);
    }
    return (named_loop){shape,
                        loop_profile(owner, &corners, &shape, profile_tolerance(layout, loop)),
                        loop->area,
                        loop->perimeter,
                        greater(layout->tolerance.digits, greater(loop->bent_by, shape.deviation)),
                        loop->first_curve,
                        loop->curve_count};
}

flat_part flat_name_part(pool *owner, flat_layout *layout, const part_list *list, uint32_t part) {
    const flat_loop *outer = &layout->loops.at[part];
    flat_part loops = {0};
    RESERVE(owner, loops, 1 + (size_t)group_size(&list->cutouts, part));
    PUSH(owner, loops, name_loop(owner, layout, outer, outer));
    FOR_MEMBERS (cutout, &list->cutouts, part) {
        PUSH(owner, loops, name_loop(owner, layout, &layout->loops.at[*cutout], outer));
    }
    return loops;
}
