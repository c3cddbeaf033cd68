/* STEP's text, units and products, in files written here record by record. */
#include "support/support.h"

/* A tetrahedron with legs 1, 2 and 3 as #30, with volume 1; a context in mm, #5; the origin, #6; a shift by 10, #9. */
#define COMMON                                                                                                         \
    "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n#2=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.)" \
    ");\n"                                                                                                             \
    "#3=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1);#4=(CONVERSION_BASED_UNIT('x',#3)LENGTH_UNIT()NAMED_UNIT(*)" \
    ");\n"                                                                                                             \
    "#5=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#1,#2))REPRESENTATION_CONTEXT('',''));\n"                                       \
    "#7=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#4,#2))REPRESENTATION_CONTEXT('',''));\n"                                       \
    "#6=AXIS2_PLACEMENT_3D('',#10,$,$);#8=CARTESIAN_POINT('',(10.,0.,0.));#9=AXIS2_PLACEMENT_3D('',#8,$,$);\n"         \
    "#10=CARTESIAN_POINT('',(0.,0.,0.));#11=CARTESIAN_POINT('',(1.,0.,0.));\n"                                         \
    "#12=CARTESIAN_POINT('',(0.,2.,0.));#13=CARTESIAN_POINT('',(0.,0.,.3E1));\n"                                       \
    "#14=POLY_LOOP('',(#10,#12,#11));#15=POLY_LOOP('',(#10,#11,#13));\n"                                               \
    "#16=POLY_LOOP('',(#10,#13,#12));#17=POLY_LOOP('',(#13,#12,#11));\n"                                               \
    "#18=FACE_BOUND('',#14,.T.);#19=FACE_BOUND('',#15,.T.);#20=FACE_BOUND('',#16,.T.);#21=FACE_BOUND('',#17,.F.);\n"   \
    "#22=FACE_SURFACE('',(#18),#27,.F.);#23=FACE('',(#19));#24=FACE('',(#20));#25=FACE('',(#21));\n"                   \
    "#26=CLOSED_SHELL('',(#22,#23,#24,#25));#27=PLANE('',#6);\n#30=FACETED_BREP('',#26);\n"

/* Product n has the definition #n2 and the representation #n5. */
static void add_product(text *out, int n, const char *name, const char *items, int context) {
    text_format(out, "#%d0=PRODUCT('id','%s','',());#%d1=PRODUCT_DEFINITION_FORMATION('','',#%d0);\n", n, name, n, n);
    text_format(out, "#%d2=PRODUCT_DEFINITION('','',#%d1,$);#%d3=PRODUCT_DEFINITION_SHAPE('','',#%d2);\n", n, n, n, n);
    text_format(out, "#%d4=SHAPE_DEFINITION_REPRESENTATION(#%d3,#%d5);#%d5=SHAPE_REPRESENTATION('',(%s),#%d);\n", n, n,
                n, n, items, context);
}

/* The child is shifted by 10 of the parent's units. */
static void add_usage(text *out, int n, int parent, int child, bool is_parent_first) {
    text_format(
        out, "#%d0=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#%d2,#%d2,$);#%d1=PRODUCT_DEFINITION_SHAPE('','',#%d0);\n",
        n, parent, child, n, n);
    text_format(out,
                "#%d2=ITEM_DEFINED_TRANSFORMATION('','',%s);#%d4=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#%d3,#%d1);\n",
                n, is_parent_first ? "#9,#6" : "#6,#9", n, n, n);
    text_format(
        out,
        "#%d3=(REPRESENTATION_RELATIONSHIP('','',#%d5,#%d5)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#%d2)"
        "SHAPE_REPRESENTATION_RELATIONSHIP());\n",
        n, is_parent_first ? parent : child, is_parent_first ? child : parent, n);
}

static text step_with(const char *records) {
    text out = new_text();
    text_format(&out, "ISO-10303-21;\nHEADER;FILE_NAME('a;#1=');ENDSEC;\nDATA;\n%s%sENDSEC;\nEND-ISO-10303-21;\n",
                COMMON, records);
    return out;
}

static text part_named(const char *name) {
    text records = new_text();
    add_product(&records, 10, name, "#30", 5);
    return step_with(records.at);
}

