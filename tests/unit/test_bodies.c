/* How loose faces become bodies: welding, T-junctions, touching parts and cavities. */
#include "support/support.h"

static const vec3 SIZE = {30, 20, 10};

static outcome read_faces(model m) {
    return read_with(drawing_of(faces_entities(m, "0", "%.17g")), "");
}

static void expect_boxes(model m, uint32_t count, double volume) {
    outcome o = read_faces(m);
    assert_int_equal(o.bodies.count, count);
    double total = 0;
    for (uint32_t i = 0; i < count; i++) {
        assert_string_equal(text_of(o.bodies.at[i], "type"), "box");
        assert_true(number_of(o.bodies.at[i], "closed") == 1);
        total += number_of(o.bodies.at[i], "volume");
    }
    assert_near(total, volume, 1e-6 * volume);
}

static void boxes_that_touch_stay_apart(void **state) {
    const vec3 places[] = {{30, 20, 10}, {30, 20, 0}, {0, 0, 10}, {5, 5, 10}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        model both = joined_models(box_model(ZERO3, SIZE), box_model(places[i], SIZE));
        for (int round = 0; round < 10; round++) {
            expect_boxes(moved(round ? shuffled(both) : both, round % 2 ? random_pose(50) : IDENTITY), 2, 12000);
        }
    }
    expect_boxes(shuffled(joined_models(box_model(ZERO3, SIZE), box_model((vec3){0, 0, 10}, (vec3){12, 20, 10}))), 2,
                 8400);
}

static void a_stack_of_blocks_has_its_hidden_middle_one(void **state) {
    model stack = {0};
    for (int i = 0; i < 27; i++) {
        const int cell[3] = {i % 3, i / 3 % 3, i / 9};
        stack = joined_models(stack, box_model((vec3){30.0 * cell[0], 20.0 * cell[1], 10.0 * cell[2]}, SIZE));
    }
    expect_boxes(stack, 27, 27 * 6000);
    for (int round = 0; round < 5; round++) {
        expect_boxes(shuffled(stack), 27, 27 * 6000);
    }
}

static void a_deep_stack_in_any_order_keeps_every_block(void **state) {
    model stack = {0};
    for (int i = 0; i < 125; i++) {
        const int cell[3] = {i % 5, i / 5 % 5, i / 25};
        stack = joined_models(stack, box_model((vec3){30.0 * cell[0], 20.0 * cell[1], 10.0 * cell[2]}, SIZE));
    }
    expect_boxes(shuffled(stack), 125, 125 * 6000);
}

static void t_junctions_are_closed(void **state) {
    model m = box_model(ZERO3, SIZE);
    m.count--; /* the top, which comes back in three strips */
    for (int i = 0; i < 3; i++) {
        PUSH(test_pool(), m,
             (quad){{{10.0 * i, 0, 10}, {10.0 * i + 10, 0, 10}, {10.0 * i + 10, 20, 10}, {10.0 * i, 20, 10}}});
    }
    expect_boxes(moved(m, random_pose(50)), 1, 6000);
}

static void cracks_of_rounding_are_welded(void **state) {
    model m = box_model(ZERO3, SIZE);
    for (uint32_t i = 0; i < 4 * m.count; i++) {
        m.at[i / 4].corners[i % 4].x += uniform(-1e-7, 1e-7);
    }
    expect_boxes(m, 1, 6000);
}

static void repeated_faces_are_ignored_and_counted(void **state) {
    model once = box_model(ZERO3, SIZE);
    expect_boxes(joined_models(once, (model){once.at, 2, 2}), 1, 6000);
    assert_contains(read_faces(joined_models(once, shuffled(once))).messages.at, "copies of others");
    model wall = turned_model(LIST(vec2, {9, 0}, {9, 5}), 16);
    outcome o = read_faces(joined_models(wall, wall));
    assert_string_equal(types_of(&o), "cylinder");
}

static void layers_keep_faces_apart(void **state) {
    model m = box_model(ZERO3, SIZE);
    text entities = faces_entities((model){m.at, 5, 5}, "BODY", "%g");
    text_add(&entities, faces_entities((model){m.at + 5, 1, 1}, "LID", "%g").at);
    outcome o = read_with(drawing_of(entities), "");
    assert_string_equal(types_of(&o), "box other");
    assert_true(number_of(o.bodies.at[0], "closed") == 0);
}

static void an_inward_shell_is_a_cavity_and_an_outward_one_a_body(void **state) {
    model inner = box_model((vec3){-2, -2, -2}, (vec3){4, 4, 4});
    model outer = box_model(scale(SIZE, -0.5), SIZE);
    const value *hollow = only_body(binary_stl(joined_models(outer, moved(inner, scaling((vec3){-1, 1, 1})))));
    assert_true(number_of(hollow, "cavities") == 1);
    assert_near(number_of(hollow, "volume"), 6000 - 64, 1e-6);
    expect_boxes(joined_models(outer, inner), 2, 6064);
}

static void each_of_many_hollows_finds_its_host(void **state) {
    /* The ring's box holds all the cubes, but only those on its centre line are in it. */
    model m = torus_model(40, 10, 12, 24);
    for (int i = 0; i < 40; i++) {
        vec2 place = polar(i % 4 ? 40 : 20, TURN * i / 40);
        m = joined_models(m, moved(box_model((vec3){place.x, place.y, 0}, (vec3){1, 1, 1}), scaling((vec3){1, 1, -1})));
    }
    outcome o = read_with(binary_stl(moved(m, random_pose(50))), "");
    assert_int_equal(o.bodies.count, 11);
    assert_true(number_of(o.bodies.at[0], "cavities") == 30);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(boxes_that_touch_stay_apart),
        cmocka_unit_test(a_stack_of_blocks_has_its_hidden_middle_one),
        cmocka_unit_test(a_deep_stack_in_any_order_keeps_every_block),
        cmocka_unit_test(t_junctions_are_closed),
        cmocka_unit_test(cracks_of_rounding_are_welded),
        cmocka_unit_test(repeated_faces_are_ignored_and_counted),
        cmocka_unit_test(layers_keep_faces_apart),
        cmocka_unit_test(an_inward_shell_is_a_cavity_and_an_outward_one_a_body),
        cmocka_unit_test(each_of_many_hollows_finds_its_host),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
