/* Between its vertices a round face reaches further than they do. */
#include "recognize/other/other.h"

void other_reach_round_faces(const face_graph *graph, const affine *frame, bounds *box) {
    for (uint32_t i = 0; i < graph->count; i++) {
        const face *f = &graph->faces[i];
        const surface *s = &f->surface;
        for (int k = 0; k < 6 && is_ruled(s) && !f->is_hollow; k++) {
            vec3 outward = reject(scale(frame_axis(frame, k % 3), k < 3 ? 1 : -1), s->axis);
            for (int end = 0; end < 2 && norm(outward) > 1e-6 && face_arc_holds(f, outward); end++) {
                double height = end ? f->high : f->low;
                vec3 p = vector_in(frame, along(face_axis_point(f, height), unit(outward), cone_radius_at(s, height)));
                if (bounds_meet(bounds_widen(*box, 1.01 * f->sag + graph->tolerance), (bounds){p, p})) {
                    bounds_add(box, p);
                }
            }
        }
    }
}
