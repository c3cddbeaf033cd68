/* IGES written here entity by entity, and by Open CASCADE in tests/data. */
#include "support/support.h"

/* Entity i is pointed at by 2i + 1. */
typedef struct {
    const char *parameters;
    int matrix, form;
} entity;

static text iges_with(const char *global, const entity *entities, uint32_t count) {
    text out = new_text();
    text parameters = new_text();
    text_format(&out, "%-72sS      1\n%-72sG      1\n", "", global);
    for (uint32_t i = 0, line = 1; i < count; i++) {
        const char *at = entities[i].parameters;
        uint32_t lines = (uint32_t)(strlen(at) + 63) / 64;
        text_format(&out, "     %.3s%8u%32s%8d%8s00000000D%7u\n     %.3s%16s%8u%8d%32sD%7u\n", at, line, "",
                    entities[i].matrix, "", 2 * i + 1, at, "", lines, entities[i].form, "", 2 * i + 2);
        for (size_t k = 0; k < lines; k++) {
            text_format(&parameters, "%-64.64s%8uP%7u\n", at + 64 * k, 2 * i + 1, line++);
        }
    }
    text_format(&out, "%s%-72sT      1\n", parameters.at, "");
    return out;
}

#define IGES(...) iges_with(",,5Ha,b;c,,,,,,,,,,1.,2,2HMM;", LIST(entity, __VA_ARGS__))
#define BLOCK \
    { .parameters = "150,2.,3.,.4D1;" }

static void expect_body(text file, const char *type, double volume) {
    const value *body = only_body(file);
    assert_string_equal(text_of(body, "type"), type);
    assert_near(number_of(body, "volume"), volume, 1e-5 * volume);
}

static void exported_faces_solids_and_splines_are_named(void **state) {
    const double r = 36.4;
    expect_body(load(DATA("cylinder_faces.igs")), "cylinder", PI * r * r * 33.1);
    expect_body(load(DATA("cone_brep.igs")), "cone", PI * r * r * 33.1 / 3);
    expect_body(load(DATA("dome_brep.igs")), "dome", 2 * PI * r * r * r / 3);
    expect_body(load(DATA("sphere_nurbs.igs")), "sphere", 4 * PI * r * r * r / 3);
    expect_body(load(DATA("torus_faces.igs")), "torus",
                2 * PI * PI * r * 9.1 * 9.1); /* its boundary's curves are out of order */
    const value *hole = first_item(item_of(only_body(load(DATA("plate_through_hole.igs"))), "features"));
    assert_near(number_of(hole, "diameter"), 13.4, 1e-6);
    assert_near(number_of(hole, "depth"), 28.2, 1e-6);
}

static void csg_primitives_are_named(void **state) {
    expect_body(IGES(BLOCK), "box", 24);
    expect_body(IGES({.parameters = "152,2.,3.,4.,0.;"}), "wedge", 12);
    expect_body(IGES({.parameters = "154,5.,2.,1.,1.,1.,0.,.6,.8;"}), "cylinder", 20 * PI);
    expect_body(IGES({.parameters = "156,6.,2.;"}), "cone", 8 * PI);
    expect_body(IGES({.parameters = "158,3.;"}), "sphere", 36 * PI);
    expect_body(IGES({.parameters = "160,5.,1.;"}), "torus", 10 * PI * PI);
    expect_body(IGES({.parameters = "168,3.,2.,1.;"}), "ellipsoid", 8 * PI);
    expect_body(IGES({.parameters = "162,3;"}, {.parameters = "110,2.,0.,0.,2.,0.,5.;"}), "cylinder", 20 * PI);
    expect_body(IGES({.parameters = "164,3,5.;"}, {.parameters = "104,1.,0.,1.,0.,0.,-4.,0.,2.,0.,2.,0.;"}), "cylinder",
                20 * PI);
}

static void swept_surfaces_are_fitted(void **state) {
    const entity circle = {.parameters = "100,0.,0.,0.,2.,0.,2.,0.;"};
    expect_body(IGES({.parameters = "122,3,2.,0.,5.;"}, circle), "cylinder", 20 * PI);
    expect_body(IGES({.parameters = "118,3,5,0,0;"}, circle, {.parameters = "100,6.,0.,0.,1.,0.,1.,0.;"}), "cone",
                14 * PI);
    expect_body(IGES({.parameters = "120,3,5,0.,6.28318;"}, {.parameters = "110,0.,0.,0.,1.,0.,0.;"},
                     {.parameters = "100,0.,0.,0.,3.,0.,-3.,0.;"}),
                "sphere", 36 * PI);
}

/* The caps' circles start elsewhere than the wall's, so no two of their points coincide. */
static void loose_faces_are_sewn_though_their_edges_differ(void **state) {
    text file = IGES({.parameters = "122,3,2.,0.,5.;"}, {.parameters = "100,0.,0.,0.,2.,0.,2.,0.;"},
                     {"108,0.,0.,1.,0.,7;", 0, 1}, {.parameters = "100,0.,0.,0.,1.2,1.6,1.2,1.6;"},
                     {"108,0.,0.,1.,5.,11;", 0, 1}, {.parameters = "100,5.,0.,0.,-1.6,1.2,-1.6,1.2;"});
    expect_body(file, "cylinder", 20 * PI);
    assert_true(number_of(only_body(file), "closed") == 1);
}

