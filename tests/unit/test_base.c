/* Numbers, input, and triangulation. */
#include "base/delaunay.h"
#include "base/input.h"
#include "base/number.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

static double parsed(const char *words) {
    double number = NAN;
    return parse_real(words, strlen(words), &number) ? number : NAN;
}

static void parsing_agrees_with_strtod_to_the_last_bit(void **state) {
    static const char *const formats[] = {"%.17g", "%.16g", "%.6f", "%.3f", "%.12e", "%.15f", "%.25g", "%.0f"};
    for (int i = 0; i < 400000; i++) {
        char words[128];
        snprintf(words, sizeof words, formats[i % 8],
                 uniform(-1, 1) * pow(10, (int)uniform(i % 3 ? -3 : -30, i % 3 ? 9 : 30)));
        if (parsed(words) != strtod(words, NULL)) {
            fail_msg("%s", words);
        }
    }
    assert_true(parsed("9007199254740993") == 9007199254740992.0); /* a tie, which goes to even */
}

static void odd_spellings_are_read_and_junk_is_refused(void **state) {
    assert_true(parsed("2,5") == 2.5 && parsed("1.0E 20") == 1e20 && parsed(".01D0") == 0.01 && parsed("+5.") == 5 &&
                parsed("1234567,125") == 1234567.125);
    static const char *const junk[] = {"",
                                       "-",
                                       ".",
                                       "nan",
                                       "inf",
                                       "1e999",
                                       "1.2.3",
                                       "12345678.9x",
                                       "1234.56 789",
                                       "0x10",
                                       "1e",
                                       "--12345678.5",
                                       "123.4567\xB0"};
    for (size_t i = 0; i < COUNT_OF(junk); i++) {
        assert_true(isnan(parsed(junk[i])));
    }
}

static void numbers_are_written_without_noise(void **state) {
    char buffer[NUMBER_SIZE];
    assert_string_equal(format_real(buffer, 0.1 + 0.2), "0.3");
    assert_string_equal(format_real(buffer, -1200), "-1200");
    assert_string_equal(format_real(buffer, 0.00025), "0.00025");
    assert_string_equal(format_real(buffer, -2.5e-9), "-2.5e-09");
    assert_string_equal(format_real(buffer, tidy(49.999999999, 1e-6)), "50");
    assert_string_equal(format_fixed(buffer, -0.0004, 3), "0.000");
    assert_string_equal(format_fixed(buffer, 9.996, 2), "10.00");
    for (int i = 0; i < 100000; i++) {
        double number = uniform(-1, 1) * pow(10, (int)uniform(-20, 20));
        assert_near(strtod(format_real(buffer, number), NULL), number, 1e-14 * fabs(number));
        char wanted[NUMBER_SIZE];
        number = round(uniform(-1, 1) * pow(10, 1 + i % 15)) / pow(10, i / 15 % 9);
        snprintf(wanted, sizeof wanted, "%.15g", number + 0.0);
        assert_true(strchr(wanted, 'e') || equal(format_real(buffer, number), wanted));
    }
}

static ptrdiff_t trickle(void *user, void *buffer, size_t size) {
    span *rest = user;
    size = size < 7 ? size : 7;
    size = size < rest->length ? size : rest->length;
    memcpy(buffer, rest->at, size);
    *rest = (span){rest->at + size, rest->length - size};
    return (ptrdiff_t)size;
}

static void lines_survive_small_reads_and_the_end_of_the_window(void **state) {
    text file = new_text();
    for (int i = 0; i < 90000; i++) {
        text_format(&file, "%*d\n", i % 23, i);
    }
    for (int wide = 0; wide < 2; wide++) {
        text stored = wide ? utf16_of(file, true) : file;
        input in;
        input_open(&in, test_pool(), trickle, &(span){stored.at, stored.length});
        input_start_text(&in);
        int count = 0;
        for (span line; input_line(&in, &line); count++) {
            assert_int_equal(strtol(line.at, NULL, 10), count);
        }
        assert_int_equal(count, 90000);
    }
}

static void triangles_cover_a_star_with_a_hole_exactly(void **state) {
    for (int round = 0; round < 200; round++) {
        vec2 points[90];
        for (int i = 0; i < 60; i++) {
            points[i] = polar(uniform(5, 20), TURN * i / 60);
        }
        for (int i = 0; i < 30; i++) {
            points[60 + i] = polar(round % 2 ? 3 : uniform(1, 4), TURN * i / 30);
        }
        triangle_array found = {0};
        assert_true(delaunay_triangulate(test_pool(), &(flat_region){points, 90, (uint32_t[]){60, 90}, 2, 0}, &found));
        double area = 0;
        for (uint32_t t = 0; t < found.count; t++) {
            area += fabs(polygon_area(
                (vec2[]){points[found.at[t].v[0]], points[found.at[t].v[1]], points[found.at[t].v[2]]}, 3));
        }
        assert_int_equal(found.count, 90);
        assert_near(area, polygon_area(points, 60) - polygon_area(points + 60, 30), 1e-6);
    }
    assert_false(delaunay_triangulate(
        test_pool(), &(flat_region){(vec2[]){{0, 0}, {2, 2}, {2, 0}, {0, 3}}, 4, (uint32_t[]){4}, 1, 0},
        &(triangle_array){0}));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parsing_agrees_with_strtod_to_the_last_bit),
        cmocka_unit_test(odd_spellings_are_read_and_junk_is_refused),
        cmocka_unit_test(numbers_are_written_without_noise),
        cmocka_unit_test(lines_survive_small_reads_and_the_end_of_the_window),
        cmocka_unit_test(triangles_cover_a_star_with_a_hole_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
