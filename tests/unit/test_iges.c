/* IGES written here entity by entity, and by Open CASCADE in tests/data. */
#include "read/brep/grid.h"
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

/* Each was cut by planes and joined again. The cone's neighbours divide a nearly straight hyperbola differently. */
static void primitives_in_many_faces_are_named(void **state) {
    expect_body(load(DATA("split/sphere.igs")), "sphere", 4 * PI * pow(8.5735986, 3) / 3);
    expect_body(load(DATA("split/cone.igs")), "cone", PI * square(13.539665) * 6.6216502 / 3);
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

static void a_face_may_lie_beyond_the_apex_of_its_cone(void **state) {
    text file = IGES({.parameters = "144,3,1,1,9,13;"}, {.parameters = "194,5,7,2.,45.;"},
                     {.parameters = "116,0.,0.,0.;"}, {.parameters = "123,0.,0.,1.;"},
                     {.parameters = "142,0,3,0,11,2;"}, {.parameters = "100,-3.,0.,0.,1.,0.,1.,0.;"},
                     {.parameters = "142,0,3,0,15,2;"}, {.parameters = "100,-5.,0.,0.,3.,0.,3.,0.;"});
    expect_body(file, "cone", 26 * PI / 3);
    outcome astray = read_with(replaced(file, "194,5,7,2.,45.", "194,5,7,9.,15."), "");
    assert_contains(astray.messages.at, "do not bound a part of its surface");
    assert_string_equal(types_of(&astray), "other");
}

/* The wall of a square tube, 2 wide and 3 high, as one spline that is closed in u. */
#define SQUARE_WALL(range)                                                                         \
    {                                                                                              \
        .parameters = "128,4,1,1,1,1,0,1,1,0,0,0,1,2,3,4,4,0,0,1,1,1,1,1,1,1,1,1,1,1,1,"           \
                      "0,0,0,2,0,0,2,2,0,0,2,0,0,0,0,0,0,3,2,0,3,2,2,3,0,2,3,0,0,3," range ",0,1;" \
    }

static void a_spline_is_used_over_the_range_that_it_states(void **state) {
    assert_near(number_of(only_body(IGES(SQUARE_WALL("3.25,4.00"))), "area"), 4.5, 1e-6);
    assert_near(number_of(only_body(IGES(SQUARE_WALL("3.25,4.75"))), "area"), 9, 0.2);  /* round the seam */
    assert_near(number_of(only_body(IGES(SQUARE_WALL("1.00,1.00"))), "area"), 24, 0.5); /* rounded to nothing */
}

/* A ramp between radii 7 and 7.4 that rises 1.2 in each of its two turns. */
static void a_point_is_found_on_the_right_turn_of_a_thread(void **state) {
    enum { STEPS = 200 };
    vec3 points[2 * STEPS];
    double knots[STEPS + 2];
    for (int i = 0; i < 2 * STEPS; i++) {
        double turns = 2.0 * (i % STEPS) / STEPS;
        vec2 around = polar(i < STEPS ? 7 : 7.4, TURN * turns);
        points[i] = (vec3){around.x, around.y, 1.2 * turns};
        knots[i % (STEPS + 2)] = clamp(i % (STEPS + 2) - 1, 0, STEPS - 1);
    }
    parametric ramp = parametric_of_spline(
        (nurbs){{1, STEPS, knots, false}, {1, 2, (const double[]){0, 0, 1, 1}, false}, points, NULL});
    ramp.high.x = 187; /* so that the seeds of one turn fall between those of the other */
    surface_grid grid = grid_create(test_pool(), &ramp, NULL, 0);
    for (int i = 0; i < 187; i++) {
        vec3 p = parametric_point(&ramp, (vec2){i + 0.5, 0.5});
        double miss = 0;
        vec3 foot;
        assert_at(grid_point(&grid, grid_locate(&grid, p, NULL, &miss, &foot)), p, 1e-3);
    }
}

/* The wall is lower than its chords bow, so each point of a rim is near both rims. */
static void a_thin_disc_is_sewn_rim_to_rim(void **state) {
    text file = IGES({.parameters = "122,3,2.,0.,.004;"}, {.parameters = "100,0.,0.,0.,2.,0.,2.,0.;"},
                     {"108,0.,0.,1.,0.,7;", 0, 1}, {.parameters = "100,0.,0.,0.,1.2,1.6,1.2,1.6;"},
                     {"108,0.,0.,1.,.004,11;", 0, 1}, {.parameters = "100,.004,0.,0.,-1.6,1.2,-1.6,1.2;"});
    expect_body(file, "cylinder", 0.016 * PI);
    assert_true(number_of(only_body(file), "closed") == 1);
}

/* A tetrahedron of four planes. One face has a corner of its own, further off than points are welded. */
static void a_slit_between_loose_faces_is_closed(void **state) {
    text file = IGES({"108,0,0,1,0,3;", 0, 1}, {"106,2,5,0,0,0,5,-0.012,0,10,0,0,0,10,0,0,0,0;", 0, 12},
                     {"108,0,1,0,0,7;", 0, 1}, {"106,2,4,0,0,0,10,0,0,0,0,10,0,0,0;", 0, 12}, {"108,1,0,0,0,11;", 0, 1},
                     {"106,2,4,0,0,0,0,10,0,0,0,10,0,0,0;", 0, 12}, {"108,1,1,1,10,15;", 0, 1},
                     {"106,2,4,10,0,0,0,10,0,0,0,10,10,0,0;", 0, 12});
    assert_true(number_of(only_body(file), "closed") == 1);
    assert_near(number_of(only_body(file), "volume"), (50 + 10 * 0.012 / 2) * 10 / 3, 1e-6);
    assert_true(number_of(only_body(replaced(file, "-0.012", "-0.500")), "closed") == 0);
}

/* The wide spline beside it sets how near points must be to count as one. */
static void a_narrow_fillet_is_not_welded_shut(void **state) {
    outcome o = read_with(IGES({.parameters = "122,3,.5,0.,100.;"}, {.parameters = "100,0.,0.,0.,.5,0.,0.,.5;"},
                               {.parameters = "128,2,1,2,1,0,0,1,0,0,0,0,0,1,1,1,0,0,1,1,1,1,1,1,1,1,"
                                              "9,0,0,99,9,0,199,0,0,9,0,99,99,9,99,199,0,99,0,1,0,1;"}),
                          "");
    assert_string_equal(types_of(&o), "other other");
    assert_near(number_of(o.bodies.at[0], "area"), 25 * PI, 0.05);
}

/* A bar whose four long sides are each three faces, as a union leaves them. */
static void faces_in_one_plane_are_one_flat_face(void **state) {
    const double x[4] = {0.015, 0.4, 1.2, 1.585};
    const vec2 section[5] = {{0, 0.015}, {0.8, 0.015}, {0.8, 0.285}, {0, 0.285}, {0, 0.015}};
    ARRAY(entity) faces = {0};
    for (int i = 0; i < 14; i++) {
        bool is_end = i >= 12;
        vec3 corners[4];
        for (int k = 0; k < 4; k++) {
            vec2 at = section[is_end ? k : i % 4 + k / 2];
            corners[k] = (vec3){x[is_end ? 3 * (i - 12) : i / 4 + (k == 1 || k == 2)], at.x, at.y};
        }
        vec3 normal = unit(polygon_normal(corners, 4));
        text plane = new_text();
        text edge = new_text();
        text_format(&plane, "108,%g,%g,%g,%g,%d;", normal.x, normal.y, normal.z, dot(normal, corners[0]), 4 * i + 3);
        text_add(&edge, "106,2,5");
        for (int k = 0; k < 5; k++) {
            text_format(&edge, ",%g,%g,%g%s", corners[k % 4].x, corners[k % 4].y, corners[k % 4].z, k == 4 ? ";" : "");
        }
        PUSH(test_pool(), faces, (entity){plane.at, 0, 1});
        PUSH(test_pool(), faces, (entity){edge.at, 0, 12});
    }
    expect_body(iges_with(",,;", faces.at, faces.count), "box", 1.57 * 0.8 * 0.27);
}

/* Two sectors of one frustum, split at ever smaller angles. */
static void a_cone_in_narrow_sectors_is_one_cone(void **state) {
    for (int degrees = 64; degrees > 0; degrees /= 2) {
        text first = new_text();
        text second = new_text();
        text_format(&first, "120,5,7,0.,%.9f;", degrees * DEGREE);
        text_format(&second, "120,5,7,%.9f,6.283185307;", degrees * DEGREE);
        expect_body(IGES({.parameters = first.at}, {.parameters = second.at}, {.parameters = "110,0.,0.,0.,0.,0.,1.;"},
                         {.parameters = "110,27.,0.,0.,5.,0.,49.;"}),
                    "cone", PI * 49 * (27 * 27 + 27 * 5 + 5 * 5) / 3);
    }
}

/* Each is a wall and two caps, and the caps between them coincide. The walls' rims differ from the caps' by rounding.
 */
static void stacked_cylinders_of_loose_faces_stay_apart(void **state) {
    const entity wall = {.parameters = "100,0.,0.,0.,2.,0.,2.,0.;"};
    const entity cap = {.parameters = "100,0.,0.,0.,2.00000001,0.,2.00000001,0.;"};
    outcome o = read_with(
        IGES({.parameters = "122,13,2.,0.,5.;"}, {"108,0.,0.,1.,0.,15;", 17, 1}, {"108,0.,0.,1.,0.,15;", 0, 1},
             {"122,13,2.,0.,3.;", 17, 0}, {"108,0.,0.,1.,0.,15;", 19, 1}, {"108,0.,0.,1.,0.,15;", 17, 1}, wall, cap,
             {.parameters = "124,1,0,0,0,0,1,0,0,0,0,1,5;"}, {.parameters = "124,1,0,0,0,0,1,0,0,0,0,1,8;"}),
        "");
    assert_string_equal(types_of(&o), "cylinder cylinder");
    assert_near(number_of(o.bodies.at[0], "height"), 5, 1e-6);
    assert_near(number_of(o.bodies.at[1], "height"), 3, 1e-6);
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

static void a_pole_is_one_point_wherever_the_sphere_is(void **state) {
    expect_body(IGES({.parameters = "158,20.,150.,0.,100.;"}), "sphere", 32000 * PI / 3);
}

/* The polygon has 8 sides, and the arc is of a circle with radius 10, from 3 below its centre to 3 above. */
static void swept_solids_are_measured_from_their_surfaces(void **state) {
    expect_body(IGES({.parameters = "164,3,5.;"}, {"106,1,9,0,2,1,1,2,-1,2,-2,1,-2,-1,-1,-2,1,-2,2,-1,2,1;", 0, 63}),
                "other", 70);
    const value *zone = only_body(IGES({.parameters = "162,3,1.,0.,0.,0.,.0,1.,0.;"},
                                       {.parameters = "100,0.,0.,0.,9.539392014,-3.,9.539392014,3.;"}));
    assert_at(vector_of(zone, "size"), ((vec3){20, 20, 6}), 1e-6);
    assert_near(number_of(zone, "area"), 302 * PI, 0.01);
    expect_body(IGES({"162,3,.25;", 0, 1}, {"106,2,5,1,0,0,3,0,0,3,0,1,1,0,1,1,0,0;", 0, 12}), "other", 2 * PI);
}

/* A unit cube with one top corner raised by 1, so that its top is twisted though all its edges are straight. */
static void a_twisted_face_is_measured_exactly(void **state) {
#define QUAD(points) {.parameters = "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1," points ",0,1,0,1;"}
    text file = IGES(QUAD("0,0,1,1,0,1,0,1,1,1,1,2"), QUAD("0,0,0,1,0,0,0,1,0,1,1,0"), QUAD("0,0,0,1,0,0,0,0,1,1,0,1"),
                     QUAD("0,0,0,0,1,0,0,0,1,0,1,1"), QUAD("1,0,0,1,1,0,1,0,1,1,1,2"), QUAD("0,1,0,1,1,0,0,1,1,1,1,2"));
    expect_body(file, "other", 1.25);
}

/* Less than a tenth of a degree of a torus's tube, all the way round. */
static void a_sliver_of_a_closed_surface_is_not_the_rest_of_it(void **state) {
    text file = IGES({.parameters = "120,3,5;"}, {.parameters = "110,0.,0.,0.,0.,1.,0.;"},
                     {.parameters = "100,0.,10.,0.,10.,2.,9.997,1.99999775;"});
    assert_near(number_of(only_body(file), "area"), 0.003 * TURN * 9.9985, 1e-4);
}

static void cubics_and_open_conics_bound_their_areas(void **state) {
    static const char *const arches[] = {"112,3,1,2,1,0,1,-1,2,0,0,0,4,-4,0,0,0,0,0,1,0,0,0,0,0,0,0,0,0,0,0;",
                                         "104,1,0,0,0,1,-1,0,-1,0,1,0;"};
    for (size_t i = 0; i < COUNT_OF(arches); i++) {
        text file = IGES({.parameters = "143,0,3,1,5;"}, {.parameters = "108,0,0,1,0;"},
                         {.parameters = "141,0,1,3,2,7,1,0,9,2,0;"}, {.parameters = arches[i]},
                         {.parameters = "110,-1,0,0,1,0,0;"});
        assert_near(number_of(only_body(file), "area"), 4.0 / 3, 1e-6);
    }
}

/* A quarter of a cylinder with radius 2. Its one curve in space does not close. */
static void a_loop_may_be_sound_only_in_parameters(void **state) {
    text file = IGES({.parameters = "144,3,1,0,7;"}, {.parameters = "122,5,2.,0.,5.;"},
                     {.parameters = "100,0.,0.,0.,2.,0.,2.,0.;"}, {.parameters = "142,0,3,9,11,3;"},
                     {"106,1,5,0,0,0,.25,0,.25,1,0,1,0,0;", 0, 63}, {.parameters = "110,2,0,0,2,0,5;"});
    assert_near(number_of(only_body(file), "area"), 5 * PI, 1e-3);
}

static void a_plane_may_have_holes(void **state) {
    text file = IGES({"402,1,1,3,5;", 0, 9}, {"108,0,0,1,0,7;", 0, 1}, {"108,0,0,1,0,9;", 0, -1},
                     {.parameters = "100,0,0,0,5,0,5,0;"}, {.parameters = "100,0,0,0,3,0,3,0;"});
    assert_near(number_of(only_body(file), "area"), 16 * PI, 1e-3);
}

static void definitions_groups_and_instances_each_move_a_part(void **state) {
    const entity shift = {.parameters = "124,1,0,0,1,0,1,0,0,0,0,1,0;"};
    const entity turn = {.parameters = "124,0,-1,0,0,1,0,0,0,0,0,1,0;"};
    text file = IGES({"308,0,1HA,1,3;", 7, 0}, {.parameters = "158,1.;"}, {"408,1,100.,0.,0.,2.;", 9, 0}, shift, turn,
                     {"402,1,5;", 7, 7});
    assert_at(vector_of(only_body(file), "center"), ((vec3){101, 2, 0}), 1e-9);
}

static void loose_faces_keep_the_name_of_their_group_and_their_level(void **state) {
    text file = IGES({"402,1,5,0,1,9;", 0, 1}, {"402,1,7,0,1,11;", 0, 1}, {"108,0,0,1,0,13;", 0, 1},
                     {"108,0,0,1,1,15;", 0, 1}, {"406,1,4HSide;", 0, 15}, {"406,1,3HT\xF6p;", 0, 15},
                     {.parameters = "100,0,0,0,5,0,5,0;"}, {.parameters = "100,1,0,0,5,0,5,0;"});
    outcome o = read_with(file, "");
    assert_string_equal(text_of(o.bodies.at[0], "name"), "Side");
    assert_string_equal(text_of(o.bodies.at[1], "name"), "T\xC3\xB6p");
    file = replaced(file, "406,1,3HT\xF6p; ", "406,1,4HSide;");
    strstr(file.at, "D      7")[-33] = '2'; /* the last column of the second face's level */
    assert_int_equal(read_with(file, "layer=2").bodies.count, 1);
}

static void nothing_vanishes_without_a_word(void **state) {
    text file =
        IGES({"402,1,3;", 0, 1}, {.parameters = "122,5,2.,0.,5.;"}, {.parameters = "100,0.,0.,0.,2.,0.,2.,0.;"});
    expect_body(replaced(file, "00000000D      3", "00010000D      3"), "cylinder", 20 * PI);
    assert_contains(read_with(IGES(BLOCK, {.parameters = "412,1;"}), "").messages.at, "is an array");
    assert_contains(read_with(IGES(BLOCK, {.parameters = "416,7Hleg.igs;"}), "").messages.at, "reference to leg.igs");
}

static void a_header_is_no_dwg_without_its_zero_byte(void **state) {
    text file = binary_stl(box_model(ZERO3, (vec3){1, 2, 3}));
    memcpy(file.at, "AC1000 bracket", 15);
    expect_body(file, "box", 6);
    file.at[6] = '\0';
    assert_contains(read_with(file, "").messages.at, "DWG");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exported_faces_solids_and_splines_are_named),
        cmocka_unit_test(primitives_in_many_faces_are_named),
        cmocka_unit_test(csg_primitives_are_named),
        cmocka_unit_test(swept_surfaces_are_fitted),
        cmocka_unit_test(loose_faces_are_sewn_though_their_edges_differ),
        cmocka_unit_test(a_face_marked_outer_is_the_inside_of_its_loop),
        cmocka_unit_test(a_face_may_lie_beyond_the_apex_of_its_cone),
        cmocka_unit_test(a_spline_is_used_over_the_range_that_it_states),
        cmocka_unit_test(a_point_is_found_on_the_right_turn_of_a_thread),
        cmocka_unit_test(a_thin_disc_is_sewn_rim_to_rim),
        cmocka_unit_test(a_slit_between_loose_faces_is_closed),
        cmocka_unit_test(a_narrow_fillet_is_not_welded_shut),
        cmocka_unit_test(faces_in_one_plane_are_one_flat_face),
        cmocka_unit_test(a_cone_in_narrow_sectors_is_one_cone),
        cmocka_unit_test(stacked_cylinders_of_loose_faces_stay_apart),
        cmocka_unit_test(matrices_chain_and_subfigures_repeat),
        cmocka_unit_test(a_boolean_tree_is_one_other_body),
        cmocka_unit_test(delimiters_line_ends_units_and_scale_are_followed),
        cmocka_unit_test(faults_get_a_line_and_spare_the_rest),
        cmocka_unit_test(a_pole_is_one_point_wherever_the_sphere_is),
        cmocka_unit_test(swept_solids_are_measured_from_their_surfaces),
        cmocka_unit_test(a_twisted_face_is_measured_exactly),
        cmocka_unit_test(a_sliver_of_a_closed_surface_is_not_the_rest_of_it),
        cmocka_unit_test(cubics_and_open_conics_bound_their_areas),
        cmocka_unit_test(a_loop_may_be_sound_only_in_parameters),
        cmocka_unit_test(a_plane_may_have_holes),
        cmocka_unit_test(definitions_groups_and_instances_each_move_a_part),
        cmocka_unit_test(loose_faces_keep_the_name_of_their_group_and_their_level),
        cmocka_unit_test(nothing_vanishes_without_a_word),
        cmocka_unit_test(a_header_is_no_dwg_without_its_zero_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
