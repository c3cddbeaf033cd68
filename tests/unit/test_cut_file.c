/* Cut files, judged by reading them back as flat parts. */
#include "support/support.h"

static text model_file(model m) {
    return text_stl(m, "%.9g");
}

static outcome cut_file_of(text file, const char *settings) {
    text all = new_text();
    text_format(&all, "format=dxf %s", settings);
    outcome o = read_with(file, all.at);
    assert_int_equal(o.status, DXFPRIM_OK);
    return o;
}

static outcome read_back(const outcome *cut) {
    return read_with(cut->output, "flat layer=CUT");
}

static void assert_part(const value *part, double length, double width, double area) {
    assert_near(number_of(part, "length"), length, 1e-4);
    assert_near(number_of(part, "width"), width, 1e-4);
    assert_near(number_of(part, "area"), area, 1e-2);
}

static void the_frame_gives_its_gusset_and_bracket(void **state) {
    outcome cut = cut_file_of(load(SAMPLE("frame.step")), "");
    outcome back = read_back(&cut);
    double blank = 34 + 64 + PI / 2 * (3 + 0.44 * 3);
    assert_int_equal(back.bodies.count, 2);
    assert_part(back.bodies.at[0], 140, 120, 140 * 120 - 110 * 45 - 3 * PI * square(4.5));
    assert_part(back.bodies.at[1], 120, blank, 120 * blank - 2 * PI * square(3.3) - PI * square(12.5));
    assert_string_equal(text_of(back.bodies.at[0], "units"), "mm");
    assert_contains(cut.output.at, "  1\ngusset\n");
    assert_contains(cut.output.at, "  1\nqty 2, 5 mm thick\n");
    assert_contains(cut.output.at, "LINE\n  8\nBEND\n");
    assert_contains(cut.output.at, " 90%%d\n");
    assert_contains(cut.messages.at, "not in the cut file: 2 x long rail (rectangular tube 40 x 40 x 3, 600 long");
    assert_null(strstr(cut.messages.at, "without"));
}

static void a_stored_report_gives_the_same_file(void **state) {
    text frame = load(SAMPLE("frame.step"));
    assert_string_equal(cut_file_of(read_with(frame, "format=json").output, "").output.at,
                        cut_file_of(frame, "").output.at);
}

static void thin_primitives_are_cut_at_any_pose(void **state) {
    const struct {
        model part;
        const char *type;
        double area;
    } cases[] = {
        {box_model(ZERO3, (vec3){30, 2, 50}), "rectangle", 1500},
        {EXTRUDED(3, {0, 0}, {30, 0}, {0, 40}), "outline", 600},
        {turned_model(LIST(vec2, {0, 0}, {20, 0}, {20, 2}, {0, 2}), 6), "polygon", 600 * sqrt(3)},
        {turned_model(LIST(vec2, {0, 0}, {20, 0}, {20, 2}, {0, 2}), 24), "circle", PI * 400},
        {turned_model(LIST(vec2, {5, 0}, {20, 0}, {20, 2}, {5, 2}, {5, 0}), 24), "circle", PI * 375},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        outcome cut = cut_file_of(model_file(moved(cases[i].part, random_pose(100))), "");
        outcome back = read_back(&cut);
        assert_string_equal(types_of(&back), cases[i].type);
        assert_near(number_of(back.bodies.at[0], "area"), cases[i].area, 1e-2);
        assert_true((strstr(cut.output.at, "POLYLINE") == NULL) == equal(cases[i].type, "circle"));
    }
}

static void a_thick_part_is_left_out(void **state) {
    outcome cut = cut_file_of(model_file(box_model(ZERO3, (vec3){100, 40, 10})), "");
    assert_contains(cut.messages.at, "(box 100 x 40 x 10)");
    assert_contains(cut.messages.at, "the cut file is empty");
    assert_int_equal(read_back(&cut).status, DXFPRIM_OK);
}

