/* Plates, sheet metal, bars, bent bars and turned work, made by construction and posed at random. */
#include "model/outline.h"
#include "support/support.h"

static const value *form_of(model m, const char *settings) {
    outcome o = read_with(binary_stl(shuffled(moved(m, random_pose(200)))), settings);
    assert_int_equal(o.bodies.count, 1);
    return item_of(o.bodies.at[0], "form");
}

static const char *reason_of(model m) {
    return text_of(only_body(binary_stl(moved(m, random_pose(200)))), "reason");
}

/* The far end rises with x. */
static model mitred(model m, double degrees) {
    for (uint32_t i = 0; i < 4 * m.count; i++) {
        vec3 *p = &m.at[i / 4].corners[i % 4];
        p->z += p->z > 0 ? p->x * tan(degrees * DEGREE) : 0;
    }
    return m;
}

#define QUARTER 0.41421356237309503 /* the bulge of a quarter circle */

static void rolled_sections_are_named_with_their_sizes(void **state) {
    assert_string_equal(reason_of(mitred(EXTRUDED(1150, {0, 0}, {50, 0}, {50, 5}, {5, 5}, {5, 50}, {0, 50}), 45)),
                        "angle 50 x 50 x 5, 1200 long, ends 45/0");
    assert_string_equal(
        reason_of(EXTRUDED(900, {0, 0}, {45, 0}, {45, 8}, {6, 8}, {6, 72}, {45, 72}, {45, 80}, {0, 80})),
        "channel 80 x 45 x 6 x 8, 900 long");
    assert_string_equal(
        reason_of(EXTRUDED(900, {0, 0}, {120, 0}, {120, 9}, {63, 9}, {63, 60}, {57, 60}, {57, 9}, {0, 9})),
        "tee 60 x 120 x 6 x 9, 900 long");
    assert_string_equal(reason_of(EXTRUDED(700, {0, 0}, {55, 0}, {55, 6}, {29.5, 6}, {29.5, 94}, {55, 94}, {55, 100},
                                           {0, 100}, {0, 94}, {25.5, 94}, {25.5, 6}, {0, 6})),
                        "I-beam 100 x 55 x 4 x 6, 700 long");
    assert_string_equal(
        reason_of(extruded_model((vec2[]){{0, 0}, {60, 0}, {60, 40}, {0, 40}, {3, 3}, {3, 37}, {57, 37}, {57, 3}},
                                 LIST(uint32_t, 4, 8), 500)),
        "rectangular tube 60 x 40 x 3, 500 long");
    assert_string_equal(reason_of(mitred(box_model(ZERO3, (vec3){30, 20, 470}), 45)),
                        "rectangular bar 30 x 20, 500 long, ends 45/0");
    assert_string_equal(reason_of(mitred(turned_model(LIST(vec2, {0, 0}, {10, 0}, {10, 290}, {0, 290}), 32), 45)),
                        "round bar dia 20, 300 long, ends 45/0");
    assert_string_equal(
        reason_of(mitred(turned_model(LIST(vec2, {8, 0}, {10, 0}, {10, 290}, {8, 290}, {8, 0}), 32), 45)),
        "pipe dia 20 x 2, 300 long, ends 45/0");
    const value *hexagon = form_of(mitred(turned_model(LIST(vec2, {0, 0}, {10, 0}, {10, 290}, {0, 290}), 6), 30), "");
    assert_string_equal(text_of(hexagon, "section"), "hexagon");
    assert_near(number_of(hexagon, "width"), 10 * sqrt(3), 1e-3);
}

static void root_fillets_change_no_size_and_are_no_features(void **state) {
    model angle = ROUNDED(800, {{0, 0}, 0}, {{40, 0}, 0}, {{40, 2}, QUARTER}, {{37, 5}, 0}, {{12, 5}, -QUARTER},
                          {{5, 12}, 0}, {{5, 57}, QUARTER}, {{2, 60}, 0}, {{0, 60}, 0});
    assert_string_equal(reason_of(angle), "angle 60 x 40 x 5, 800 long");
}

static void thick_walls_and_tapers_are_no_rolled_section(void **state) {
    model board = EXTRUDED(600, {0, 0}, {60, 0}, {60, 40}, {35, 40}, {35, 30}, {25, 30}, {25, 40}, {0, 40});
    assert_string_equal(reason_of(board), "profile 60 x 40, 600 long, with 1 feature");
    assert_null(form_of(EXTRUDED(40, {0, 0}, {600, 8}, {600, 38}, {0, 45}), ""));
    assert_null(form_of(EXTRUDED(70, {0, 0}, {50, 0}, {50, 5}, {5, 5}, {5, 50}, {0, 50}), ""));
}

