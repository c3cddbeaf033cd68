/* STL's forms and faults. */
#include "support/support.h"

static model two_bodies(void) {
    return joined_models(box_model((vec3){0.5, 0, 0}, (vec3){3, 2, 1}),
                         moved(sphere_model(2, PI, 6, 12), (affine){UNIT_X, UNIT_Y, UNIT_Z, {20, 0, 0}}));
}

static void expect(text file, dxfprim_status status, const char *types, const char *message) {
    outcome o = read_with(file, "");
    assert_int_equal(o.status, status);
    assert_string_equal(types_of(&o), types);
    assert_contains(o.messages.at, message);
}

static void text_forms_give_the_same_bodies(void **state) {
    static const char *const changes[][2] = {{"\n", "\r\n"},      {"\n", " "}, {"\n", "\r"},  {"vertex", "\tVERTEX"},
                                             {"\nend", "\nend "}, {".", ","},  {" Part", ""}, {"endsolid Part\n", ""}};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        expect(replaced(text_stl(two_bodies(), "%.7e"), changes[i][0], changes[i][1]), DXFPRIM_OK, "box sphere", "");
    }
    expect(utf16_of(text_stl(two_bodies(), "%g"), false), DXFPRIM_OK, "box sphere", "");
}

static void solids_keep_their_names_and_claim_no_unit(void **state) {
    text file = text_stl(box_model(ZERO3, (vec3){3, 2, 1}), "%g");
    text_add(&file, replaced(file, "Part", "Top Lid").at);
    outcome o = read_with(file, "");
    assert_string_equal(types_of(&o), "box box");
    assert_string_equal(text_of(o.bodies.at[1], "name"), "Top Lid");
    assert_null(item_of(o.bodies.at[1], "units"));
}

static void equal_vertex_lines_are_equal_points_only_within_a_solid(void **state) {
    text file = text_stl(box_model((vec3){1, 0, 0}, (vec3){3, 2, 1}), "%e");
    text_add(&file, text_stl(shuffled(box_model(ZERO3, (vec3){4, 2, 1})), "%e").at);
    outcome o = read_with(replaced(file, "e+00\nendloop", "e+00 endloop"), "");
    assert_string_equal(types_of(&o), "box box");
    assert_near(number_of(o.bodies.at[0], "volume"), 6, 1e-9);
    assert_near(number_of(o.bodies.at[1], "volume"), 8, 1e-9);
}

static void a_large_body_is_welded_whole(void **state) {
    model ring = torus_model(40, 10, 128, 200); /* past the size from which its mesh is freed early */
    const text files[] = {binary_stl(ring), text_stl(torus_model(40, 10, 32, 64), "%e")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const value *body = only_body(files[i]);
        assert_string_equal(text_of(body, "type"), "torus");
        assert_near(number_of(body, "vertices"), i ? 32 * 64 : 128 * 200, 0);
        assert_near(number_of(body, "tube_radius"), 10, 1e-4);
    }
}

static void faults_are_named(void **state) {
    text file = text_stl(box_model(ZERO3, (vec3){3, 2, 1}), "%g");
    expect(replaced(file, "vertex 3 2 1\n", ""), DXFPRIM_BAD_INPUT, "", "a facet has only 2 vertices");
    for (int i = 0; i < 1100; i++) {
        text_char(&file, 'x');
    }
    text_add(&file, "\n");
    expect(file, DXFPRIM_BAD_INPUT, "box", "87: a word is longer than the limit");
    text binary = binary_stl(two_bodies());
    memset(binary.at + 84 + 12, 0xFF, 4);
    expect(binary, DXFPRIM_BAD_INPUT, "sphere", "not a number");
}

static void a_binary_count_is_only_a_claim(void **state) {
    text file = binary_stl(two_bodies());
    text_append(&file, (char[70]){0}, 70);
    expect(file, DXFPRIM_OK, "box sphere", "");
    file.at[80] = 0;
    expect(file, DXFPRIM_OK, "box sphere", "claims 0 facets");
    file.at[80] = 5;
    expect(file, DXFPRIM_BAD_INPUT, "box sphere", "claims 5 facets, but 132 follow");
    file.at[83] = 0x7F;
    file.length -= 1000;
    expect(file, DXFPRIM_BAD_INPUT, "box", "cut short");
    memset(file.at, 0, file.length);
    expect(file, DXFPRIM_BAD_INPUT, "", "not a DXF, IGES, STEP or STL");
    file.length = 83;
    expect(file, DXFPRIM_BAD_INPUT, "", "not a DXF, IGES, STEP or STL");
}

static void a_damaged_body_is_not_reported_in_part(void **state) {
    text file = text_stl(two_bodies(), "%g");
    expect(replaced(file, "vertex 20 0 2\n", "vertex 20 zero 2\n"), DXFPRIM_BAD_INPUT, "box",
           "expected a coordinate, not \"zero\"");
    file.length -= 40;
    expect(file, DXFPRIM_BAD_INPUT, "box", "ends inside a facet");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_forms_give_the_same_bodies),
        cmocka_unit_test(solids_keep_their_names_and_claim_no_unit),
        cmocka_unit_test(equal_vertex_lines_are_equal_points_only_within_a_solid),
        cmocka_unit_test(a_large_body_is_welded_whole),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(a_binary_count_is_only_a_claim),
        cmocka_unit_test(a_damaged_body_is_not_reported_in_part),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