static void a_countersink_is_cut_at_its_bore_and_told_of(void **state) {
    model washer = turned_model(LIST(vec2, {3, 0}, {30, 0}, {30, 5}, {6, 5}, {3, 2}, {3, 0}), 32);
    outcome cut = cut_file_of(model_file(washer), "");
    assert_part(read_back(&cut).bodies.at[0], 60, 60, PI * (900 - 9));
    assert_contains(cut.messages.at, "without its 1 x countersink");
}

static void many_parts_stay_clear_of_each_other(void **state) {
    model boards = {0};
    for (int i = 0; i < 30; i++) {
        boards = joined_models(boards, box_model((vec3){0, 0, 10 * i}, (vec3){20 + 7 * i, 200 - 6 * i, 1 + i % 3}));
    }
    outcome cut = cut_file_of(model_file(boards), "");
    outcome back = read_back(&cut);
    assert_int_equal(back.bodies.count, 30);
    bounds places[30];
    for (uint32_t i = 0; i < back.bodies.count; i++) {
        vec3 half = {number_of(back.bodies.at[i], "length") / 2, number_of(back.bodies.at[i], "width") / 2, 0};
        vec3 center = item_of(back.bodies.at[i], "center")->vector;
        places[i] = bounds_widen((bounds){sub(center, half), add(center, half)}, 1);
        assert_near(fabs(item_of(back.bodies.at[i], "x_axis")->vector.x), 1, 1e-9);
        for (uint32_t k = 0; k < i; k++) {
            assert_false(bounds_meet(places[i], places[k]));
        }
    }
}

static void flat_parts_come_back_once_each(void **state) {
    outcome cut = cut_file_of(load(SAMPLE("cut-file.dxf")), "flat");
    assert_int_equal(read_back(&cut).bodies.count, 3);
    assert_contains(cut.output.at, "  1\nqty 2\n");
}

static text board_report(const char *settings) {
    return read_with(model_file(box_model(ZERO3, (vec3){10, 5, 0.25})), settings).output;
}

static void mixed_units_become_millimetres(void **state) {
    text reports = board_report("format=json assume-units=in");
    assert_contains(cut_file_of(reports, "fractions=16").output.at, "qty 1, 1/4 in thick");
    text_add(&reports, board_report("format=json assume-units=cm").at);
    text_add(&reports, board_report("format=json").at);
    outcome cut = cut_file_of(reports, "");
    outcome back = read_back(&cut);
    assert_int_equal(back.bodies.count, 2);
    assert_part(back.bodies.at[0], 254, 127, 254 * 127);
    assert_part(back.bodies.at[1], 100, 50, 5000);
    assert_contains(cut.messages.at, "so the cut file is in mm");
    assert_contains(cut.messages.at, "which has no units while other parts have");
}

static void a_name_stays_text(void **state) {
    text report = read_with(load(SAMPLE("frame.step")), "format=json").output;
    assert_contains(cut_file_of(replaced(report, "gusset", "\xC3\xA9\\n0%%c^J\\\\P"), "").output.at,
                    "  1\n\\U+00E9?0% %c\\U+005EJ\\U+005CP\n");
    text name = new_text();
    for (int i = 0; i < 100; i++) {
        text_add(&name, "\xC3\xA9");
    }
    const char *label = strstr(cut_file_of(replaced(report, "gusset", name.at), "").output.at, "\\U+00E9");
    assert_true(label && strcspn(label, "\n") <= 255);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_frame_gives_its_gusset_and_bracket),
        cmocka_unit_test(a_stored_report_gives_the_same_file),
        cmocka_unit_test(thin_primitives_are_cut_at_any_pose),
        cmocka_unit_test(a_thick_part_is_left_out),
        cmocka_unit_test(a_countersink_is_cut_at_its_bore_and_told_of),
        cmocka_unit_test(many_parts_stay_clear_of_each_other),
        cmocka_unit_test(flat_parts_come_back_once_each),
        cmocka_unit_test(mixed_units_become_millimetres),
        cmocka_unit_test(a_name_stays_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
