/* The report formats and the cut list. */
#include "base/number.h"
#include "support/support.h"
#include "write/record/quantity.h"

#include <stdlib.h>

static const char *report_of(text file, const char *settings) {
    return read_with(file, settings).output.at;
}
static text box_on(const char *layer) {
    return drawing_of(box_entity(ZERO3, (vec3){50, 30, 100}, layer));
}

static size_t count_of(const char *words, const char *wanted) {
    size_t count = 0;
    for (const char *at = strstr(words, wanted); at; at = strstr(at + 1, wanted)) {
        count++;
    }
    return count;
}

/* Scripts rely on every key and column here. */
static void json_and_csv_keep_their_names(void **state) {
    assert_string_equal(report_of(load(SAMPLE("box.dxf")), "format=json"),
                        "{\"file\":\"test\",\"index\":1,\"entity\":\"POLYLINE\",\"handle\":\"2F\",\"layer\":\"0\","
                        "\"vertices\":18,\"units\":\"mm\",\"type\":\"box\","
                        "\"corner\":[100,100,0],\"center\":[125,115,50],\"length\":50,\"width\":30,\"height\":100,\"x_"
                        "axis\":[1,0,0],\"axis\":[0,0,1],"
                        "\"volume\":150000,\"area\":19000,\"deviation\":0,\"uncertainty\":0.00000012,\"closed\":true,"
                        "\"genus\":0,\"cavities\":0}\n");
    const char *csv = report_of(load(SAMPLE("plate.stl")), "format=csv");
    assert_contains(
        csv, "file,index,entity,handle,name,layer,block,units,type,pattern,length,width,height,depth,diameter,radius,");
    assert_contains(csv, "\ntest,1,STL,,,,,,feature,rectangular_pocket,30,18,,8,");
    assert_int_equal(count_of(csv, "\n"), 5);
}

static void text_has_no_noise_and_folds_flat_sheets(void **state) {
    text entities = polyface_entity(
        moved(turned_model(LIST(vec2, {0, 0}, {12.5, 0}, {12.5, 50}, {0, 50}), 16), random_pose(100)), "%.3f");
    for (int i = 0; i < 3; i++) {
        text_format(&entities, "  0\nLINE\n 39\n2\n 10\n%d\n 20\n0\n 11\n4\n 21\n0\n", i);
    }
    assert_contains(report_of(drawing_of(entities), ""), "    radius            12.5\n    height            50\n");
    assert_contains(report_of(drawing_of(entities), "precision=2"), "    radius            12.50\n");
    assert_contains(report_of(drawing_of(entities), ""), "3 flat sheets");
}

static void text_from_a_file_stays_text(void **state) {
    text file = box_on("=1+\"x\",</script>\x1B[2J^J*/cube();");
    assert_contains(report_of(file, "format=csv"), ",\"'=1+\"\"x\"\",</script>\\x1B[2J\\x0A*/cube();\",");
    assert_contains(report_of(file, "format=csv summary"), ",\"'=1+");
    assert_contains(report_of(file, "format=json"), "\"=1+\\\"x\\\",\\u003c/script>\\u001b[2J\\u000a*/cube();\"");
    assert_contains(report_of(file, "format=scad"),
                    "// Body 1, file test, layer =1+\"x\",</script>\\x1B[2J\\x0A*/cube();\n");
    assert_null(strchr(report_of(file, ""), '\x1B'));
    assert_int_equal(count_of(report_of(file, "format=html"), "</script>"), 2);
}

static void types_and_layers_choose_bodies(void **state) {
    outcome o = read_with(load(SAMPLE("scene.dxf")), "type=cone,Torus,cylinder layer=fittings");
    assert_string_equal(types_of(&o), "cone torus");
    assert_contains(read_with(load(SAMPLE("scene.dxf")), "layer=none").messages.at, "no body is of the chosen");
}

