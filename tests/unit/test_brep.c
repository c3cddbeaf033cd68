/* Faces that are hard to lay flat: with poles, seams, holes in the way and edges that touch. Open CASCADE wrote them,
   as STEP and IGES, plain (or with _0 as loose faces, with _1 as a solid) and with _n as splines. */
#include "support/support.h"

#define WITHIN 1e-4 /* of a volume or an area */

static const value *expect_solid(const char *path, double volume, double genus) {
    outcome o = read_with(load(path), "");
    assert_string_equal(text_string(&o.messages), "");
    assert_int_equal(o.bodies.count, 1);
    assert_near(number_of(o.bodies.at[0], "volume"), volume, WITHIN * volume);
    assert_true(number_of(o.bodies.at[0], "closed") == 1 && number_of(o.bodies.at[0], "genus") == genus);
    return o.bodies.at[0];
}

static void faces_that_reach_poles_are_on_the_right_side(void **state) {
    static const char *const lunes[] = {DATA("step/lune.step"), DATA("step/lune_n.step"), DATA("shapes/lune_0.igs"),
                                        DATA("shapes/lune_n0.igs")};
    static const char *const cones[] = {DATA("step/half_cone.step"), DATA("step/half_cone_n.step"),
                                        DATA("shapes/half_cone_1.igs")};
    for (size_t i = 0; i < COUNT_OF(lunes); i++) { /* three quarters of a ball */
        assert_near(number_of(expect_solid(lunes[i], 1000 * PI, 0), "area"), 400 * PI, 400 * PI * WITHIN);
    }
    for (size_t i = 0; i < COUNT_OF(cones); i++) {
        expect_solid(cones[i], 2000 * PI / 3 * 200 / 360, 0);
    }
}

/* By Pappus, for the part of a circle with its centre at x = `center` that lies beyond the axis. */
static double revolved_segment(double center, double half_chord) {
    double radius = hypot(center, half_chord);
    double area = square(radius) * acos(-center / radius) + center * half_chord;
    return TURN * (center * area + 2 * pow(half_chord, 3) / 3);
}

static void tori_may_be_partial_or_cross_their_axis(void **state) {
    expect_solid(DATA("step/elbow.step"), 750 * PI * PI, 0);
    expect_solid(DATA("shapes/elbow_0.igs"), 750 * PI * PI, 0);
    expect_solid(DATA("step/apple.step"), revolved_segment(91.0 / 20, 3), 0);
    expect_solid(DATA("shapes/lemon_0.igs"), revolved_segment(-91.0 / 6, 10), 0);
}

static void a_loop_on_a_closed_surface_may_be_a_hole(void **state) {
    double cap = 10 - sqrt(96);
    expect_solid(DATA("step/drilled_ball.step"), 4000 * PI / 3 - 4 * PI * sqrt(96) - PI * cap * cap * (10 - cap / 3),
                 0);
    expect_solid(DATA("step/drilled_ring.step"), 9746.505, 2); /* Open CASCADE's, as are those below */
}

static void splines_are_swept_and_measured(void **state) {
    expect_solid(DATA("step/pear.step"), 2460.195, 0);
    expect_solid(DATA("shapes/pear_part_0.igs"), 2460.195 * 250 / 360, 0);
    expect_solid(DATA("step/blade.step"), 818.235, 0);
    expect_solid(DATA("step/cut_cone.step"), 1743.500, 0);
    assert_near(number_of(only_body(load(DATA("step/hyperboloid.step"))), "area"), 362.657, 0.04);
    assert_at(vector_of(expect_solid(DATA("step/ellipse.step"), 6000 * PI, 0), "size"), ((vec3){40, 30, 20}), 1e-3);
}

static void edges_may_touch_or_come_closer_than_their_chords(void **state) {
    expect_solid(DATA("step/tangent_hole.step"), 455 * PI, 1);
    assert_near(number_of(only_body(load(DATA("step/touch_hole.step"))), "volume"), 455 * PI, 0.1);
    expect_solid(DATA("step/equal_tee.step"), 1500 * PI - 1000.0 / 3, 0);
    expect_solid(DATA("step/mitre_to_point.step"), 125 * PI, 0);
}

/* A quarter of a chamfered bolt head. The chamfers are crescents, narrower than their chords sag. */
static void slivers_count_on_the_side_of_their_surface(void **state) {
    assert_near(number_of(only_body(load(DATA("step/hexagon_corner_n.step"))), "area"), 119.849, 0.02);
}

static void a_void_is_a_cavity(void **state) {
    assert_true(number_of(expect_solid(DATA("step/void.step"), 6000 - 36 * PI, 0), "cavities") == 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(faces_that_reach_poles_are_on_the_right_side),
        cmocka_unit_test(tori_may_be_partial_or_cross_their_axis),
        cmocka_unit_test(a_loop_on_a_closed_surface_may_be_a_hole),
        cmocka_unit_test(splines_are_swept_and_measured),
        cmocka_unit_test(edges_may_touch_or_come_closer_than_their_chords),
        cmocka_unit_test(slivers_count_on_the_side_of_their_surface),
        cmocka_unit_test(a_void_is_a_cavity),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
