/* The text report and its hole table. Most parts here are given as JSON records, so their features are exact. */
#include "support/support.h"
#include "write/record/json.h"

static const char *report_of(text file, const char *settings) {
    outcome o = read_with(file, settings);
    assert_int_equal(o.status, DXFPRIM_OK);
    return text_string(&o.output);
}

static text part_with(text features) {
    text record = new_text();
    text_add(&record, "{\"file\":\"f\",\"index\":1,\"units\":\"in\",\"type\":\"other\",\"reason\":\"a part\","
                      "\"center\":[0,0,0],\"size\":[200,200,10],\"axes\":[[1,0,0],[0,1,0],[0,0,1]],\"area\":88000,"
                      "\"uncertainty\":0.00001,\"features\":[");
    text_add(&record, text_string(&features));
    text_add(&record, "]}\n");
    return record;
}

static void add_feature(text *features, const char *keys, vec3 center, vec3 axis) {
    text_format(features, "%s{%s,\"center\":[%.9f,%.9f,%.9f],\"axis\":[%.9f,%.9f,%.9f]}", features->length ? "," : "",
                keys, center.x, center.y, center.z, axis.x, axis.y, axis.z);
}

#define THROUGH "\"pattern\":\"through_hole\",\"depth\":10,"
#define PLAIN THROUGH "\"style\":\"plain\",\"diameter\":5"

static void add_hole(text *features, vec2 at) {
    add_feature(features, PLAIN, (vec3){at.x, at.y, -5}, UNIT_Z);
}

static const char *table_of(text features) {
    return strstr(report_of(part_with(features), ""), "    features ");
}

static const char *callout_of(const char *keys) {
    text features = new_text();
    add_feature(&features, keys, ZERO3, UNIT_Z);
    return table_of(features);
}

static text ring_of(uint32_t count, double radius, double start) {
    text features = new_text();
    for (uint32_t i = count; i-- > 0;) {
        add_hole(&features, polar(radius, start + TURN * i / count));
    }
    return features;
}

static text grid_of(uint32_t columns, uint32_t rows, vec2 pitch) {
    text features = new_text();
    for (uint32_t i = columns * rows; i-- > 0;) {
        uint32_t column = i / rows;
        add_hole(&features, (vec2){10 + pitch.x * column, 20 + pitch.y * (i % rows)});
    }
    return features;
}

static void a_part_leads_with_its_form_and_hides_what_serves_programs(void **state) {
    model angle = EXTRUDED(1200, {0, 0}, {50, 0}, {50, 5}, {5, 5}, {5, 50}, {0, 50});
    const char *words = report_of(binary_stl(angle), "");
    assert_contains(words, "\n  angle 50 x 50 x 5, 1200 long  (STL");
    assert_null(strstr(words, "signature"));
    assert_null(strstr(words, "profile"));
    assert_contains(report_of(load(SAMPLE("assembly.step")), ""),
                    "  plate 400 x 300 x 18  (MANIFOLD_SOLID_BREP, handle #45, name Top, block Stand)\n");
    assert_contains(report_of(load(SAMPLE("plate.stl")), ""),
                    "      dia 6.6 thru, cbore dia 11 x 6: axis Z, at (20, 30, 20)\n"
                    "      rectangular pocket 30 long, 18 wide, 8 deep: axis Z, length along X, at (55, 24, 16)\n");
}

static void turned_and_bent_parts_list_their_sections_and_bends(void **state) {
    model pin = turned_model(LIST(vec2, {0, 0}, {10, 0}, {10, 8}, {5, 8}, {5, 30}, {3, 40}, {0, 40}), 48);
    assert_contains(report_of(binary_stl(pin), ""), "sections          dia 20 x 8; dia 10 x 22; dia 10 to 6 x 10\n");
    model bracket = ROUNDED(40, {{0, 50}, 0}, {{0, 5}, tan(PI / 8)}, {{5, 0}, 0}, {{60, 0}, 0}, {{60, 2}, 0},
                            {{5, 2}, -tan(PI / 8)}, {{2, 5}, 0}, {{2, 50}, 0});
    assert_contains(report_of(binary_stl(bracket), ""), "    bends             90 deg R3\n");
}

