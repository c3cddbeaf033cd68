/* Which parts share a row of the cut list. */
#include "support/support.h"

/* A plate 100 x 60 x 5 with a hole of 24 sides. */
static model drilled_plate(vec2 at, double radius) {
    vec2 points[28] = {{-50, -30}, {50, -30}, {50, 30}, {-50, 30}};
    for (int i = 0; i < 24; i++) {
        points[4 + i] = add2(at, polar(radius, -TURN * i / 24));
    }
    return extruded_model(points, LIST(uint32_t, 4, 28), 5);
}

/* Each part at a pose of its own, far from the others. */
static text scattered(const model *parts, uint32_t count) {
    model all = {0};
    for (uint32_t i = 0; i < count; i++) {
        affine pose = random_pose(10);
        pose.origin.x += 300 * i;
        all = joined_models(all, moved(parts[i], pose));
    }
    return binary_stl(all);
}

/* The digits of the counts, from the greatest. */
static const char *counts_of(text file) {
    text counts = new_text();
    for (const char *at = read_with(file, "summary format=json").output.at; (at = strstr(at, "\"count\":")); at++) {
        char digit = at[strlen("\"count\":")];
        text_char(&counts, digit);
        for (size_t i = counts.length - 1; i > 0 && counts.at[i - 1] < digit; i--) {
            counts.at[i] = counts.at[i - 1];
            counts.at[i - 1] = digit;
        }
    }
    return counts.at;
}

static void holes_elsewhere_make_another_part(void **state) {
    for (int round = 0; round < 10; round++) {
        text file = scattered(LIST(model, drilled_plate((vec2){25, 0}, 3), drilled_plate((vec2){0, 25}, 3),
                                   drilled_plate((vec2){20, 15}, 3), drilled_plate((vec2){-20, 15}, 3),
                                   drilled_plate((vec2){20.2, 15}, 3), drilled_plate((vec2){-25, 0}, 3),
                                   drilled_plate((vec2){25, 0}, 3)));
        assert_string_equal(counts_of(file), "3211");
        assert_string_equal(counts_of(read_with(file, "format=json").output), "3211");
    }
    assert_string_equal(
        counts_of(scattered(LIST(model, drilled_plate((vec2){0, 0}, 3), drilled_plate((vec2){0, 0}, 3.02)))), "11");
}

static void a_mirror_image_has_its_own_row_and_says_so(void **state) {
    model bent = EXTRUDED(20, {0, 0}, {70, 0}, {70, 10}, {10, 10}, {10, 40}, {0, 40});
    model left = moved(bent, (affine){{1, 0, 0.2}, UNIT_Y, {0, 0.3, 1}, ZERO3});
    text file = scattered(LIST(model, left, moved(left, scaling((vec3){1, 1, -1})), left));
    assert_string_equal(counts_of(file), "21");
    assert_contains(read_with(file, "summary").output.at, "variant 2, mirror image of variant 1");
    assert_string_equal(counts_of(scattered(LIST(model, bent, moved(bent, scaling((vec3){1, 1, -1}))))), "2");
}

static void free_form_parts_are_told_by_their_moments(void **state) {
    model lump = sphere_model(30, PI, 20, 40);
    for (uint32_t i = 0; i < 4 * lump.count; i++) {
        vec3 *p = &lump.at[i / 4].corners[i % 4];
        *p = (vec3){1.6 * p->x + 0.012 * p->y * p->y, 1.2 * p->y + 0.015 * p->z * p->z,
                    p->z + 0.02 * p->x * p->x + 0.01 * p->x * p->y};
    }
    assert_string_equal(counts_of(scattered(LIST(model, lump, lump, moved(lump, scaling((vec3){1, -1, 1}))))), "21");
}

static void a_report_with_no_signatures_is_compared_by_its_features(void **state) {
    text file = scattered(LIST(model, drilled_plate((vec2){25, 0}, 3), drilled_plate((vec2){0, 25}, 3),
                               drilled_plate((vec2){-25, 0}, 3)));
    assert_string_equal(counts_of(replaced(read_with(file, "format=json").output, "\"signature\"", "\"unknown\"")),
                        "21");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(holes_elsewhere_make_another_part),
        cmocka_unit_test(a_mirror_image_has_its_own_row_and_says_so),
        cmocka_unit_test(free_form_parts_are_told_by_their_moments),
        cmocka_unit_test(a_report_with_no_signatures_is_compared_by_its_features),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
