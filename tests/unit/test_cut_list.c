/* Which parts share a row of the cut list. */
#include "model/edge2.h"
#include "support/support.h"
#include "write/cut_list/hidden_lines.h"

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
    for (const char *at = read_with(file, "summary flat format=json").output.at; (at = strstr(at, "\"count\":"));
         at++) {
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

/* As a closed LWPOLYLINE that starts at corner `first`. */
static void draw_loop(text *out, const affine *pose, const outline_corner *corners, uint32_t count, uint32_t first) {
    text_format(out, "0\nLWPOLYLINE\n70\n1\n90\n%u\n", count);
    for (uint32_t i = 0; i < count; i++) {
        outline_corner c = corners[(first + i) % count];
        vec3 p = map_flat(pose, c.point);
        text_format(out, "10\n%.6f\n20\n%.6f\n42\n%.12f\n", p.x, p.y, c.bulge * determinant(pose));
    }
}

/* A copy of the loop for each hole, turned at random. Every other one lies on its back. */
static text nested(const outline_corner *corners, uint32_t count, const vec3 *holes, uint32_t hole_count) {
    text entities = new_text();
    for (uint32_t i = 0; i < hole_count; i++) {
        vec2 x = polar(1, uniform(0, TURN));
        double side = i % 2 ? -1 : 1;
        affine pose = {{x.x, x.y, 0}, {-side * x.y, side * x.x, 0}, UNIT_Z, {300.0 * i, 0, 0}};
        vec3 hole = map_flat(&pose, flatten(holes[i]));
        draw_loop(&entities, &pose, corners, count, i);
        text_format(&entities, "0\nCIRCLE\n10\n%.6f\n20\n%.6f\n40\n%.6f\n", hole.x, hole.y, holes[i].z);
    }
    return drawing_of(entities);
}

static void flat_parts_share_a_row_only_with_their_cutouts_in_place(void **state) {
    static const outline_corner oblong[] = {{{-50, -30}, 0}, {{50, -30}, 0}, {{50, 30}, 0}, {{-50, 30}, 0}};
    static const outline_corner gusset[] = {{{0, 0}, 0}, {{80, 0}, 0}, {{0, 60}, 0}};
    static const outline_corner disc[] = {{{-40, 0}, 1}, {{40, 0}, 1}};
    static const outline_corner slot[] = {{{-30, -20}, 0}, {{30, -20}, 1}, {{30, 20}, 0}, {{-30, 20}, 1}};
    outline_corner pentagon[5] = {0};
    for (int i = 0; i < 5; i++) {
        pentagon[i].point = polar(40, TURN * i / 5);
    }
    assert_string_equal(counts_of(nested(slot, 4, LIST(vec3, {9, 0, 3}, {-9, 0, 3}, {0, 9, 3}))), "21");
    assert_string_equal(counts_of(nested(pentagon, 5, LIST(vec3, {9, 0, 3}, {9, 0, 3}, {-9, 0, 3}))), "21");
    double q = tan(PI / 8);
    const outline_corner smooth[] = {{{-30, -30}, 0}, {{10, -30}, q}, {{40, 0}, 0},   {{40, 20}, q},
                                     {{30, 30}, 0},   {{-30, 30}, q}, {{-40, 20}, 0}, {{-40, -20}, q}};
    for (int round = 0; round < 10; round++) {
        assert_string_equal(
            counts_of(
                nested(oblong, 4, LIST(vec3, {20, 15, 3}, {-20, 15, 3}, {20, -15, 3}, {15, 20, 3}, {20.1, 15, 3}))),
            "311");
        assert_string_equal(
            counts_of(nested(gusset, 3, LIST(vec3, {20, 10, 3}, {20, 10, 3}, {20, 10, 3}, {10, 20, 3}))), "31");
        assert_string_equal(
            counts_of(nested(disc, 2, LIST(vec3, {0, 0, 3}, {0, 0, 3}, {0, 0, 3.05}, {9, 0, 3}, {0, 9, 3}))), "221");
        assert_string_equal(
            counts_of(nested(smooth, 8, LIST(vec3, {9, 9, 3}, {9, 9, 3}, {9, 9, 3}, {-9, 9, 3}, {9, -9, 3}))), "311");
    }
}

static const char *summary_of(text file, const char *settings) {
    text all = new_text();
    text_format(&all, "summary %s", settings);
    return read_with(file, all.at).output.at;
}

static model angle_bar(double length) {
    return EXTRUDED(length, {0, 0}, {50, 0}, {50, 5}, {5, 5}, {5, 40}, {0, 40});
}

static void bars_are_totalled_by_section_and_sheets_by_thickness(void **state) {
    text file = scattered(LIST(model, angle_bar(200), angle_bar(150), angle_bar(200), drilled_plate((vec2){0, 0}, 3),
                               box_model(ZERO3, (vec3){5, 80, 50}), box_model(ZERO3, (vec3){20, 110, 10})));
    const char *list = summary_of(file, "assume-units=mm density=8000");
    assert_contains(list, "    2  angle  50 x 40 x 5, 200 long  mm           170000      1.36");
    assert_contains(list, "parts  cut from                 units  total length  total blank area  total kg\n"
                          "    1  rectangular bar 20 x 10  mm              110                       0.176\n"
                          "    3  angle 50 x 40 x 5        mm              550                        1.87\n"
                          "    2  sheet 5 thick            mm                              10000    0.3989\n");
    assert_contains(list, " mm^3, 2.445 kg\n");
    list = summary_of(file, "format=json");
    assert_contains(list, "\"cut_from\":\"angle 50 x 40 x 5\",\"total_length\":");
    assert_contains(list, "\"form\":{\"kind\":\"bar\",\"section\":\"angle\",");
    assert_null(strstr(list, "origin"));
}

static void round_and_hexagonal_primitives_have_their_stock(void **state) {
    const char *list =
        summary_of(scattered(LIST(model, turned_model(LIST(vec2, {0, 0}, {6, 0}, {6, 70}, {0, 70}), 24),
                                  turned_model(LIST(vec2, {0, 0}, {30, 0}, {30, 3}, {0, 3}), 24),
                                  turned_model(LIST(vec2, {8, 0}, {10, 0}, {10, 90}, {8, 90}, {8, 0}), 24),
                                  turned_model(LIST(vec2, {0, 0}, {17 / sqrt(3), 0}, {17 / sqrt(3), 40}, {0, 40}), 6))),
                   "");
    assert_contains(list, "    1  round bar dia 12                       70\n"
                          "    1  pipe dia 20 x 2                        90\n"
                          "    1  hexagon bar 17 across flats            40\n"
                          "    1  sheet 3 thick                                          3600\n");
}

static void layers_can_keep_parts_apart(void **state) {
    text entities = box_entity(ZERO3, (vec3){600, 400, 18}, "Oak");
    text_add(&entities, box_entity((vec3){0, 0, 18}, (vec3){600, 400, 18}, "Pine").at);
    assert_contains(summary_of(drawing_of(entities), ""), "    2  sheet 18 thick            480000\n");
    const char *list = summary_of(drawing_of(entities), "by-layer");
    assert_contains(list, "4320000  Oak\n");
    assert_contains(list, "    1  sheet 18 thick  Pine             240000\n");
    assert_null(strstr(list, "variant"));
}

static void fractions_never_make_two_sizes_alike(void **state) {
    text entities = box_entity(ZERO3, (vec3){33.625, 12.3, 0.75}, "0");
    text_add(&entities, box_entity((vec3){0, 0, 5}, (vec3){20.01, 10, 0.7}, "0").at);
    text_add(&entities, box_entity((vec3){0, 0, 9}, (vec3){20.02, 10, 0.7}, "0").at);
    const char *list = summary_of(drawing_of(entities), "assume-units=in fractions=16");
    assert_contains(list, "33 5/8 x ~12 5/16 x 3/4");
    assert_contains(list, "20.02 x 10 x 0.7");
    assert_contains(list, "sheet 3/4 thick");
    assert_contains(list, "sheet 0.7 thick");
}

static void rows_carry_their_parts_names(void **state) {
    assert_contains(summary_of(load(SAMPLE("scene.dxf")), "format=json"), "\"names\":[\"LEG\"],\"files\":[\"test\"]");
    assert_contains(summary_of(load(SAMPLE("scene.dxf")), ""), "10080000  LEG   FRAME\n");
}

static void flat_parts_have_their_area_cut_length_and_pierces(void **state) {
    static const outline_corner oblong[] = {{{-50, -30}, 0}, {{50, -30}, 0}, {{50, 30}, 0}, {{-50, 30}, 0}};
    text file = nested(oblong, 4, LIST(vec3, {20, 15, 5}, {20, 15, 5}, {-20, 15, 5}));
    const char *list = summary_of(file, "flat assume-units=mm precision=1");
    assert_contains(list, "    3  rectangle  100.0 x 60.0  mm        5921.5            351.4             2");
    assert_contains(list, "\n3 flat parts, total area 17764.4 mm^2, cut length 1054.2 mm, 6 pierces\n");
    assert_contains(summary_of(file, "flat format=json"), "\"pierces\":2,\"total_pierces\":6}");
}

static void the_page_has_a_picture_for_each_row_and_no_markup_from_the_file(void **state) {
    text entities = faces_entities(angle_bar(200), "<b>&", "%.17g");
    text_add(&entities, "0\nCIRCLE\n10\n500\n40\n10\n");
    const char *page = summary_of(drawing_of(entities), "flat format=html");
    assert_contains(page, "angle 50 x 40 x 5, 200 long<div class=\"note\">layers: &#60;b&#62;&#38;</div>");
    assert_contains(page, "Z\"/><path d=\"M"); /* the section, and the view */
    assert_contains(strstr(page, "<h2>Flat parts"), "<path class=\"face\" d=\"M");
    assert_contains(strstr(page, "<h2>Stock"), "<td>angle 50 x 40 x 5</td><td class=\"number\">200</td>");
    assert_null(strstr(page, "<script"));
    assert_contains(summary_of(load(SAMPLE("frame.step")), "format=html"), "<div class=\"note\">3 x dia 9 thru");
    text stored = read_with(drawing_of(entities), "format=json").output;
    page = summary_of(replaced(stored, "\"area\"", "\"mesh\":{\"triangles\":\"AQAAAAIAAAADAAAA\"},\"area\""),
                      "format=html");
    assert_contains(page, "Z\"/></svg>");
    assert_contains(summary_of(drawing_with("", "", ""), "format=html"), "No parts were found.");
}

/* A triangle with legs of 10, over a line 30 long of which it hides 6. */
static void a_face_hides_what_lies_behind_it(void **state) {
    vec3 points[] = {{0, 0, 1}, {10, 0, 1}, {0, 10, 1}, {-10, 4, 0}, {20, 4, 0}};
    part_mesh m = {{points, 5, 5}, {(uint32_t[]){0, 1, 2}, 3, 3}, {(uint32_t[]){3, 4, 1, 0}, 4, 4}};
    for (int is_in_front = 0; is_in_front < 2; is_in_front++) {
        points[3].z = points[4].z = 2 * is_in_front;
        vec2_array lines = hidden_lines_remove(test_pool(), &m, 0.01);
        double length = 0;
        for (uint32_t i = 0; i < lines.count; i += 2) {
            length += distance2(lines.at[i], lines.at[i + 1]);
        }
        assert_near(length, 20 + sqrt(200) + (is_in_front ? 30 : 24), 0.02);
    }
}

/* Both in one file at a random pose, each as an entity of its own. */
static bool is_said_to_overlap(model a, model b) {
    affine pose = random_pose(100);
    text entities = polyface_entity(moved(a, pose), "%.6f");
    text_add(&entities, polyface_entity(moved(b, pose), "%.6f").at);
    return strstr(summary_of(drawing_of(entities), ""), "at least 2 bodies overlap");
}

static model shifted(model m, vec3 by) {
    return moved(m, (affine){UNIT_X, UNIT_Y, UNIT_Z, by});
}

static model rod(double radius, uint32_t sides) {
    return turned_model(LIST(vec2, {0, -20}, {radius, -20}, {radius, 20}, {0, 20}), sides);
}

static model mitred_rail(void) {
    return EXTRUDED(20, {0, 0}, {200, 0}, {170, 30}, {30, 30});
}

static void bodies_in_one_space_are_said_to_count_twice(void **state) {
    model block = box_model(ZERO3, (vec3){60, 40, 30});
    model lump = moved(angle_bar(60), (affine){{1, 0, 0.2}, {0.1, 1, 0}, {0, 0.3, 1}, ZERO3});
    assert_true(is_said_to_overlap(block, block));
    assert_true(is_said_to_overlap(lump, lump));
    assert_true(is_said_to_overlap(block, shifted(block, (vec3){59.5, 10, 10})));
    assert_true(is_said_to_overlap(block, shifted(rod(5, 24), (vec3){20, 20, 45})));
    assert_true(is_said_to_overlap(block, sphere_model(10, PI, 12, 24)));
    assert_true(is_said_to_overlap(block, torus_model(30, 5, 12, 24)));
    assert_true(is_said_to_overlap(block, turned_model(LIST(vec2, {0, 0}, {20, 0}, {0, 20}), 24)));
    assert_true(is_said_to_overlap(drilled_plate((vec2){0, 0}, 5), rod(8, 6)));
    assert_true(is_said_to_overlap(mitred_rail(), moved(mitred_rail(), (affine){UNIT_Y, UNIT_X, UNIT_Z, {2, 0, 0}})));
    text twice = polyface_entity(block, "%g");
    text_add(&twice, polyface_entity(block, "%g").at);
    twice = drawing_of(twice);
    assert_contains(read_with(twice, "summary format=csv").messages.at,
                    "count some material twice: see bodies 1 and 2 of test, which are copies in one place");
}

static void parts_that_touch_or_nest_do_not_overlap(void **state) {
    model block = box_model(ZERO3, (vec3){60, 40, 30});
    model wedge = EXTRUDED(30, {0, 0}, {60, 0}, {0, 40});
    model step = EXTRUDED(30, {0, 0}, {60, 0}, {60, 10}, {30, 10}, {30, 30}, {0, 30});
    affine half_turn = {{-1, 0, 0}, {0, -1, 0}, UNIT_Z, {60, 40, 0}};
    model octagon = moved(rod(10, 8), frame_from(ZERO3, UNIT_Z, (vec3){cos(PI / 8), sin(PI / 8), 0}));
    for (int round = 0; round < 5; round++) {
        assert_false(is_said_to_overlap(block, shifted(block, (vec3){60, 10, 10})));
        assert_false(is_said_to_overlap(drilled_plate((vec2){0, 0}, 5), rod(5, 24)));
        assert_false(is_said_to_overlap(mitred_rail(), moved(mitred_rail(), (affine){UNIT_Y, UNIT_X, UNIT_Z, ZERO3})));
        assert_false(is_said_to_overlap(wedge, moved(wedge, half_turn)));
        assert_false(is_said_to_overlap(step, moved(step, half_turn)));
        assert_false(is_said_to_overlap(angle_bar(200), shifted(angle_bar(200), (vec3){5, 5, 0})));
        assert_false(is_said_to_overlap(octagon, shifted(block, (vec3){10 * cos(PI / 8), -20, -15})));
    }
    text insertions = new_text();
    text_add(&insertions, "0\nINSERT\n2\nS\n0\nINSERT\n2\nS\n10\n60\n20\n40\n50\n180\n");
    text blocks = new_text();
    text_format(&blocks, "0\nBLOCK\n2\nS\n%s0\nENDBLK\n", polyface_entity(step, "%.6f").at);
    assert_contains(summary_of(drawing_with("", blocks.at, insertions.at), ""), "2 parts");
    assert_null(strstr(summary_of(drawing_with("", blocks.at, insertions.at), ""), "overlap"));
    assert_null(strstr(summary_of(load(SAMPLE("frame.step")), ""), "overlap"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(holes_elsewhere_make_another_part),
        cmocka_unit_test(a_mirror_image_has_its_own_row_and_says_so),
        cmocka_unit_test(free_form_parts_are_told_by_their_moments),
        cmocka_unit_test(flat_parts_share_a_row_only_with_their_cutouts_in_place),
        cmocka_unit_test(bars_are_totalled_by_section_and_sheets_by_thickness),
        cmocka_unit_test(round_and_hexagonal_primitives_have_their_stock),
        cmocka_unit_test(layers_can_keep_parts_apart),
        cmocka_unit_test(fractions_never_make_two_sizes_alike),
        cmocka_unit_test(rows_carry_their_parts_names),
        cmocka_unit_test(flat_parts_have_their_area_cut_length_and_pierces),
        cmocka_unit_test(the_page_has_a_picture_for_each_row_and_no_markup_from_the_file),
        cmocka_unit_test(a_face_hides_what_lies_behind_it),
        cmocka_unit_test(bodies_in_one_space_are_said_to_count_twice),
        cmocka_unit_test(parts_that_touch_or_nest_do_not_overlap),
        cmocka_unit_test(a_report_with_no_signatures_is_compared_by_its_features),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