static void holes_are_called_out_as_on_a_drawing(void **state) {
    assert_contains(callout_of("\"pattern\":\"blind_hole\",\"style\":\"plain\",\"end\":\"conical\",\"diameter\":5,"
                               "\"depth\":8"),
                    "  dia 5 x 8 deep, drill point: axis Z, at (0, 0, 4)\n");
    assert_contains(callout_of(THROUGH "\"style\":\"stepped\",\"diameter\":5,\"sections\":["
                                       "{\"diameter\":9,\"end_diameter\":5,\"depth\":2},"
                                       "{\"diameter\":5,\"depth\":5},{\"diameter\":8,\"depth\":3}]"),
                    "  dia 5 thru, csk dia 9 x 90 deg, far side cbore dia 8 x 3: ");
    assert_contains(callout_of(THROUGH
                               "\"style\":\"stepped\",\"diameter\":5,\"sections\":[{\"diameter\":12,\"depth\":2},"
                               "{\"diameter\":8,\"depth\":3},{\"diameter\":5,\"depth\":5}]"),
                    "  dia 5 thru, cbore dia 12 x 2, cbore dia 8 x 5: ");
    assert_contains(callout_of(THROUGH
                               "\"style\":\"stepped\",\"diameter\":5,\"sections\":[{\"diameter\":5,\"depth\":2},"
                               "{\"diameter\":8,\"depth\":3},{\"diameter\":6,\"depth\":5}]"),
                    "  stepped thru hole: dia 5 x 2, dia 8 x 3, dia 6 x 5: ");
    assert_contains(callout_of(THROUGH "\"style\":\"tapered\",\"diameter\":9,\"blends\":1,"
                                       "\"sections\":[{\"diameter\":9,\"end_diameter\":7,\"depth\":10}]"),
                    "  tapered thru hole: dia 9 to 7 x 10, edges broken: ");
}

static void only_equal_features_fold(void **state) {
    text features = new_text();
    add_feature(&features, THROUGH "\"style\":\"plain\",\"diameter\":5.01", ZERO3, UNIT_X);
    add_hole(&features, (vec2){30, 0});
    add_feature(&features, THROUGH "\"style\":\"plain\",\"diameter\":5.00001", (vec3){0, 0, -5}, negate(UNIT_Z));
    add_feature(&features, PLAIN, (vec3){0, 7, 0}, UNIT_Y);
    assert_string_equal(table_of(features), "    features          4\n"
                                            "      3 x dia 5 thru:\n"
                                            "          axis Z, at (0, 0, 0) (30, 0, 0)\n"
                                            "          axis Y, at (0, 12, 0)\n"
                                            "      dia 5.01 thru: axis X, at (5, 0, 0)\n");
    assert_null(strstr(report_of(part_with(features), "precision=0"), "4 x "));
}

static void bolt_circles_grids_and_rows_are_named(void **state) {
    assert_contains(table_of(ring_of(24, 40, 0)),
                    "24 x dia 5 thru: axis Z, on a bolt circle dia 80 about (0, 0, 0), from (40, 0, 0)\n");
    assert_contains(table_of(grid_of(10, 5, (vec2){18, 12})),
                    "axis Z, on a 10 x 5 grid, pitch 18 along X and 12 along Y, from (10, 20, 0)\n");
    assert_contains(table_of(grid_of(1, 3, (vec2){0, 25})), "in a row, pitch 25 along Y, from (10, 20, 0)\n");
    assert_contains(table_of(grid_of(100, 100, (vec2){1.5, 1.25})),
                    "10000 x dia 5 thru:\n          axis Z, on a 100 x 100 ");
}

static void a_slanted_row_is_given_by_its_positions(void **state) {
    text features = new_text();
    for (int i = 0; i < 3; i++) {
        add_hole(&features, (vec2){6.0 * i, 8.0 * i});
    }
    assert_contains(table_of(features), "in a row, pitch 10, at (0, 0, 0) (6, 8, 0) (12, 16, 0)\n");
}