/* The far corner of the tetrahedron's box is not known, so positions are compared with that of the unplaced one. */
static vec3 shift_of(const value *body, double size) {
    return along(vector_of(body, "center"), vector_of(only_body(part_named("a")), "center"), -size);
}

static void the_sample_is_an_assembly_of_named_parts(void **state) {
    outcome o = read_with(load(SAMPLE("assembly.step")), "");
    assert_string_equal(types_of(&o), "other tube cylinder cylinder");
    assert_string_equal(text_of(o.bodies.at[1], "name"), "Rail");
    assert_string_equal(text_of(o.bodies.at[3], "name"), "Leg");
    assert_string_equal(text_of(o.bodies.at[3], "block"), "Stand");
    assert_at(vector_of(o.bodies.at[3], "center"), ((vec3){350, 150, 0}), 1e-9);
    assert_near(number_of(o.bodies.at[0], "volume"), 18 * (400 * 300 - 32 * PI), 0.1);
}

static void text_may_be_laid_out_in_any_way(void **state) {
    text file = part_named("a");
    const text files[] = {replaced(file, "\n", "\r\n"),
                          replaced(file, "\n", ""),
                          replaced(file, ",", " /* ;' */ ,\n"),
                          replaced(file, ".3E1", ".3\nE1"),
                          replaced(file, "POLY_LOOP", "poly_loop"),
                          utf16_of(file, false),
                          step_with("")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_near(number_of(only_body(files[i]), "volume"), 1, 1e-9);
        assert_string_equal(text_of(only_body(files[i]), "units"), "mm");
    }
}

