/* The benchmark's STL files, each of one body. */
#include "benchmark/inputs.h"

static vec3 at_level(vec2 center, vec2 offset, double z) {
    return (vec3){center.x + offset.x, center.y + offset.y, z};
}

/* A square cell of the plate, 10 wide and 8 thick, with a hole of 32 sides. */
static void add_cell(model *plate, vec2 center, double half_width) {
    double radius = uniform(1.5, 3.5);
    for (int k = 0; k < 32; k++) {
        vec2 bore[2];
        vec2 rim[2];
        for (int end = 0; end < 2; end++) {
            bore[end] = polar(radius, TURN * ((k + end) % 32) / 32);
            rim[end] = scale2(bore[end], 5 / greater(fabs(bore[end].x), fabs(bore[end].y)));
            rim[end] = (vec2){round(1024 * rim[end].x) / 1024, round(1024 * rim[end].y) / 1024};
        }
        vec2 middle = add2(center, scale2(add2(rim[0], rim[1]), 0.5));
        const vec2 *rings[5] = {rim, bore, bore, rim, rim};
        const double levels[5] = {8, 8, 0, 0, 8};
        for (int i = 0; i < 3 + (greater(fabs(middle.x), fabs(middle.y)) == half_width); i++) {
            PUSH(test_pool(), *plate,
                 (quad){{at_level(center, rings[i][0], levels[i]), at_level(center, rings[i][1], levels[i]),
                         at_level(center, rings[i + 1][1], levels[i + 1]),
                         at_level(center, rings[i + 1][0], levels[i + 1])}});
        }
    }
}

/* A square plate, with the nearest square number of holes. */
void input_holes(uint32_t count) {
    int side = (int)round(sqrt(count));
    model plate = {0};
    for (int i = 0; i < side; i++) {
        for (int j = 0; j < side; j++) {
            add_cell(&plate, (vec2){10.0 * i - 5 * (side - 1), 10.0 * j - 5 * (side - 1)}, 5.0 * side);
        }
    }
    put(binary_stl(moved(plate, random_pose(0))));
}

/* Cubic voids in a ball, which has more triangles the more voids it holds. */
void input_cavities(uint32_t count) {
    uint32_t side = (uint32_t)ceil(cbrt(count));
    uint32_t bands = 8 + (uint32_t)sqrt(3.0 * count);
    model ball = sphere_model(10.0 * side, PI, bands, 2 * bands);
    for (uint32_t number = 0; number < count; number++) {
        const uint32_t cell[3] = {number % side, number / side % side, number / side / side};
        vec3 corner = scale((vec3){cell[0] - side / 2.0, cell[1] - side / 2.0, cell[2] - side / 2.0}, 10);
        model cube = box_model(corner, (vec3){5, 5, 5});
        for (uint32_t i = 0; i < cube.count; i++) {
            const vec3 *c = cube.at[i].corners;
            PUSH(test_pool(), ball, (quad){{c[3], c[2], c[1], c[0]}});
        }
    }
    put(binary_stl(ball));
}

/* A lumpy ring, which is nowhere a quadric. */
void input_free_form(uint32_t triangles) {
    uint32_t steps = 3 + (uint32_t)sqrt(triangles / 4.0);
    model ring = torus_model(60, 25, steps, 2 * steps);
    for (uint32_t i = 0; i < 4 * ring.count; i++) {
        vec3 *p = &ring.at[i / 4].corners[i % 4];
        *p = scale(*p, 1 + 0.1 * sin(p->x / 9) * cos(p->y / 13) + 0.05 * sin(p->z / 5 + p->y / 7));
    }
    put(binary_stl(ring));
}