static void a_square_is_named_by_its_rounder_number(void **state) {
    assert_contains(table_of(ring_of(4, 30, PI / 4)), "on a bolt circle dia 60 ");
    assert_contains(table_of(grid_of(2, 2, (vec2){31, 31})), "on a 2 x 2 grid, pitch 31 along X and 31 along Y");
}

static void circles_about_one_centre_are_told_apart(void **state) {
    text features = ring_of(6, 20, 0);
    text_format(&features, ",%s", ring_of(16, 45, 0).at);
    add_hole(&features, (vec2){0, 0});
    assert_contains(table_of(features), "23 x dia 5 thru:\n          axis Z, at (0, 0, 0)\n"
                                        "          axis Z, 6 on a bolt circle dia 40 about (0, 0, 0), at (20, 0, 0) ");
    assert_contains(table_of(features), "axis Z, 16 on a bolt circle dia 90 about (0, 0, 0), from (45, 0, 0)\n");
}

static void patterns_are_found_at_any_pose_unless_one_hole_is_out(void **state) {
    for (int trial = 0; trial < 40; trial++) {
        affine pose = random_pose(500);
        bool is_ring = trial % 2;
        bool is_spoilt = trial % 4 >= 2;
        uint32_t odd_one = (uint32_t)uniform(0, 15);
        text features = new_text();
        for (uint32_t i = 0; i < 15; i++) {
            uint32_t row = i / 5;
            vec2 at = is_ring ? polar(50, TURN * i / 15) : (vec2){20.0 * (i % 5), 14.0 * row};
            at = add2(at, polar(is_spoilt && i == odd_one ? 0.01 : 0, uniform(0, TURN)));
            add_feature(&features, PLAIN, map_flat(&pose, at), pose.z);
        }
        const char *table = table_of(features);
        assert_contains(table, "15 x dia 5 thru");
        assert_int_equal(strstr(table, "bolt circle dia 100 ") != NULL, is_ring && !is_spoilt);
        assert_int_equal(strstr(table, "5 x 3 grid") || strstr(table, "3 x 5 grid"), !is_ring && !is_spoilt);
        assert_int_equal(strstr(table, " on a ") == NULL, is_spoilt);
    }
}

static void a_hole_twice_does_not_fill_a_gap(void **state) {
    text features = replaced(grid_of(4, 3, (vec2){10, 15}), "[20.000000000,35.0", "[30.000000000,35.0");
    assert_null(strstr(table_of(features), "grid"));
}

static void fifty_scattered_holes_fit_on_a_screen(void **state) {
    text features = new_text();
    for (int i = 0; i < 50; i++) {
        add_hole(&features, (vec2){round(uniform(0, 2000)) / 10, round(uniform(0, 2000)) / 10});
    }
    uint32_t lines = 0;
    uint32_t positions = 0;
    for (const char *line = table_of(features); *line; line = strchr(line, '\n') + 1, lines++) {
        assert_in_range(strcspn(line, "\n"), 1, 100);
        for (const char *c = line; *c != '\n'; c++) {
            positions += *c == '(';
        }
    }
    assert_int_equal(positions, 50);
    assert_in_range(lines, 1, 14);
}

static void cut_outs_fold_too(void **state) {
    const char *words = report_of(load(SAMPLE("cut-file.dxf")), "flat");
    assert_contains(words, "\n  rectangle 120 x 80, corners R8  (layer CUT)\n");
    assert_contains(words, "    cut-outs          5\n      4 x circle dia 6.6: "
                           "on a 2 x 2 grid, pitch 96 along X and 56 along Y, from (12, 12)\n"
                           "      slot 40 x 10: length along X, at (60, 40)\n");
}

static void the_table_follows_fractions(void **state) {
    assert_contains(report_of(part_with(grid_of(1, 3, (vec2){0, -21.625})), "fractions=16"),
                    "pitch 21 5/8 along Y, from (10, -23 1/4, 0)");
}