static void equal_parts_count_together_whatever_their_pose_or_storage(void **state) {
    text entities = box_entity(ZERO3, (vec3){30, 100, 50}, "A");
    for (int i = 0; i < 20; i++) {
        text_add(&entities, faces_entities(moved(box_model(ZERO3, (vec3){50, 30, 100}), random_pose(5000)), "B",
                                           i % 2 ? "%.3f" : "%.17g")
                                .at);
    }
    text_add(&entities, box_entity(ZERO3, (vec3){30, 100.01, 50}, "A").at);
    const char *csv = report_of(drawing_of(entities), "summary format=csv");
    assert_contains(
        csv, "count,type,sides,length,width,thickness,height,diameter,inner_diameter,top_diameter,tube_diameter,units,"
             "volume,total_volume,layers,blocks,reason,variant,mirror_of,");
    assert_contains(csv, "\n1,box,,100.01,50,30,,,,,,,150015,150015,A,,,,");
    assert_contains(csv, "\n21,box,,100,50,30,,,,,,,150000,3150000,\"A; B\",,,,");
    assert_int_equal(count_of(csv, "\n"), 3);
    assert_contains(report_of(drawing_of(entities), "summary precision=0"), "100.01 x 50 x 30");
}

static void json_reports_combine_and_units_stay_apart(void **state) {
    text reports = new_text();
    static const char *const settings[] = {"format=json assume-units=in", "format=json assume-units=mm",
                                           "format=json assume-units=in"};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        text_add(&reports, report_of(box_on("0"), settings[i]));
    }
    assert_contains(report_of(reports, "summary"),
                    "2 parts, total volume 300000 in^3\n1 part, total volume 150000 mm^3\n");
    assert_contains(report_of(reports, "summary units=mm"), "    2  box   2540 x 1270 x 762");
    text plate = read_with(load(SAMPLE("plate.stl")), "format=json").output;
    assert_string_equal(report_of(plate, "format=json"), plate.at);
    assert_contains(read_with(replaced(plate, "\"area\":", "\"area\""), "").messages.at, "1: expected a JSON object");
}

static void scad_names_its_sizes_and_says_what_it_lacks(void **state) {
    assert_contains(
        report_of(box_on("0"), "format=scad"),
        "box1_length = 50;\nbox1_width = 30;\nbox1_height = 100;\ncube([box1_length, box1_width, box1_height]);");
    outcome o = read_with(load(SAMPLE("plate.stl")), "format=scad");
    assert_contains(o.output.at, "part1_rectangular_pocket2_depth = 8;");
    assert_null(strstr(o.output.at, "NOT REBUILT"));
    o = read_with(
        binary_stl(moved(box_model(ZERO3, (vec3){5, 4, 3}), (affine){{1, 0.1, 0.1}, {0, 1, 0.2}, UNIT_Z, ZERO3})),
        "format=scad");
    assert_contains(o.output.at, "// NOT REBUILT: ");
    assert_contains(o.messages.at, "not wholly rebuilt");
}

