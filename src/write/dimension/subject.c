#include "base/text.h"
#include "write/dimension/dimension.h"

static hole_mark mark_of(const value *hole) {
    const value *first = first_item(item_of(hole, "sections"));
    hole_mark mark = {.axis = frame_of(hole, "center").z,
                      .diameter = number_of(hole, "diameter"),
                      .depth = number_of(hole, "depth"),
                      .is_through = !item_of(hole, "end")};
    mark.mouth = along(vector_of(hole, "center"), mark.axis, mark.depth / 2);
    mark.mouth_diameter = greater(mark.diameter, number_of(first, "diameter"));
    mark.is_countersunk = item_of(first, "end_diameter");
    return mark;
}

subject subject_of(pool *owner, const value *body) {
    subject s = {.kind = kind_of(body),
                 .box.frame = frame_of(body, "center"),
                 .sides = (uint32_t)clamp(number_of(body, "sides"), 0, 7),
                 .uncertainty = number_of(body, "uncertainty")};
    s.radius = number_of(body, "radius") + number_of(body, "outer_radius");
    s.second_radius = number_of(body, "top_radius") + number_of(body, "inner_radius") + number_of(body, "tube_radius");
    double height = number_of(body, "height");
    double girth = 2 * (s.kind == SHAPE_DOME && height > s.radius ? number_of(body, "sphere_radius") : s.radius);
    s.box.size = item_of(body, "length") ? (vec3){number_of(body, "length"), number_of(body, "width"), height}
                                         : (vec3){girth, girth, height};
    if (s.kind == SHAPE_SPHERE || s.kind == SHAPE_TORUS) {
        s.box.size.z = s.kind == SHAPE_SPHERE ? girth : 2 * s.second_radius;
    }
    if (s.kind == SHAPE_ELLIPSOID || s.kind == SHAPE_OTHER) {
        s.box.size = s.kind == SHAPE_OTHER ? vector_of(body, "size") : scale(vector_of(body, "radii"), 2);
    }
    if (!item_of(body, "corner")) {
        s.box.frame.origin = along(s.box.frame.origin, s.box.frame.z, height / 2);
    }
    FOR_ITEMS (feature, item_of(body, "features")) {
        if (item_of(feature, "style")) {
            PUSH(owner, s.holes, mark_of(feature));
        }
    }
    return s;
}
