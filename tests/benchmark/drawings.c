/* The benchmark's DXF drawings. */
#include "benchmark/inputs.h"

#define ENTITIES "  0\nSECTION\n  2\nENTITIES\n"
#define END "  0\nENDSEC\n  0\nEOF\n"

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
    fputs(ENTITIES, stdout);
    size_t written = 0;
    for (uint32_t number = 0; written < size; number++) {
        written += put(body(number, random_pose(20000)));
    }
    fputs(END, stdout);
}

void input_meshes(uint32_t megabytes) {
    write_drawing(polygon_mesh, (size_t)megabytes * 1000000);
}

void input_faces(uint32_t megabytes) {
    write_drawing(loose_faces, (size_t)megabytes * 1000000);
}

static void write_entities(void (*entity)(uint32_t), uint32_t count) {
    fputs(ENTITIES, stdout);
    for (uint32_t number = 0; number < count; number++) {
        entity(number);
    }
    fputs(END, stdout);
}

static void like_box(uint32_t number) {
    put(faces_entities(box_model(grid_place(number, 200), (vec3){50, 40, 25}), "PARTS", "%.6f"));
}

/* All alike, and of loose faces. */
void input_bodies(uint32_t count) {
    write_entities(like_box, count);
}

/* Boxes of many sizes, and plates of one size with a hole in many places. */
static void unlike_part(uint32_t number) {
    if (number % 2) {
        put(box_entity(grid_place(number, 200), (vec3){uniform(60, 150), uniform(30, 60), 25}, "PARTS"));
        return;
    }
    double x = uniform(10, 80);
    double y = uniform(10, 50);
    const vec2 corners[] = {{0, 0}, {100, 0}, {100, 70}, {0, 70}, {x, y}, {x, y + 5}, {x + 8, y + 5}, {x + 8, y}};
    affine place = IDENTITY;
    place.origin = grid_place(number, 200);
    put(polyface_entity(moved(extruded_model(corners, LIST(uint32_t, 4, 8), 6), place), "%.6f"));
}

void input_rows(uint32_t count) {
    write_entities(unlike_part, count);
}

static void box_on_own_layer(uint32_t number) {
    char layer[16];
    snprintf(layer, sizeof layer, "L%u", number);
    put(faces_entities(box_model(grid_place(number, 200), (vec3){50, 40, 25}), layer, "%.6f"));
}

void input_layers(uint32_t count) {
    fputs("  0\nSECTION\n  2\nTABLES\n  0\nTABLE\n  2\nLAYER\n", stdout);
    for (uint32_t number = 0; number < count; number++) {
        printf("  0\nLAYER\n  2\nL%u\n 70\n0\n 62\n7\n", number);
    }
    fputs("  0\nENDTAB\n  0\nENDSEC\n", stdout);
    write_entities(box_on_own_layer, count);
}

static void write_insertions(uint32_t blocks, uint32_t count) {
    fputs("  0\nSECTION\n  2\nBLOCKS\n", stdout);
    for (uint32_t number = 0; number < blocks; number++) {
        printf("  0\nBLOCK\n  8\n0\n  2\nB%u\n 70\n0\n 10\n0\n 20\n0\n 30\n0\n", number);
        put(box_entity(ZERO3, (vec3){50, 40, 25}, "0"));
        fputs("  0\nENDBLK\n", stdout);
    }
    fputs("  0\nENDSEC\n" ENTITIES, stdout);
    for (uint32_t number = 0; number < count; number++) {
        vec3 at = grid_place(number, 200);
        printf("  0\nINSERT\n  8\nPARTS\n  2\nB%u\n 10\n%g\n 20\n%g\n 50\n%u\n", number % blocks, at.x, at.y,
               number % 360);
    }
    fputs(END, stdout);
}

void input_blocks(uint32_t count) {
    write_insertions(count, count);
}

void input_instances(uint32_t count) {
    write_insertions(1, count);
}

static void put_line(vec3 from, double dx, double dy) {
    printf("  0\nLINE\n  8\nCUT\n 10\n%.6f\n 20\n%.6f\n 11\n%.6f\n 21\n%.6f\n", from.x, from.y, from.x + dx,
           from.y + dy);
}

/* Two loose lines and two loose arcs. */
static void put_slot(vec3 at, double length, double radius) {
    for (int end = 0; end < 2; end++) {
        put_line(add(at, (vec3){0, end ? radius : -radius, 0}), length, 0);
        printf("  0\nARC\n  8\nCUT\n 10\n%.6f\n 20\n%.6f\n 40\n%.6f\n 50\n%d\n 51\n%d\n", at.x + end * length, at.y,
               radius, end ? 270 : 90, end ? 90 : 270);
    }
}

static void flat_part(uint32_t number) {
    vec3 at = grid_place(number, 200);
    put_slot(at, uniform(60, 120), uniform(15, 30));
    put_slot(at, 20, 4);
}

void input_flat_parts(uint32_t count) {
    write_entities(flat_part, count);
}

/* One sheet with that many slots. */
void input_loops(uint32_t count) {
    fputs(ENTITIES, stdout);
    double height = grid_place(count, 50).y + 100;
    put_line((vec3){-50, -50, 0}, 5100, 0);
    put_line((vec3){-50, -50, 0}, 0, height);
    put_line((vec3){5050, -50, 0}, 0, height);
    put_line((vec3){-50, height - 50, 0}, 5100, 0);
    for (uint32_t number = 0; number < count; number++) {
        put_slot(grid_place(number, 50), uniform(10, 20), 4);
    }
    fputs(END, stdout);
}
