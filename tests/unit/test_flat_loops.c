/* Lines and arcs, and the naming and refitting of loops. Expected values are those that the loops were built with. */
#include "support/support.h"

#include "model/outline.h"
#include "recognize/flat/loop.h"

#define TOLERANCE 1e-3
#define QUARTER 0.41421356237309505 /* the bulge of a quarter circle */

static outline loop_of(const outline_corner *corners, uint32_t count) {
    return (outline){pool_copy(test_pool(), corners, count, sizeof *corners), count, count};
}

static outline rounded(double a, double b, double r) {
    return loop_of(LIST(outline_corner, {{r - a, -b}, 0}, {{a - r, -b}, QUARTER}, {{a, r - b}, 0},
                        {{a, b - r}, QUARTER}, {{a - r, b}, 0}, {{r - a, b}, QUARTER}, {{-a, b - r}, 0},
                        {{-a, r - b}, QUARTER}));
}

static outline slot(double a, double r) {
    return loop_of(LIST(outline_corner, {{r - a, -r}, 0}, {{a - r, -r}, 1}, {{a - r, r}, 0}, {{r - a, r}, 1}));
}

static outline ring(double a, double b, uint32_t sides) {
    outline loop = {0};
    for (uint32_t i = 0; i < sides; i++) {
        PUSH(test_pool(), loop, (outline_corner){{a * cos(TURN * i / sides), b * sin(TURN * i / sides)}, 0});
    }
    return loop;
}

/* Arcs become chords of at most `step`, and each of those lines and the others becomes `pieces` lines. */
static outline chopped(outline loop, double step, int pieces) {
    vec2_array points = {0};
    outline_points(test_pool(), &loop, step, &points);
    outline lines = {0};
    for (uint32_t i = 0; i < points.count; i++) {
        edge2 e = {points.at[i], points.at[(i + 1) % points.count], 0};
        for (int k = 0; k < (edge2_length(e) > 10 ? pieces : 1); k++) {
            PUSH(test_pool(), lines, (outline_corner){edge2_point(e, (double)k / pieces), 0});
        }
    }
    return lines;
}

/* Turned, moved, begun at any corner and run either way. */
static outline posed(outline loop, vec2 center, vec2 x_axis) {
    outline moved = {0};
    uint32_t start = (uint32_t)uniform(0, loop.count);
    for (uint32_t i = 0; i < loop.count; i++) {
        outline_corner corner = loop.at[(start + i) % loop.count];
        PUSH(test_pool(), moved, (outline_corner){add2(center, from_axes2(corner.point, x_axis)), corner.bulge});
    }
    if (uniform(0, 1) < 0.5) {
        outline_reverse(&moved);
    }
    return moved;
}

static void expect_named(outline loop, loop_shape wanted) {
    for (int round = 0; round < 20; round++) {
        vec2 center = {uniform(-900, 900), uniform(-900, 900)};
        vec2 x_axis = polar(1, round ? uniform(0, TURN) : 0);
        outline moved = posed(loop, center, x_axis);
        loop_shape got = loop_recognize(test_pool(), &moved, TOLERANCE);
        assert_string_equal(loop_kind_name(got.kind), loop_kind_name(wanted.kind));
        assert_near(got.length, wanted.length, 1e-6);
        assert_near(got.width, wanted.width, 1e-6);
        assert_near(got.radius, wanted.radius, 1e-6);
        assert_near(got.corner_radius, wanted.corner_radius, 1e-6);
        assert_int_equal(got.sides, wanted.sides);
        assert_near(distance2(got.center, add2(center, from_axes2(wanted.center, x_axis))), 0, 1e-6);
        assert_true(got.radius > 0 || fabs(cross2(got.x_axis, x_axis)) < 1e-6);
        outline profile = loop_profile(test_pool(), &moved, &got, TOLERANCE);
        assert_near(outline_area(&profile) / fabs(outline_area(&loop)), 1, 0.03);
    }
}

static loop_kind kind_of_loop(outline loop) {
    return loop_recognize(test_pool(), &loop, TOLERANCE).kind;
}

static void loops_are_measured_exactly(void **state) {
    outline loop = rounded(50, 20, 5);
    assert_near(outline_area(&loop), 4000 - 25 * (4 - PI), 1e-9);
    assert_near(outline_perimeter(&loop), 240 + 10 * PI, 1e-9);
    assert_near(outline_extent(&loop, polar(1, PI / 4)).y, 60 * sqrt(0.5) + 5, 1e-9);
    outline_reverse(&loop);
    assert_near(outline_area(&loop), 25 * (4 - PI) - 4000, 1e-9);
}

