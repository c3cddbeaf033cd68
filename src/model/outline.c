#include "model/outline.h"

void outline_points(pool *owner, const outline *loop, double step, vec2_array *out) {
    for (uint32_t i = 0; i < loop->count; i++) {
        outline_corner from = loop->at[i];
        PUSH(owner, *out, from.point);
        if (fabs(from.bulge) < 1e-9) {
            continue;
        }
        vec2 chord = sub2(loop->at[(i + 1) % loop->count].point, from.point);
        vec2 to_center = add2(scale2(chord, 0.5), scale2((vec2){-chord.y, chord.x}, (1 / from.bulge - from.bulge) / 4));
        double swept = 4 * atan(from.bulge);
        int steps = (int)greater(4, ceil(fabs(swept) / step - 1e-6));
        for (int k = 1; k < steps; k++) {
            vec2 radial = polar(-norm2(to_center), heading(to_center) + swept * k / steps);
            PUSH(owner, *out, add2(add2(from.point, to_center), radial));
        }
    }
}