static void inches_are_fractions_and_say_when_they_are_rounded(void **state) {
    static const struct {
        double inches;
        const char *shown;
    } cases[] = {{33.625, "33 5/8"}, {0.75, "3/4"},  {2, "2"},         {0, "0"},
                 {1.99, "~2"},       {0.3, "~5/16"}, {-1.5, "-1 1/2"}, {0.01, "0.01"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char buffer[NUMBER_SIZE];
        assert_string_equal(format_inches(buffer, cases[i].inches, 16, 1e-6), cases[i].shown);
    }
}

static void a_density_gives_a_mass_where_the_units_are_known(void **state) {
    assert_contains(report_of(load(SAMPLE("box.dxf")), "format=json density=7850"),
                    "\"volume\":150000,\"mass\":1.1775,");
    assert_contains(report_of(load(SAMPLE("box.dxf")), "format=json density=7850 units=in"), "\"mass\":1.1775,");
    text weighed = read_with(load(SAMPLE("box.dxf")), "format=json density=7850").output;
    assert_contains(report_of(weighed, "format=json units=cm"), "\"volume\":150,\"mass\":1.1775,");
    assert_contains(report_of(weighed, "format=json density=1000"), "\"mass\":0.15,\"area\"");
    outcome o = read_with(box_on("0"), "format=json density=7850 fractions=8");
    assert_null(strstr(o.output.at, "mass"));
    assert_contains(o.messages.at, "test declares no units, so it gets no mass");
    assert_contains(o.messages.at, "test is not in inches");
}

/* In a table whose cells hold no separator. Row 0 is the header. */
static const char *cell_of(const char *csv, char separator, int row, const char *column) {
    const char ends[] = {separator, '\r', '\n', 0};
    const char *cell = csv;
    for (; row > 0; row--) {
        cell = strchr(cell, '\n') + 1;
    }
    for (; !spells(csv, strcspn(csv, ends), column); csv = strchr(csv, separator) + 1) {
        cell = strchr(*cell == '"' ? strchr(cell + 1, '"') : cell, separator) + 1;
    }
    text found = new_text();
    text_append(&found, cell, strcspn(cell, ends));
    return text_string(&found);
}

static void csv_has_forms_and_flat_parts(void **state) {
    text angle = binary_stl(EXTRUDED(1200, {0, 0}, {50, 0}, {50, 5}, {5, 5}, {5, 40}, {0, 40}));
    const char *csv = report_of(angle, "format=csv");
    static const char *const cells[][2] = {{"form", "bar"},    {"form_section", "angle"},  {"form_length", "1200"},
                                           {"form_wall", "5"}, {"form_end_angles_2", "0"}, {"length", ""}};
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        assert_string_equal(cell_of(csv, ',', 1, cells[i][0]), cells[i][1]);
    }
    csv = report_of(drawing_with("", "", "0\nCIRCLE\n40\n10\n0\nCIRCLE\n40\n2.5\n"), "flat format=csv");
    assert_string_equal(cell_of(csv, ',', 1, "cutouts"), "1");
    assert_near(strtod(cell_of(csv, ',', 1, "cut_length"), NULL), TURN * 12.5, 1e-6);
    assert_string_equal(cell_of(csv, ',', 2, "type"), "cutout");
    assert_string_equal(cell_of(csv, ',', 2, "pattern"), "circle");
    assert_string_equal(cell_of(csv, ',', 2, "radius"), "2.5");
}

static void csv_suits_a_spreadsheet(void **state) {
    text file = drawing_of(box_entity(ZERO3, (vec3){50.5, 30, 100}, "v1.2"));
    const char *csv = report_of(file, "format=csv csv=semicolon");
    assert_memory_equal(csv,
                        "\xEF\xBB\xBF"
                        "file;index;",
                        14);
    assert_int_equal(count_of(csv, "\r\n"), 2);
    assert_string_equal(cell_of(csv, ';', 1, "length"), "50,5");
    assert_string_equal(cell_of(csv, ';', 1, "layer"), "v1.2");
    assert_string_equal(cell_of(report_of(file, "format=csv csv=excel summary"), ',', 1, "width"), "50.5");
    assert_null(strchr(report_of(file, "format=csv"), '\r'));
}

static void csv_does_not_follow_the_order_of_stored_keys(void **state) {
    text bush = binary_stl(turned_model(LIST(vec2, {3, 0}, {20, 0}, {20, 30}, {6, 30}, {6, 22}, {3, 22}, {3, 0}), 24));
    text stored = read_with(bush, "format=json tolerance=0.001").output;
    text sorted = replaced(stored, "{\"diameter\":", "{\"depth\":1,\"diameter\":");
    assert_contains(report_of(sorted, "format=csv"), "\"diameter 12, depth 1; diameter 6, depth 1\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_and_csv_keep_their_names),
        cmocka_unit_test(text_has_no_noise_and_folds_flat_sheets),
        cmocka_unit_test(text_from_a_file_stays_text),
        cmocka_unit_test(types_and_layers_choose_bodies),
        cmocka_unit_test(equal_parts_count_together_whatever_their_pose_or_storage),
        cmocka_unit_test(json_reports_combine_and_units_stay_apart),
        cmocka_unit_test(inches_are_fractions_and_say_when_they_are_rounded),
        cmocka_unit_test(a_density_gives_a_mass_where_the_units_are_known),
        cmocka_unit_test(csv_has_forms_and_flat_parts),
        cmocka_unit_test(csv_suits_a_spreadsheet),
        cmocka_unit_test(csv_does_not_follow_the_order_of_stored_keys),
        cmocka_unit_test(scad_names_its_sizes_and_says_what_it_lacks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
