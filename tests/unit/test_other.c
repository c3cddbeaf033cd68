/* What is said of a body that is no primitive: its box and its reason. */
#include "support/support.h"

static void size_runs_along_the_flat_faces(void **state) {
    model zed = EXTRUDED(300, {0, 0}, {62, 0}, {62, 98}, {120, 98}, {120, 100}, {60, 100}, {60, 2}, {0, 2});
    for (int round = 0; round < 10; round++) {
        const value *body = only_body(binary_stl(moved(zed, random_pose(100))));
        assert_at(vector_of(body, "size"), ((vec3){300, 120, 100}), 1e-3);
    }
}

static void only_what_is_close_is_like_a_round_shape(void **state) {
    assert_null(strstr(read_with(load(SAMPLE("solid.dxf")), "").output.at, "like a"));
    model dented = sphere_model(100, PI, 12, 24);
    vec3 corner = dented.at[100].corners[0];
    for (uint32_t i = 0; i < 4 * dented.count; i++) {
        vec3 *p = &dented.at[i / 4].corners[i % 4];
        *p = scale(*p, distance(*p, corner) < 1e-6 ? 0.95 : 1 + 0.002 * sin(p->x + 2 * p->y + 3 * p->z));
    }
    assert_contains(text_of(only_body(binary_stl(dented)), "reason"), "like a sphere, but out of round by 4.9");
}

static model sculpted(uint32_t steps) {
    model m = torus_model(40, 10, steps, steps);
    for (uint32_t i = 0; i < 4 * m.count; i++) {
        vec3 *p = &m.at[i / 4].corners[i % 4];
        *p = (vec3){p->x + 2 * sin(p->y / 5), p->y + 2 * sin(p->z / 3), p->z + 3 * sin(p->x / 7) * cos(p->y / 9)};
    }
    return m;
}

static void a_large_sculpted_mesh_is_one_free_form_face(void **state) {
    const value *body = only_body(binary_stl(sculpted(110)));
    assert_string_equal(text_of(body, "reason"), "a solid of 1 free-form face");
    assert_null(first_item(item_of(body, "features")));
    assert_string_equal(text_of(only_body(binary_stl(torus_model(40, 10, 110, 110))), "type"), "torus");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(size_runs_along_the_flat_faces),
        cmocka_unit_test(only_what_is_close_is_like_a_round_shape),
        cmocka_unit_test(a_large_sculpted_mesh_is_one_free_form_face),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
