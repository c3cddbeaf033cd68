/* What is said of a body that is no primitive: its box and its reason. */
#include "support/support.h"

static void size_runs_along_the_flat_faces(void **state) {
    model zed = EXTRUDED(300, {0, 0}, {62, 0}, {62, 98}, {120, 98}, {120, 100}, {60, 100}, {60, 2}, {0, 2});
    for (int round = 0; round < 10; round++) {
        const value *body = only_body(binary_stl(moved(zed, random_pose(100))));
        assert_at(vector_of(body, "size"), ((vec3){300, 120, 100}), 1e-3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(size_runs_along_the_flat_faces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