static void arcs_agree_with_their_circles(void **state) {
    for (int round = 0; round < 500; round++) {
        double start = uniform(0, TURN);
        double sweep = uniform(-6, 6);
        edge2 e = {polar(7, start), polar(7, start + sweep), tan(sweep / 4)};
        vec2 p = polar(uniform(1, 20), start + sweep * uniform(0.01, 0.99));
        assert_near(edge2_length(e), 7 * fabs(sweep), 1e-9);
        assert_near(norm2(edge2_point(e, uniform(0, 1))), 7, 1e-9);
        assert_near(edge2_distance(e, p), fabs(norm2(p) - 7), 1e-9);
        assert_near(edge2_extent(e, unit2(p)).y, 7, 1e-9);
        assert_near(edge2_curvature(edge2_part(e, 0.2, 0.7)), copysign(1.0 / 7, sweep), 1e-7);
        double at[2];
        assert_int_equal(edge2_crossings(e, (edge2){{0, 0}, scale2(unit2(p), 9), 0}, at), 1);
        assert_near(at[0], edge2_parameter(e, scale2(unit2(p), 7)), 1e-7);
        edge2 rest = {e.to, e.from, tan((copysign(TURN, sweep) - sweep) / 4)};
        assert_int_equal(edge2_crosses_ray(e, p) != edge2_crosses_ray(rest, p), norm2(p) < 7);
    }
}

static void each_kind_is_named_however_it_is_drawn(void **state) {
    outline box = loop_of(LIST(outline_corner, {{-50, -20}, 0}, {{50, -20}, 0}, {{50, 20}, 0}, {{-50, 20}, 0}));
    outline disc = loop_of(LIST(outline_corner, {{9, 0}, 1}, {{-9, 0}, 1}));
    const struct {
        outline loop;
        loop_shape shape;
    } cases[] = {
        {box, {LOOP_RECTANGLE, .length = 100, .width = 40}},
        {rounded(50, 20, 5), {LOOP_RECTANGLE, .length = 100, .width = 40, .corner_radius = 5}},
        {slot(30, 4), {LOOP_SLOT, .length = 60, .width = 8}},
        {disc, {LOOP_CIRCLE, .length = 18, .width = 18, .radius = 9}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_named(cases[i].loop, cases[i].shape);
        expect_named(chopped(cases[i].loop, TURN / 16, 1), cases[i].shape);
        expect_named(chopped(cases[i].loop, TURN / 50, 40), cases[i].shape);
    }
    expect_named(chopped(ring(20, 20, 6), 1, 9),
                 (loop_shape){LOOP_POLYGON, .length = 40, .width = 20 * sqrt(3), .radius = 20, .sides = 6});
    expect_named(ring(30, 10, 40), (loop_shape){LOOP_ELLIPSE, .length = 60, .width = 20});
    expect_named(loop_of(LIST(outline_corner, {{0, 0}, 0}, {{80, 0}, 0}, {{80, 10}, 0}, {{60, 30}, 0}, {{0, 30}, 1})),
                 (loop_shape){LOOP_OUTLINE, {32.5, 15}, .length = 95, .width = 30});
}

static void near_misses_are_outlines(void **state) {
    assert_int_equal(kind_of_loop(ring(9, 9, 15)), LOOP_POLYGON);
    outline flatted = ring(9, 9, 120);
    flatted.count -= 5;
    assert_int_equal(kind_of_loop(flatted), LOOP_OUTLINE);
    outline chamfered = rounded(50, 20, 2);
    outline one_sharp = rounded(50, 20, 2);
    for (uint32_t i = 0; i < 8; i++) {
        chamfered.at[i].bulge = 0;
    }
    one_sharp.at[1] = (outline_corner){{50, -20}, 0};
    assert_int_equal(kind_of_loop(chamfered), LOOP_OUTLINE);
    assert_int_equal(kind_of_loop(one_sharp), LOOP_OUTLINE);
    assert_int_equal(kind_of_loop(ring(30, 20, 4)), LOOP_OUTLINE);
    assert_int_equal(kind_of_loop(ring(30, 20, 8)), LOOP_OUTLINE);
    assert_int_equal(kind_of_loop(loop_of(LIST(outline_corner, {{9, 0}, 1}, {{-9, 0}, 0}))), LOOP_OUTLINE);
    assert_int_equal(kind_of_loop(loop_of(LIST(outline_corner, {{9, 0}, 1}, {{-9, 0}, -1}))), LOOP_OUTLINE);
    assert_int_equal(kind_of_loop(loop_of(LIST(outline_corner, {{9, 0}, 0}))), LOOP_OUTLINE);
}

static void short_lines_are_refitted_as_the_arcs_they_came_from(void **state) {
    const outline loops[] = {rounded(50, 20, 5), slot(30, 4),
                             loop_of(LIST(outline_corner, {{0, 0}, 0}, {{80, 0}, -0.5}, {{80, 30}, 0}, {{0, 30}, 1}))};
    for (int round = 0; round < 60; round++) {
        const outline *exact = &loops[round % 3];
        outline lines = posed(chopped(*exact, TURN / (16 + 7 * round), 5), (vec2){70, 9}, polar(1, round));
        outline fitted = loop_refit(test_pool(), &lines, TOLERANCE);
        assert_int_equal(fitted.count, exact->count);
        assert_near(fabs(outline_area(&fitted)), outline_area(exact), 1e-6);
    }
    outline dodecagon = ring(9, 9, 12);
    assert_int_equal(loop_refit(test_pool(), &dodecagon, TOLERANCE).count, 12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loops_are_measured_exactly),
        cmocka_unit_test(arcs_agree_with_their_circles),
        cmocka_unit_test(each_kind_is_named_however_it_is_drawn),
        cmocka_unit_test(near_misses_are_outlines),
        cmocka_unit_test(short_lines_are_refitted_as_the_arcs_they_came_from),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