static void a_plate_has_the_length_of_all_that_is_cut(void **state) {
    const vec2 points[] = {{0, 0}, {200, 0}, {200, 40}, {120, 100}, {0, 100}, {20, 20}, {20, 50}, {60, 50}, {60, 20}};
    const value *plate = form_of(extruded_model(points, LIST(uint32_t, 5, 9), 8), "");
    assert_string_equal(text_of(plate, "outline"), "outline");
    assert_at(((vec3){number_of(plate, "length"), number_of(plate, "width"), number_of(plate, "thickness")}),
              ((vec3){200, 100, 8}), 1e-3);
    assert_near(number_of(plate, "cut_length"), 560 + 140, 1e-2);
    /* Only the bore of a counterbored hole goes right through. */
    const value *disc =
        form_of(turned_model(LIST(vec2, {5, 0}, {50, 0}, {50, 10}, {9, 10}, {9, 6}, {5, 6}, {5, 0}), 32), "");
    assert_string_equal(text_of(disc, "outline"), "circle");
    assert_near(number_of(disc, "cut_length"), TURN * 55, 1e-2);
    assert_near(number_of(form_of(turned_model(LIST(vec2, {0, 0}, {50, 0}, {50, 10}, {9, 10}, {9, 6}, {0, 6}), 32), ""),
                          "cut_length"),
                TURN * 50, 1e-2);
}

static void a_folded_sheet_is_unfolded_at_its_neutral_line(void **state) {
    model zed =
        ROUNDED(50, {{0, 0}, 0}, {{40, 0}, QUARTER}, {{45, 5}, 0}, {{45, 35}, -QUARTER}, {{48, 38}, 0}, {{68, 38}, 0},
                {{68, 40}, 0}, {{48, 40}, QUARTER}, {{43, 35}, 0}, {{43, 5}, -QUARTER}, {{40, 2}, 0}, {{0, 2}, 0});
    const value *sheet = form_of(zed, "");
    assert_near(number_of(sheet, "length"), 90 + PI * (3 + 0.44 * 2), 1e-2);
    assert_near(number_of(form_of(zed, "k-factor=0.3"), "length"), 90 + PI * (3 + 0.3 * 2), 1e-2);
    const value *first = first_item(item_of(sheet, "bends"));
    assert_near(number_of(first, "radius"), 3, 1e-2);
    assert_near(number_of(first, "angle"), 90, 1e-2);
    assert_true(number_of(first, "up") != number_of(first->next, "up"));
    assert_string_equal(reason_of(zed), "sheet metal 2 thick, blank 102.19 x 50, 2 bends");
}

static void a_bent_pipe_is_measured_along_its_centre_line(void **state) {
    const value *pipe = item_of(only_body(load(DATA("bent_pipe.stl"))), "form");
    assert_string_equal(text_of(pipe, "kind"), "bent_bar");
    assert_string_equal(text_of(pipe, "section"), "pipe");
    /* A rod of radius 5 along 40 straight, a quarter turn of radius 30, and 25 straight. */
    model rod = turned_model(
        LIST(vec2, {0, -40}, {5, -40}, {5, 0}, {5, 1}, {5, 2}, {5, 3}, {5, 4}, {5, 5}, {5, 6}, {5, 31}, {0, 31}), 16);
    for (uint32_t i = 0; i < 4 * rod.count; i++) {
        vec3 *p = &rod.at[i / 4].corners[i % 4];
        vec2 turned = polar(30 + p->x, clamp(p->z, 0, 6) * 15 * DEGREE);
        *p = (vec3){turned.x - greater(0, p->z - 6), p->y, turned.y + lesser(0, p->z)};
    }
    assert_string_equal(reason_of(rod), "bent round bar dia 10, 112.124 long, 1 bend");
}

static void turned_sections_leave_out_edge_breaks(void **state) {
    model shaft =
        turned_model(LIST(vec2, {0, 0}, {9, 0}, {10, 1}, {10, 30}, {16, 30}, {16, 50}, {12, 80}, {0, 80}), 32);
    const value *turned = item_of(only_body(binary_stl(shaft)), "form");
    const value *first = first_item(item_of(turned, "sections"));
    assert_int_equal(item_count(item_of(turned, "sections")), 3);
    assert_at(((vec3){number_of(first, "diameter"), number_of(first, "length"),
                      number_of(first->next->next, "end_diameter")}),
              ((vec3){20, 30, 24}), 1e-3);
    assert_contains(reason_of(shaft), "turned dia 32 x 80");
}

static void a_form_s_words_follow_the_units(void **state) {
    text file = binary_stl(mitred(EXTRUDED(1150, {0, 0}, {50, 0}, {50, 5}, {5, 5}, {5, 50}, {0, 50}), 45));
    const value *body = read_with(file, "assume-units=mm units=cm").bodies.at[0];
    assert_string_equal(text_of(body, "reason"), "angle 5 x 5 x 0.5, 120 long, ends 45/0");
    assert_near(number_of(item_of(body, "form"), "wall"), 0.5, 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rolled_sections_are_named_with_their_sizes),
        cmocka_unit_test(root_fillets_change_no_size_and_are_no_features),
        cmocka_unit_test(thick_walls_and_tapers_are_no_rolled_section),
        cmocka_unit_test(a_plate_has_the_length_of_all_that_is_cut),
        cmocka_unit_test(a_folded_sheet_is_unfolded_at_its_neutral_line),
        cmocka_unit_test(a_bent_pipe_is_measured_along_its_centre_line),
        cmocka_unit_test(turned_sections_leave_out_edge_breaks),
        cmocka_unit_test(a_form_s_words_follow_the_units),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
