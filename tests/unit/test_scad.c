/* The OpenSCAD text of forms and features. tests/cli/test-other-programs has OpenSCAD build such models. */
#include "support/support.h"

static const char *model_of(const char *path, const char *settings) {
    outcome o = read_with(load(path), settings);
    assert_int_equal(o.status, DXFPRIM_OK);
    return o.output.at;
}

static void a_mitred_tube_is_its_section_less_two_wedges(void **state) {
    const char *source = model_of(SAMPLE("frame.step"), "format=scad");
    assert_contains(source, "polygon([[-17, -17], [-17, 17], [17, 17], [17, -17]]);");
    assert_contains(source, "part1_blank_length = 560;");
    assert_contains(source, "[-1, 0, 1, part1_blank_length + ");
    assert_null(strstr(source, "NOT REBUILT"));
}

static void a_bent_pipe_is_its_runs_and_bends(void **state) {
    const char *source = model_of(DATA("bent_pipe.stl"), "format=scad");
    assert_contains(source, "linear_extrude(100)");
    assert_contains(source, "rotate_extrude(angle = 90.");
    assert_contains(source, "translate([62.3, 0, 0]) circle(d = 18.4);");
}

static void holes_bosses_and_grooves_have_named_sizes(void **state) {
    const char *source = model_of(DATA("features.stl"), "format=scad");
    assert_contains(source, "_ring_groove1_inner_diameter = 12;");
    assert_contains(source, "_round_boss1_height = 9;");
    assert_contains(source, "_through_hole1_section1_diameter = 12;");
    assert_contains(source, "_through_hole1_section1_end_diameter = 6;");
    assert_contains(source, "_blind_hole1_bottom_depth = ");
}

static void an_island_is_left_standing_and_a_chamfer_is_turned_off(void **state) {
    assert_contains(model_of(DATA("machined/island.stl"), "format=scad"), "part1_pocket1_depth + 0.3) difference()");
    assert_contains(model_of(DATA("machined/nut.stl"), "format=scad"), "rotate_extrude() union()");
}

static void a_flat_part_is_flat(void **state) {
    const char *source = model_of(SAMPLE("cut-file.dxf"), "format=scad flat");
    assert_contains(source, "translate([-48, -28, 0]) circle(d = 6.6);");
    assert_null(strstr(source, "linear_extrude"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mitred_tube_is_its_section_less_two_wedges),
        cmocka_unit_test(a_bent_pipe_is_its_runs_and_bends),
        cmocka_unit_test(holes_bosses_and_grooves_have_named_sizes),
        cmocka_unit_test(an_island_is_left_standing_and_a_chamfer_is_turned_off),
        cmocka_unit_test(a_flat_part_is_flat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
