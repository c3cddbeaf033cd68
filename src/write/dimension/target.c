/* What dimensioning keeps of a body. */
#include "write/dimension/dimension.h"

static hole_mark mark_of(const feature *hole) {
    const hole_section *first = &hole->sections.at[0];
    hole_mark mark = {.axis = hole->frame.z,
                      .diameter = hole->sizes[SIZE_DIAMETER],
                      .depth = hole->sizes[SIZE_DEPTH],
                      .is_through = hole->end == END_OPEN};
    mark.mouth = along(hole->frame.origin, mark.axis, mark.depth / 2);
    mark.mouth_diameter = greater(mark.diameter, first->diameter);
    mark.is_countersunk = first->end_diameter != first->diameter;
    return mark;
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
    }
}