static void a_mass_has_its_unit(void **state) {
    assert_contains(report_of(load(SAMPLE("box.dxf")), "density=1000"), "    mass              0.15 kg\n");
    assert_contains(report_of(load(SAMPLE("box.dxf")), "density=1000 format=html"), "mass 0.15 kg");
}

static void the_page_has_the_same_words(void **state) {
    const char *page = report_of(part_with(grid_of(1, 3, (vec2){0, 1.625})), "fractions=16 format=html");
    assert_contains(page, "{\"callout\":\"3 x dia 5 thru\",\"places\":[\"axis Z, in a row, pitch 1 5/8 along Y, ");
    assert_contains(report_of(load(SAMPLE("plate.stl")), "format=html"),
                    "\"title\":\"rectangular bar 60 x 20, 120 long\"");
}

static void the_page_holds_flat_parts_and_gaps(void **state) {
    text entities = new_text();
    text_add(&entities, "0\nLWPOLYLINE\n90\n4\n70\n1\n10\n0\n20\n0\n10\n8\n20\n0\n10\n8\n20\n4\n10\n0\n20\n4\n"
                        "0\nLWPOLYLINE\n90\n4\n10\n20\n20\n0\n10\n30\n20\n0\n10\n30\n20\n9\n10\n20\n20\n0.5\n");
    const char *page = report_of(drawing_of(entities), "flat format=html");
    assert_contains(page, "\"title\":\"rectangle 8 x 4\"");
    assert_contains(page, "\"loops\":[4]");
    assert_contains(page, "{\"callout\":\"gap 0.5 wide\",\"places\":[\"at (20, 0.25)\"]");
}

static value *with_keys_reversed(value *v) {
    value *items = v->kind <= VALUE_LIST ? v->first : NULL;
    for (value *item = items; item; item = item->next) {
        with_keys_reversed(item);
    }
    if (v->kind == VALUE_OBJECT) {
        v->last = items;
        v->first = NULL;
        for (value *next = NULL; items; items = next) {
            next = items->next;
            items->next = v->first;
            v->first = items;
        }
    }
    return v;
}

static void the_order_of_keys_does_not_matter(void **state) {
    const char *const samples[] = {SAMPLE("plate.stl"), SAMPLE("scene.dxf"), SAMPLE("cut-file.dxf")};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        outcome o = read_with(load(samples[i]), "flat format=json");
        text reversed = new_text();
        for (uint32_t b = 0; b < o.bodies.count; b++) {
            json_write(&reversed, with_keys_reversed(clone_value(test_pool(), o.bodies.at[b])));
            text_char(&reversed, '\n');
        }
        assert_string_equal(report_of(reversed, ""), report_of(load(samples[i]), "flat"));
        assert_string_equal(report_of(reversed, "format=html"), report_of(o.output, "format=html"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_part_leads_with_its_form_and_hides_what_serves_programs),
        cmocka_unit_test(turned_and_bent_parts_list_their_sections_and_bends),
        cmocka_unit_test(holes_are_called_out_as_on_a_drawing),
        cmocka_unit_test(only_equal_features_fold),
        cmocka_unit_test(bolt_circles_grids_and_rows_are_named),
        cmocka_unit_test(a_slanted_row_is_given_by_its_positions),
        cmocka_unit_test(a_square_is_named_by_its_rounder_number),
        cmocka_unit_test(circles_about_one_centre_are_told_apart),
        cmocka_unit_test(patterns_are_found_at_any_pose_unless_one_hole_is_out),
        cmocka_unit_test(a_hole_twice_does_not_fill_a_gap),
        cmocka_unit_test(fifty_scattered_holes_fit_on_a_screen),
        cmocka_unit_test(cut_outs_fold_too),
        cmocka_unit_test(the_table_follows_fractions),
        cmocka_unit_test(a_mass_has_its_unit),
        cmocka_unit_test(the_page_has_the_same_words),
        cmocka_unit_test(the_page_holds_flat_parts_and_gaps),
        cmocka_unit_test(the_order_of_keys_does_not_matter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
