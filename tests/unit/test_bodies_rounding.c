/* What the digits of coordinates say about their rounding. */
#include "model/mesh.h"
#include "support/support.h"

static void one_point_anywhere_decides(void **state) {
    enum { COUNT = 300 };
    for (uint32_t odd = 0; odd < COUNT; odd++) {
        vec3 points[COUNT];
        for (uint32_t i = 0; i < COUNT; i++) {
            points[i] = (vec3){i, 12.5, i == odd ? 17.321 : 0};
        }
        assert_near(rounding_of(points, COUNT).decimal, 0.001, 1e-15);
    }
}

static void short_numbers_are_exact_but_keep_their_last_decimal(void **state) {
    rounding found = rounding_of(LIST(vec3, {4, 0, 0}, {3.86, 1.04, 5}));
    assert_true(found.decimal == 0 && found.binary == 0);
    assert_near(found.typed, 0.01, 1e-15);
    assert_true(rounding_of(LIST(vec3, {4000, 0, 0}, {3864, 1035, 5})).typed == 0);
    assert_true(rounding_of(LIST(vec3, {40, 0, 0}, {38.64, 10.35, 5})).typed == 0);
}

static void the_largest_number_is_the_coarsest_of_six_digits(void **state) {
    assert_near(rounding_of(LIST(vec3, {1.23456, 0, 1e-15}, {0, 1234.56, 0})).decimal, 0.01, 1e-15);
}

static void single_precision_has_its_own_step(void **state) {
    rounding found = rounding_of(LIST(vec3, {(float)PI, (float)sqrt(2), 128}));
    assert_true(found.decimal == 0);
    assert_near(found.binary, 1.0 / 65536, 1e-15);
    assert_true(rounding_of(LIST(vec3, {PI, sqrt(2), 128})).binary == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_point_anywhere_decides),
        cmocka_unit_test(short_numbers_are_exact_but_keep_their_last_decimal),
        cmocka_unit_test(the_largest_number_is_the_coarsest_of_six_digits),
        cmocka_unit_test(single_precision_has_its_own_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
