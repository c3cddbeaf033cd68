/* What dimensioning keeps of a body. */
#include "model/edge2.h"
#include "write/dimension/dimension.h"

#include <string.h>

#define SECTION_STEP (5 * DEGREE) /* near enough to an arc for the tip of an arrow */

static hole_mark mark_of(const feature *hole) {
    const hole_section *first = &hole->sections.at[0];
    hole_mark mark = {.axis = hole->frame.z,
                      .diameter = hole->sizes[SIZE_DIAMETER],
                      .depth = hole->sizes[SIZE_DEPTH],
                      .is_through = hole->end == END_OPEN};
    mark.mouth = along(hole->frame.origin, mark.axis, mark.depth / 2);
    mark.mouth_diameter = greater(mark.diameter, first->diameter);
    mark.mouth_angle = 2 * atan2(fabs(first->diameter - first->end_diameter) / 2, first->depth);
    return mark;
}

static void mark_bar_ends(const sweep *blank, const vec2_array *section, bar_mark *bar) {
    for (int end = 0; end < 2; end++) {
        vec2 to_short_point = scale2(unit2(blank->slopes[end]), end ? -1 : 1);
        vec2 middle =
            midpoint2(furthest_point(section, to_short_point), furthest_point(section, scale2(to_short_point, -1)));
        double z = end * blank->length + dot2(blank->slopes[end], middle);
        bar->ends[end].point = map_point(&blank->frame, (vec3){middle.x, middle.y, z});
        bar->ends[end].outward = map_vector(&blank->frame, (vec3){to_short_point.x, to_short_point.y, 0});
        bar->ends[end].depth = dot2(sub2(furthest_point(section, to_short_point), middle), to_short_point);
        bar->stock.end_angles[end] = atan(norm2(blank->slopes[end]));
    }
}

/* NULL for a plain rectangular bar, of which its three sizes say all. */
static const bar_mark *bar_mark_of(pool *owner, const shape *s) {
    const form *made = &s->form;
    bool is_plain = made->section == SECTION_RECTANGLE && made->end_angles[0] + made->end_angles[1] == 0;
    if (is_plain || s->blank.count == 0 || made->profile.at[0].count == 0) {
        return NULL;
    }
    const sweep *blank = s->blank.at;
    bar_mark *bar = NEW(owner, bar_mark, 1);
    bar->stock = (form){.kind = FORM_BAR, .section = made->section};
    memcpy(bar->stock.sizes, made->sizes, sizeof made->sizes);
    bar->axis = blank->frame.z;
    vec2_array section = {0};
    outline_points(owner, made->profile.at, SECTION_STEP, &section);
    for (int i = 0; i < BAR_SIDES; i++) {
        vec2 way = polar(1, TURN * i / BAR_SIDES);
        vec2 at = furthest_point(&section, way);
        bar->sides[i].point = map_point(&blank->frame, (vec3){at.x, at.y, blank->length / 2});
        bar->sides[i].outward = map_vector(&blank->frame, (vec3){way.x, way.y, 0});
    }
    mark_bar_ends(blank, &section, bar);
    pool_free(section.at);
    return bar;
}

dim_target dim_target_of(pool *owner, const shape *s) {
    const shape_type *type = shape_type_of(s);
    bounds extent = type->extent(s);
    dim_target target = {.type = type,
                         .box = {s->frame, bounds_size(extent)},
                         .radius = s->radius,
                         .second_radius = s->second_radius,
                         .sides = s->sides,
                         .uncertainty = s->uncertainty};
    target.box.frame.origin = map_point(&s->frame, bounds_center(extent));
    for (uint32_t i = 0; i < s->features.count; i++) {
        if (s->features.at[i].style != HOLE_NONE) {
            PUSH(owner, target.holes, mark_of(&s->features.at[i]));
        }
    }
    if (shape_is_flat_part(s)) {
        flat_target_find_ends(owner, s, &target);
    }
    return target;
}

void dim_target_add_notes(pool *owner, const shape *s, dim_target *target) {
    if (shape_is_flat_part(s)) {
        flat_target_add_cutouts(owner, s, target);
    } else if (s->form.kind == FORM_BAR) {
        target->bar = bar_mark_of(owner, s);
    }
}
