/* Writes the benchmark's inputs to standard output. usage: make_input meshes|faces MEGABYTES, or plate SIDE */
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

static size_t put(text bytes) {
    size_t written = fwrite(bytes.at, 1, bytes.length, stdout);
    pool_clear(test_pool());
    return written;
}

/* A sphere, a torus or a cone, as a polygon mesh with 16 to a row. */
static text polygon_mesh(uint32_t number, affine pose) {
    double size = uniform(20, 90);
    model m = number % 3 == 0   ? sphere_model(size, PI, 16, 16)
              : number % 3 == 1 ? torus_model(size, size / 4, 16, 16)
                                : turned_model(LIST(vec2, {size, 0}, {size / 2, 50}), 16);
    text out = new_text();
    text_format(&out, "  0\nPOLYLINE\n  8\nPARTS\n 66\n1\n 70\n48\n 71\n%u\n 72\n16\n", m.count / 16 + 1);
    for (uint32_t i = 0; i < m.count + 16; i++) {
        const quad *q = &m.at[i < m.count ? i : i - 16];
        vec3 p = map_point(&pose, number % 3 == 0 && i < 16 ? (vec3){0, 0, -size} : q->corners[i < m.count ? 0 : 3]);
        text_format(&out,
                    "  0\nVERTEX\n  5\n%X\n100\nAcDbEntity\n  8\nPARTS\n100\nAcDbVertex\n100\nAcDbPolygonMeshVertex\n "
                    "10\n%.16g\n 20\n%.16g\n 30\n%.16g\n 70\n64\n",
                    300 * number + i + 1, p.x, p.y, p.z);
    }
    text_add(&out, "  0\nSEQEND\n");
    return out;
}

static text loose_faces(uint32_t number, affine pose) {
    double size = uniform(20, 90);
    model m = number % 2 ? box_model(ZERO3, (vec3){size, 40, 25})
                         : turned_model(LIST(vec2, {0, 0}, {size, 0}, {size, 60}, {0, 60}), 16);
    return faces_entities(moved(m, pose), "PARTS", "%.6f");
}

static void write_drawing(text (*body)(uint32_t, affine), size_t size) {
    fputs("  0\nSECTION\n  2\nENTITIES\n", stdout);
    size_t written = 0;
    for (uint32_t number = 0; written < size; number++) {
        written += put(body(number, random_pose(20000)));
    }
    fputs("  0\nENDSEC\n  0\nEOF\n", stdout);
}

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

int main(int argc, char **argv) {
    int size = argc == 3 ? (int)strtol(argv[2], NULL, 10) : 0;
    if (size <= 0) {
        return 2;
    }
    if (!equal(argv[1], "plate")) {
        write_drawing(equal(argv[1], "meshes") ? polygon_mesh : loose_faces, (size_t)size * 1000000);
        return 0;
    }
    model plate = {0};
    for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
            add_cell(&plate, (vec2){10.0 * i - 5 * (size - 1), 10.0 * j - 5 * (size - 1)}, 5.0 * size);
        }
    }
    put(binary_stl(moved(plate, random_pose(0))));
    return 0;
}