/* A quarter of a torus's tube, over a quarter turn, with its loop either way round. */
static void a_face_marked_outer_is_the_inside_of_its_loop(void **state) {
    static const char *const loops[] = {"102,4,13,15,17,19;", "102,4,19,17,15,13;"};
    for (size_t i = 0; i < COUNT_OF(loops); i++) {
        text file =
            IGES({.parameters = "144,3,1,0,9;"}, {.parameters = "198,5,7,10.,2.;"}, {.parameters = "116,0.,0.,0.;"},
                 {.parameters = "123,0.,0.,1.;"}, {.parameters = "142,0,3,0,11,2;"}, {.parameters = loops[i]},
                 {.parameters = "100,0.,0.,0.,12.,0.,0.,12.;"}, {"100,0.,10.,0.,12.,0.,10.,2.;", 21, 0},
                 {.parameters = "100,2.,0.,0.,10.,0.,0.,10.;"}, {"100,0.,10.,0.,12.,0.,10.,2.;", 23, 0},
                 {.parameters = "124,0,0,1,0,1,0,0,0,0,1,0,0;"}, {.parameters = "124,1,0,0,0,0,0,-1,0,0,1,0,0;"});
        assert_near(number_of(only_body(file), "area"), PI * PI / 2 * (10 + 4 / PI), 0.2);
    }
}

static void matrices_chain_and_subfigures_repeat(void **state) {
    const entity shift = {"124,1,0,0,10,0,1,0,0,0,0,1,0;", 5, 0};
    const entity turn = {.parameters = "124,0,-1,0,0,1,0,0,0,0,0,1,0;"};
    assert_at(vector_of(only_body(IGES({"158,1.;", 3, 0}, shift, turn)), "center"), ((vec3){0, 10, 0}), 1e-8);
    outcome o = read_with(IGES({.parameters = "308,0,3HLEG,1,3;"}, {"402,1,9;", 0, 7}, {.parameters = "408,1;"},
                               {.parameters = "408,1,100.,0.,0.,2.;"}, BLOCK),
                          "");
    assert_string_equal(types_of(&o), "box box");
    assert_string_equal(text_of(o.bodies.at[1], "block"), "LEG");
    assert_at(vector_of(o.bodies.at[1], "center"), ((vec3){102, 3, 4}), 1e-9);
}

static void a_boolean_tree_is_one_other_body(void **state) {
    const value *body = only_body(IGES({.parameters = "180,3,-3,-5,3;"}, BLOCK, {.parameters = "158,9.;"}));
    assert_contains(text_of(body, "reason"), "Boolean");
    assert_at(vector_of(body, "size"), ((vec3){4, 3, 2}), 1e-9);
    assert_null(item_of(body, "volume"));
}

static void delimiters_line_ends_units_and_scale_are_followed(void **state) {
    text file = iges_with("1H//1H#///////////.5/1/2HIN#", LIST(entity, {.parameters = "150/2./3./4.#"}));
    static const char *const ends[] = {"\n", "\r\n", "\r", ""};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        expect_body(replaced(file, "\n", ends[i]), "box", 24 * 8);
    }
    assert_string_equal(text_of(only_body(file), "units"), "in");
    text with_nul = IGES(BLOCK);
    with_nul.at[3] = '\0';
    expect_body(with_nul, "box", 24);
    expect_body(iges_with(",,;", LIST(entity, BLOCK)), "box", 24);
    assert_string_equal(text_of(only_body(replaced(IGES(BLOCK), "5Ha,b;c", "9Ha,b;c")), "units"), "mm");
}

static void faults_get_a_line_and_spare_the_rest(void **state) {
    text cut = IGES(BLOCK, {.parameters = "158,1.;"});
    cut.length -= 162;
    const struct {
        text file;
        const char *message;
    } cases[] = {
        {IGES(BLOCK, {.parameters = "430,99;"}), "5: entity 3 (type 430): a pointer leads nowhere"},
        {IGES(BLOCK, {.parameters = "430,5;"}, {.parameters = "430,3;"}), "circle"},
        {IGES(BLOCK, {"158,1.;", 5, 0}, {"124,1,0,0,0,0,1,0,0,0,0,1,0;", 5, 0}), "circle"},
        {IGES(BLOCK, {.parameters = "158,one;"}), "8: entity 3 (type 158): expected a number"},
        {IGES(BLOCK, {.parameters = "184,900000,1;"}, BLOCK), "larger than its list"},
        {cut, "cut short"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        outcome o = read_with(cases[i].file, "");
        assert_int_equal(o.status, DXFPRIM_BAD_INPUT);
        assert_contains(o.messages.at, cases[i].message);
        assert_string_equal(types_of(&o), "box");
    }
    assert_contains(read_with(replaced(IGES(BLOCK), "S      1", "C      1"), "").messages.at,
                    "1: this is the compressed form");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exported_faces_solids_and_splines_are_named),
        cmocka_unit_test(csg_primitives_are_named),
        cmocka_unit_test(swept_surfaces_are_fitted),
        cmocka_unit_test(loose_faces_are_sewn_though_their_edges_differ),
        cmocka_unit_test(a_face_marked_outer_is_the_inside_of_its_loop),
        cmocka_unit_test(matrices_chain_and_subfigures_repeat),
        cmocka_unit_test(a_boolean_tree_is_one_other_body),
        cmocka_unit_test(delimiters_line_ends_units_and_scale_are_followed),
        cmocka_unit_test(faults_get_a_line_and_spare_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