static void names_are_decoded(void **state) {
    static const char *const cases[][2] = {
        {"it''s a\\\\b", "it's a\\b"},
        {"bro\nken", "broken"},
        {"", "id"},
        {"\\X2\\011B\\X0\\\\X\\E9", "\xC4\x9B\xC3\xA9"},
        {"\\X2\\D83DDD29\\X0\\\\X4\\0001F529\\X0\\", "\xF0\x9F\x94\xA9\xF0\x9F\x94\xA9"},
        {"\\S\\D\\PE\\\\S\\0", "\xC3\x84\xD0\x90"},
        {"Gr\xF6\xDF"
         "e",
         "Gr\xC3\xB6\xC3\x9F"
         "e"},
        {"\xC3\xA9", "\xC3\xA9"},
        {"\xC1\xE3\xBC\xFE"
         "1",
         "\xE9\x9B\xB6\xE4\xBB\xB6"
         "1"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(text_of(only_body(part_named(cases[i][0])), "name"), cases[i][1]);
    }
}

static void parts_are_placed_in_the_unit_of_the_top_product(void **state) {
    for (int order = 0; order < 2; order++) {
        text records = new_text();
        add_product(&records, 10, "part", order ? "#6" : "#30", 5);
        add_product(&records, 11, "top", "#9", 7);
        add_usage(&records, 12, 11, 10, order);
        text_add(&records,
                 "#40=SHAPE_REPRESENTATION('',(#30),#5);#41=SHAPE_REPRESENTATION_RELATIONSHIP('','',#105,#40);");
        const value *body = only_body(step_with(records.at));
        assert_string_equal(text_of(body, "units"), "in");
        assert_near(number_of(body, "volume"), pow(25.4, -3), 1e-12);
        assert_at(shift_of(body, 1 / 25.4), ((vec3){10, 0, 0}), 1e-7);
    }
    assert_near(number_of(only_body(replaced(replaced(part_named("a"), "(#1,#2)", "(#4,#2)"), "25.4", "2.")), "volume"),
                8, 1e-9);
}

static void a_mapped_item_places_a_part_once(void **state) {
    text records = new_text();
    add_product(&records, 10, "part", "#30", 5);
    add_product(&records, 11, "top", "#41", 5);
    text_add(&records, "#40=REPRESENTATION_MAP(#6,#105);#41=MAPPED_ITEM('',#40,#9);\n"
                       "#42=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#8,2.,$);\n");
    assert_at(shift_of(only_body(step_with(records.at)), 1), ((vec3){10, 0, 0}), 1e-7);
    assert_near(number_of(only_body(replaced(step_with(records.at), "#40,#9", "#40,#42")), "volume"), 8, 1e-9);
    add_usage(&records, 12, 11, 10, false);
    assert_string_equal(text_of(only_body(step_with(records.at)), "name"), "part");
    assert_string_equal(text_of(only_body(replaced(step_with(records.at), "CONTEXT_DEPENDENT", "OTHER")), "name"),
                        "part");
    assert_near(
        number_of(only_body(replaced(step_with(records.at), "TRANSFORMATION(#122)", "TRANSFORMATION(#42)")), "volume"),
        8, 1e-9);
}

static void a_surface_model_is_a_body_and_a_construction_is_none(void **state) {
    text records = new_text();
    add_product(&records, 10, "a", "#30", 5);
    text_add(&records, "#40=SHELL_BASED_SURFACE_MODEL('',(#41));#41=OPEN_SHELL('',(#22));"
                       "#42=CONSTRUCTIVE_GEOMETRY_REPRESENTATION('',(#40),#5);"
                       "#43=CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP('','',#105,#42);");
    assert_near(number_of(only_body(step_with(records.at)), "volume"), 1, 1e-9);
    outcome o = read_with(replaced(step_with(records.at), "(#30)", "(#30,#40)"), "");
    assert_near(number_of(o.bodies.at[1], "area"), 1, 1e-9);
}

static void what_is_not_read_is_named(void **state) {
    static const char *const cases[][3] = {
        {"", "#40=DOCUMENT_FILE('leg.stp','','',$,'',$);", "external reference to leg.stp"},
        {"#40", "#40=<leg.stp#solid>;", "external reference to <leg.stp"},
        {"#40", "#40=TESSELLATED_SOLID('',(),$);", "TESSELLATED_SOLID is not read"},
        {"#40", "#40=GEOMETRIC_SET('',(#41));#41=CURVE_BOUNDED_SURFACE('',#27,(),.F.);", "GEOMETRIC_SET is not read"},
        {"", "#40=FACETED_BREP('',#26);", "#40 is part of no product"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        text records = new_text();
        add_product(&records, 10, "a", "#30", 5);
        add_product(&records, 11, "b", cases[i][0], 5);
        text_add(&records, cases[i][1]);
        assert_contains(read_with(step_with(records.at), "").messages.at, cases[i][2]);
    }
    outcome o = read_with(replaced(part_named("a"), "=PLANE(", "=OFFSET_SURFACE("), "");
    assert_contains(o.messages.at, "#22 lies on a kind of curve or surface that is not read");
    assert_null(item_of(o.bodies.at[0], "volume"));
    assert_null(item_of(o.bodies.at[0], "closed"));
    assert_null(item_of(o.bodies.at[0], "genus"));
}

static void faults_get_a_line_and_spare_the_rest(void **state) {
    static const char *const cases[][2] = {
        {"#40=MANIFOLD_SOLID_BREP('',#99);", "24: #40 MANIFOLD_SOLID_BREP: it refers to #99, which is not in the file"},
        {"#40=MANIFOLD_SOLID_BREP('',#6);", "no shell or face"},
        {"#40=MANIFOLD_SOLID_BREP('',$);", "lacks a reference"},
        {"#40=MANIFOLD_SOLID_BREP('',#41);#41=ORIENTED_CLOSED_SHELL('',*,#41,.F.);", "circle"},
        {"#40=MANIFOLD_SOLID_BREP('',,#26);", "cannot be read at \",#26)\""},
        {"#40=MAPPED_ITEM('',#6,#6);", "no REPRESENTATION_MAP"},
        {"#40=MAPPED_ITEM('',#41,#6);#41=REPRESENTATION_MAP(#6,#115);", "inserts itself"},
        {"#40=MAPPED_ITEM('',#41,#8);#41=REPRESENTATION_MAP(#6,#115);", "no placement"},
        {"#40=PLANE();#30=PLANE();", "given on line 17 already"},
        {"#40=PLANE();PLANE();", "24: expected a record"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        text records = new_text();
        add_product(&records, 10, "a", "#30", 5);
        add_product(&records, 11, "b", "#40", 5);
        text_add(&records, cases[i][0]);
        outcome o = read_with(step_with(records.at), "");
        assert_int_equal(o.status, DXFPRIM_BAD_INPUT);
        assert_contains(o.messages.at, cases[i][1]);
        assert_int_equal(o.bodies.count, 1);
    }
}

static void a_file_cut_anywhere_says_so(void **state) {
    text whole = part_named("a");
    size_t solid_end = (size_t)(strstr(whole.at, "#100=") - whole.at);
    for (text cut = whole; (cut.length -= 7) > 20;) {
        outcome o = read_with(cut, "");
        assert_contains(o.messages.at, "cut short");
        assert_true(o.bodies.count == 1 || cut.length < solid_end);
    }
}

static void circles_and_explosions_of_usages_end_quickly(void **state) {
    text records = new_text();
    add_product(&records, 10, "a", "#30", 5);
    for (int level = 1; level < 40; level++) {
        add_product(&records, 10 + level, "b", "#6", 5);
        add_usage(&records, 100 + level, 10 + level, 9 + level, false);
        add_usage(&records, 200 + level, 10 + level, 9 + level, false);
    }
    assert_contains(read_with(step_with(records.at), "").messages.at, "limit of 10000000");
    add_usage(&records, 300, 10, 49, false);
    assert_contains(read_with(step_with(records.at), "").messages.at, "inserts itself");
}

/* One flat face between a curve from (0, 0, 0) to (2, 0, 0) and the straight line back. */
static void every_kind_of_curve_bounds_its_area(void **state) {
    static const struct {
        const char *curve;
        double area;
    } cases[] = {{"BEZIER_CURVE('',2,(#10,#51,#50),.U.,.F.,.F.)", 4.0 / 3},
                 {"QUASI_UNIFORM_CURVE('',2,(#10,#51,#50),.U.,.F.,.F.)", 4.0 / 3},
                 {"UNIFORM_CURVE('',1,(#10,#51,#50),.U.,.F.,.F.)", 2},
                 {"POLYLINE('',(#10,#51,#50))", 2},
                 {"PARABOLA('',#52,.25)", 4.0 / 3},
                 {"TRIMMED_CURVE('',#55,(),(),.F.,.PARAMETER.)", PI / 2}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        text records = new_text();
        text_format(
            &records,
            "#50=CARTESIAN_POINT('',(2.,0.,0.));#51=CARTESIAN_POINT('',(1.,2.,0.));#53=CARTESIAN_POINT('',(1.,-1.,0.));"
            "#52=AXIS2_PLACEMENT_3D('',#53,$,#54);#54=DIRECTION('',(0.,1.,0.));#55=CIRCLE('',#56,1.);"
            "#56=AXIS2_PLACEMENT_2D('',#11,$);#57=%s;#60=VERTEX_POINT('',#10);#61=VERTEX_POINT('',#50);"
            "#62=EDGE_CURVE('',#60,#61,#57,.T.);#63=EDGE_CURVE('',#60,#61,$,.T.);#64=ORIENTED_EDGE('',*,*,#62,.T.);"
            "#65=ORIENTED_EDGE('',*,*,#63,.F.);#66=EDGE_LOOP('',(#64,#65));#67=FACE_BOUND('',#66,.T.);"
            "#68=ADVANCED_FACE('',(#67),#27,.T.);",
            cases[i].curve);
        assert_near(number_of(only_body(replaced(step_with(records.at), "(#22,#23,#24,#25)", "(#68)")), "area"),
                    cases[i].area, 1e-4);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sample_is_an_assembly_of_named_parts),
        cmocka_unit_test(text_may_be_laid_out_in_any_way),
        cmocka_unit_test(names_are_decoded),
        cmocka_unit_test(parts_are_placed_in_the_unit_of_the_top_product),
        cmocka_unit_test(a_mapped_item_places_a_part_once),
        cmocka_unit_test(a_surface_model_is_a_body_and_a_construction_is_none),
        cmocka_unit_test(what_is_not_read_is_named),
        cmocka_unit_test(faults_get_a_line_and_spare_the_rest),
        cmocka_unit_test(a_file_cut_anywhere_says_so),
        cmocka_unit_test(circles_and_explosions_of_usages_end_quickly),
        cmocka_unit_test(every_kind_of_curve_bounds_its_area),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
