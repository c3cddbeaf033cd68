/* Cuts of any outline, and edge breaks. FreeCAD meshed the parts in data/machined; the sizes are those they were built
 * to. */
#include "support/support.h"

enum { POSES = 4 };

static model part_named(const char *name) {
    text path = new_text();
    text_format(&path, "%s/%s.stl", DATA("machined"), name);
    return model_of_stl(load(path.at));
}

/* The part has `count` features at every pose, explained in full, and `alike` of them are of the pattern and have these
 * sizes. */
static void expect(const char *name, uint32_t count, uint32_t alike, const char *pattern, const char *const keys[3],
                   vec3 sizes) {
    model m = part_named(name);
    for (int pose = 0; pose < POSES; pose++) {
        const value *body = only_body(binary_stl(pose ? shuffled(moved(m, random_pose(50))) : m));
        uint32_t all = 0;
        uint32_t found = 0;
        FOR_ITEMS (it, item_of(body, "features")) {
            all++;
            found += equal(text_of(it, "pattern"), pattern);
            for (int k = 0; k < 3 && equal(text_of(it, "pattern"), pattern); k++) {
                assert_near(number_of(it, keys[k]), component(sizes, k), 0.01);
            }
        }
        assert_int_equal(all, count);
        assert_int_equal(found, alike);
        assert_true(number_of(body, "unexplained_faces") == 0);
    }
}

static const char *const CUT_SIZES[3] = {"length", "width", "depth"};

static void cuts_of_any_outline_are_measured(void **state) {
    expect("pocket", 1, 1, "pocket", CUT_SIZES, (vec3){40, 30, 6});
    expect("passage", 1, 1, "passage", CUT_SIZES, (vec3){40, 30, 30});
    expect("notch", 1, 1, "notch", CUT_SIZES, (vec3){30, 22, 14});
    expect("keyway", 1, 1, "round_end_pocket", CUT_SIZES, (vec3){26, 6, 3});
}

static void the_sides_of_an_island_are_no_steps(void **state) {
    expect("island", 2, 1, "pocket", CUT_SIZES, (vec3){60, 40, 5});
    expect("island", 2, 1, "island", (const char *[]){"length", "width", "height"}, (vec3){20, 15, 5});
}

static void a_chamfer_follows_a_chain_of_edges(void **state) {
    expect("chain", 5, 1, "chamfer", CUT_SIZES, (vec3){2 * (64 + 44) + TURN * 8, 2, 2});
}

static void the_corners_of_a_nut_are_chamfered(void **state) {
    expect("nut", 3, 2, "chamfer", (const char *[]){"diameter", "width", "depth"}, (vec3){20, 2.5, 1});
}

static void the_lead_in_of_a_socket_is_one_chamfer(void **state) {
    for (int i = 0; i < 2; i++) {
        const value *body = only_body(load(i ? DATA("machined/socket.stl") : DATA("machined/socket.step")));
        const value *chamfer = first_item(item_of(body, "features"));
        assert_int_equal(item_count(item_of(body, "features")), 2);
        assert_string_equal(text_of(chamfer, "pattern"), "chamfer");
        assert_near(number_of(chamfer, "depth"), 10 - 10 * cos(30 * DEGREE), 0.01);
        assert_true(number_of(chamfer, "faces") == 6);
    }
}

static void a_passage_is_measured_along_its_sides_when_notches_break_them(void **state) {
    vec2 points[24] = {{-80, -60}, {80, -60}, {80, 60}, {-80, 60}};
    const vec2 half[10] = {{-30, -20}, {-30, -3}, {-36, 0}, {-30, 3}, {-30, 20},
                           {-12, 20},  {-11, 21}, {0, 26},  {11, 21}, {12, 20}};
    for (int i = 0; i < 10; i++) {
        points[4 + i] = half[i];
        points[14 + i] = scale2(half[i], -1);
    }
    const value *body = only_body(binary_stl(extruded_model(points, (const uint32_t[]){4, 24}, 2, 5)));
    const value *passage = first_item(item_of(body, "features"));
    assert_string_equal(text_of(passage, "pattern"), "passage");
    assert_near(number_of(passage, "length"), 72, 1e-3);
    assert_near(number_of(passage, "width"), 52, 1e-3);
}

static void a_shaped_plate_is_rebuilt_from_its_outline(void **state) {
    model plate = EXTRUDED(3, {0, 0}, {100, 0}, {100, 50}, {95, 55}, {85, 55}, {85, 65}, {80, 70}, {0, 70});
    const value *body = only_body(binary_stl(plate));
    assert_int_equal(item_count(item_of(body, "blank")), 1);
}

/* A part of data/ties.scad has so many features of the pattern, at every pose and in any order of its triangles. */
static void expect_steady(uint32_t index, const char *pattern, uint32_t count) {
    model m = block_number(model_of_stl(load(DATA("ties.stl"))), index);
    for (int pose = 0; pose < 4 * POSES; pose++) {
        uint32_t found = 0;
        FOR_ITEMS (it, item_of(only_body(binary_stl(shuffled(moved(m, random_pose(50))))), "features")) {
            found += equal(text_of(it, "pattern"), pattern);
        }
        assert_int_equal(found, count);
    }
}

static void walls_in_one_plane_make_no_slot(void **state) {
    expect_steady(0, "rectangular_through_slot", 1); /* the gap between the bosses */
}

static void a_notch_is_followed_past_the_holes_in_its_walls(void **state) {
    expect_steady(1, "notch", 1);
}

static void the_choice_of_a_shared_floor_is_steady(void **state) {
    expect_steady(2, "step", 1);
}

static void the_end_of_an_upright_strip_is_no_wall(void **state) {
    expect_steady(3, "step", 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_of_any_outline_are_measured),
        cmocka_unit_test(the_sides_of_an_island_are_no_steps),
        cmocka_unit_test(a_chamfer_follows_a_chain_of_edges),
        cmocka_unit_test(the_corners_of_a_nut_are_chamfered),
        cmocka_unit_test(the_lead_in_of_a_socket_is_one_chamfer),
        cmocka_unit_test(a_passage_is_measured_along_its_sides_when_notches_break_them),
        cmocka_unit_test(a_shaped_plate_is_rebuilt_from_its_outline),
        cmocka_unit_test(walls_in_one_plane_make_no_slot),
        cmocka_unit_test(a_notch_is_followed_past_the_holes_in_its_walls),
        cmocka_unit_test(the_choice_of_a_shared_floor_is_steady),
        cmocka_unit_test(the_end_of_an_upright_strip_is_no_wall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
