/* Cut files, from their bytes to records and messages. Expected values are those that the drawings were built with. */
#include "support/support.h"

#include "model/outline.h"

#include <stdarg.h>
#include <stdio.h>

#define QUARTER 0.41421356237309505 /* the bulge of a quarter circle */

/* Tags are written on one line, with a blank for each line end. */
static const char *tags(const char *format, ...) PRINTF_LIKE(1);
static const char *tags(const char *format, ...) {
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    for (char *at = strchr(line, ' '); at; at = strchr(at, ' ')) {
        *at = '\n';
    }
    return pool_string(test_pool(), line);
}

typedef const char *string;

static const char *concatenated(const string *pieces, uint32_t count) {
    text all = new_text();
    for (uint32_t i = 0; i < count; i++) {
        text_add(&all, pieces[i]);
    }
    return all.at;
}
#define ALL(...) concatenated(LIST(string, __VA_ARGS__))

static const char *line3(vec3 a, vec3 b) {
    return tags("0 LINE 10 %.9f 20 %.9f 30 %.9f 11 %.9f 21 %.9f 31 %.9f ", a.x, a.y, a.z, b.x, b.y, b.z);
}
static const char *line(double x, double y, double to_x, double to_y) {
    return line3((vec3){x, y, 0}, (vec3){to_x, to_y, 0});
}
static const char *circle(double x, double y, double radius) {
    return tags("0 CIRCLE 10 %.9f 20 %.9f 40 %.9f ", x, y, radius);
}
static const char *loose_box(double x, double y, double to_x, double to_y) {
    return ALL(line(x, y, to_x, y), line(to_x, to_y, to_x, y), line(to_x, to_y, x, to_y), line(x, y, x, to_y));
}
static const char *closed_box(double x, double y, double to_x, double to_y) {
    return tags("0 LWPOLYLINE 70 1 10 %g 20 %g 10 %g 20 %g 10 %g 20 %g 10 %g 20 %g ", x, y, to_x, y, to_x, to_y, x,
                to_y);
}

static outcome read_flat(const char *entities) {
    return read_with(drawing_with("", "", entities), "flat format=json");
}

static const value *only_part(const char *entities, const char *type, double area, const char *message) {
    outcome o = read_flat(entities);
    assert_string_equal(types_of(&o), type);
    assert_near(number_of(o.bodies.at[0], "area"), area, 3e-4 * area);
    assert_contains(o.messages.at, message);
    assert_true(*message || o.messages.length == 0);
    return o.bodies.at[0];
}

static void the_sample_has_the_parts_it_was_drawn_with(void **state) {
    text file = load(SAMPLE("cut-file.dxf"));
    outcome o = read_with(file, "flat format=json");
    assert_string_equal(types_of(&o), "rectangle outline circle circle");
    assert_string_equal(o.messages.at, "");
    const value *plate = o.bodies.at[0];
    assert_at(vector_of(plate, "center"), ((vec3){60, 40, 0}), 0);
    assert_true(number_of(plate, "length") == 120 && number_of(plate, "corner_radius") == 8);
    assert_near(number_of(plate, "area"), 9600 - 64 * (4 - PI) - 4 * PI * 3.3 * 3.3 - 300 - 25 * PI, 1e-5);
    assert_near(number_of(plate, "cut_length"), 336 + 16 * PI + 4 * PI * 6.6 + 60 + 10 * PI, 1e-6);
    assert_string_equal(text_of(item_of(plate, "cutouts")->last, "type"), "slot");
    assert_int_equal(item_count(item_of(o.bodies.at[1], "profile")), 7);
    assert_string_equal(text_of(o.bodies.at[2], "entity"), "CIRCLE");
    assert_near(number_of(read_with(file, "flat format=json units=cm").bodies.at[0], "width"), 8, 1e-12);
    assert_string_equal(types_of((outcome[]){read_with(binary_dxf(file, 2), "flat format=json")}), types_of(&o));
    assert_contains(read_with(file, "").messages.at, "2D drawing with 30 curves, and --flat");
}

/* One edge in `plane`, either way round: as a LINE, an ARC seen from either side, or a polyline. */
static const char *edge_entity(edge2 e, const affine *plane) {
    e = uniform(0, 1) < 0.5 ? edge2_reversed(e) : e;
    bool is_polyline = uniform(0, 1) < 0.3;
    if (e.bulge == 0 && !is_polyline) {
        return line3(map_flat(plane, e.from), map_flat(plane, e.to));
    }
    affine ocs = frame_about(ZERO3, scale(plane->z, e.bulge < 0 ? -1 : 1));
    vec3 a = point_in(&ocs, map_flat(plane, e.from));
    vec3 b = point_in(&ocs, map_flat(plane, e.to));
    const char *normal = tags("210 %.17g 220 %.17g 230 %.17g ", ocs.z.x, ocs.z.y, ocs.z.z);
    double bulge = fabs(e.bulge);
    if (is_polyline) {
        return ALL(
            tags("0 LWPOLYLINE 38 %.9f 10 %.9f 20 %.9f 42 %.12f 10 %.9f 20 %.9f ", a.z, a.x, a.y, bulge, b.x, b.y),
            normal);
    }
    vec2 c = add2(flatten(midpoint(a, b)), scale2(left_of2(flatten(sub(b, a))), (1 / bulge - bulge) / 4));
    return ALL(tags("0 ARC 10 %.9f 20 %.9f 30 %.9f 40 %.9f 50 %.9f 51 %.9f ", c.x, c.y, a.z, distance2(c, flatten(a)),
                    heading(sub2(flatten(a), c)) / DEGREE, heading(sub2(flatten(b), c)) / DEGREE),
               normal);
}

typedef ARRAY(const char *) entity_list;

/* Each edge in two pieces, which may overlap, stop short of each other, or be drawn twice. */
static void draw_badly(entity_list *list, const outline_corner *corners, uint32_t count, const affine *plane) {
    outline loop = {(outline_corner *)corners, count, count};
    for (uint32_t i = 0; i < count; i++) {
        edge2 e = outline_edge(&loop, i);
        double cut = uniform(0.3, 0.6);
        const double overlaps[] = {0, 0.2, -1e-3 / edge2_length(e)};
        PUSH(test_pool(), *list, edge_entity(edge2_part(e, 0, cut + overlaps[(int)uniform(0, 3)]), plane));
        for (int copies = uniform(0, 1) < 0.2 ? 2 : 1; copies--;) {
            PUSH(test_pool(), *list, edge_entity(edge2_part(e, cut, 1), plane));
        }
    }
}

static void order_direction_pose_and_sloppiness_change_nothing(void **state) {
    for (int round = 0; round < 150; round++) {
        double a = uniform(60, 90);
        double b = uniform(25, 50);
        double r = uniform(2, 9);
        affine plane =
            round % 3 ? frame_from((vec3){500, -70, 3}, UNIT_Z, (vec3){uniform(-1, 1), 1, 0}) : random_pose(500);
        entity_list list = {0};
        draw_badly(&list,
                   LIST(outline_corner, {{r - a, -b}, 0}, {{a - r, -b}, QUARTER}, {{a, r - b}, 0},
                        {{a, b - r}, QUARTER}, {{a - r, b}, 0}, {{r - a, b}, QUARTER}, {{-a, b - r}, 0},
                        {{-a, r - b}, QUARTER}),
                   &plane);
        draw_badly(&list, LIST(outline_corner, {{0, -r}, 0}, {{30, -r}, 1}, {{30, r}, 0}, {{0, r}, 1}), &plane);
        draw_badly(&list, LIST(outline_corner, {{-40, r}, -1}, {{-40, -r}, -1}), &plane);
        text entities = new_text();
        while (list.count) {
            const char **next = &list.at[(uint32_t)uniform(0, list.count)];
            text_add(&entities, *next);
            *next = list.at[--list.count];
        }
        outcome o = read_flat(entities.at);
        assert_string_equal(types_of(&o), "rectangle");
        const value *part = o.bodies.at[0];
        assert_at(vector_of(part, "center"), plane.origin, 1e-3);
        assert_near(fabs(dot(vector_of(part, "axis"), plane.z)), 1, 1e-9);
        assert_near(number_of(part, "corner_radius"), r, 5e-3);
        assert_near(number_of(part, "area"), 4 * a * b - (4 + PI) * r * r - 60 * r, 0.1);
        assert_near(number_of(part, "cut_length"), 4 * (a + b) + (6 * PI - 8) * r + 60, 0.01);
        FOR_ITEMS (cutout, item_of(part, "cutouts")) {
            assert_string_equal(text_of(cutout, "type"), number_of(cutout, "length") > 30 ? "slot" : "circle");
        }
        assert_null(strstr(o.messages.at, "nothing"));
    }
}

static void splines_and_ellipses_are_named_by_their_shape(void **state) {
    const double k = 5.5228475;
    const char *cubics =
        tags("0 SPLINE 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 2 40 2 40 2 40 3 40 3 40 3 40 4 40 4 40 4 40 4 "
             "10 10 20 0 10 10 20 %f 10 %f 20 10 10 0 20 10 10 %f 20 10 10 -10 20 %f 10 -10 20 0 "
             "10 -10 20 %f 10 %f 20 -10 10 0 20 -10 10 %f 20 -10 10 10 20 %f 10 10 20 0 ",
             k, k, -k, k, -k, -k, k, -k);
    assert_near(number_of(only_part(cubics, "circle", 100 * PI, ""), "radius"), 10, 3e-3);
    only_part(ALL(cubics, circle(0, 0, 10)), "circle", 100 * PI, "1 curve is drawn again");
    const char *rational = tags("0 SPLINE 71 2 10 10 20 0 41 1 10 10 20 10 41 0.70710678118 10 0 20 10 41 1 ");
    const value *quadrant = only_part(ALL(rational, line(0, 0, 10, 0), line(0, 0, 0, 10)), "outline", 25 * PI, "");
    assert_int_equal(item_count(item_of(quadrant, "profile")), 3);
    text fitted = new_text();
    text_add(&fitted, tags("0 SPLINE 70 1 "));
    for (int i = 0; i < 24; i++) {
        text_add(&fitted, tags("11 %f 21 %f ", 10 * cos(i * TURN / 24), 10 * sin(i * TURN / 24)));
    }
    only_part(fitted.at, "circle", 100 * PI, "");
    /* A cubic whose upright handles are 2 long, on a chord of 6, encloses 0.6 of their product. */
    only_part(ALL(tags("0 SPLINE 12 0 22 1 13 0 23 -1 11 0 21 0 11 6 21 0 "), line(0, 0, 6, 0)), "outline", 7.2, "");
    const value *ellipse =
        only_part(tags("0 ELLIPSE 10 5 20 5 11 30 21 40 40 0.2 41 0 42 6.283185 "), "ellipse", 500 * PI, "");
    assert_at(vector_of(ellipse, "x_axis"), ((vec3){0.6, 0.8, 0}), 1e-6);
    only_part(ALL(tags("0 ELLIPSE 11 50 40 0.2 41 0 42 3.14159265359 "), line(-50, 0, 50, 0)), "outline", 250 * PI, "");
}

static void old_polylines_leave_out_their_frames(void **state) {
    const char *vertices = tags("0 VERTEX 10 99 20 99 70 16 0 VERTEX 10 0 20 0 0 VERTEX 10 8 20 0 42 %s 0 VERTEX 10 8 "
                                "20 6 0 VERTEX 10 0 20 6 0 SEQEND ",
                                "2");
    double swept = 4 * atan(2);
    only_part(ALL(tags("0 POLYLINE 70 5 "), vertices), "outline", 48 + 3.75 * 3.75 * (swept - sin(swept)) / 2, "");
    only_part(ALL(tags("0 POLYLINE 70 9 "), vertices), "rectangle", 48, "");
}

static void blocks_are_placed_stretched_and_named(void **state) {
    const char *blocks = ALL(tags("0 BLOCK 2 DISC "), circle(0, 0, 5), tags("0 ENDBLK 0 BLOCK 2 *X1 "),
                             circle(0, 0, 99), tags("0 ENDBLK "));
    outcome o = read_with(drawing_with("", blocks,
                                       tags("0 INSERT 2 DISC 8 A 41 -1 70 2 44 20 0 ATTRIB 1 washer 2 NAME 0 SEQEND "
                                            "0 INSERT 2 DISC 20 50 41 3 50 90 0 INSERT 2 *X1 ")),
                          "flat format=json");
    assert_string_equal(types_of(&o), "circle circle ellipse");
    assert_string_equal(
        ALL(text_of(o.bodies.at[1], "name"), text_of(o.bodies.at[1], "layer"), text_of(o.bodies.at[1], "block")),
        "washerADISC");
    assert_near(number_of(o.bodies.at[2], "length"), 30, 1e-3);
    assert_at(vector_of(o.bodies.at[2], "x_axis"), UNIT_Y, 1e-6);
}

static void what_is_not_cut_is_counted(void **state) {
    text file = new_text();
    text_add(&file, tags("0 SECTION 2 TABLES 0 LTYPE 2 STRICH 49 5 49 -2 0 LTYPE 2 DOTLESS 0 LAYER 2 AXES 6 STRICH "
                         "0 LAYER 2 OFF 62 -1 0 ENDSEC "));
    const char *ring = circle(0, 0, 5);
    const char *blocks = ALL(tags("0 BLOCK 2 B "), ring, ring, tags("6 BYBLOCK 0 ENDBLK "));
    const char *entities =
        ALL(circle(0, 0, 9), tags("8 AXES 6 DOTLESS "), ring, tags("8 AXES "), ring, tags("6 Hidden2 "), ring,
            tags("8 OFF "), ring, tags("8 DEFPOINTS "), ring, tags("8 DXFPRIM_DIMS "), ring, tags("67 1 "),
            tags("0 INSERT 2 B 8 AXES "), line(1, 1, 1, 1), closed_box(2, 2, 3, 2));
    text_add(&file, drawing_with("", blocks, entities).at);
    outcome o = read_with(file, "flat format=json");
    assert_true(o.bodies.count == 1 && item_count(item_of(o.bodies.at[0], "cutouts")) == 0);
    assert_contains(o.messages.at,
                    "6 curves are not cut: 4 dashed, 1 on layers that are frozen or off, 1 on Defpoints");
    assert_contains(o.messages.at, "2 curves are left out for having no length or area");
}

static void layers_are_chosen_before_joining(void **state) {
    text file = drawing_with("", "", ALL(closed_box(0, 0, 50, 30), tags("8 SHEET "), circle(9, 9, 5), tags("8 CUT ")));
    assert_string_equal(types_of((outcome[]){read_with(file, "flat format=json layer=cut")}), "circle");
    assert_string_equal(types_of((outcome[]){read_with(file, "flat format=json skip-layer=SHEET")}), "circle");
    assert_contains(read_with(file, "flat format=json layer=NONE").messages.at, "chosen types and layers");
}

static void a_gap_is_placed_and_its_tolerance_closes_it(void **state) {
    text file = drawing_with("", "",
                             ALL(line(0, 0, 99.6, 0), line(100, 0.13, 100, 50), line(100, 50, 0, 50), line(0, 50, 0, 0),
                                 line(7, 7, 7.2, 7)));
    outcome o = read_with(file, "flat format=html");
    assert_contains(o.messages.at, "5 curves close nothing, and are left out; the narrowest gap is 0.42 wide, at "
                                   "(99.8, 0.065), and --tolerance 0.43");
    assert_string_equal(types_of(&o), "open_curves");
    assert_null(item_of(o.bodies.at[0], "index"));
    assert_at(vector_of(first_item(item_of(o.bodies.at[0], "gaps")), "center"), ((vec3){99.8, 0.065, 0}), 1e-9);
    assert_at(first_item(item_of(first_item(item_of(o.bodies.at[0], "paths")), "point"))->vector, ZERO3, 0);
    o = read_with(file, "flat format=json tolerance=0.43");
    assert_string_equal(types_of(&o), "rectangle");
    assert_near(number_of(o.bodies.at[0], "area"), 5000, 1e-6);
}

static void only_the_outer_boundary_is_a_loop(void **state) {
    const char *bends = ALL(line(20, 0, 20, 50), line(20, 9, 100, 9));
    only_part(ALL(loose_box(0, 0, 100, 50), bends), "rectangle", 5000, "2 curves are left out for lying within");
    only_part(ALL(closed_box(0, 0, 100, 50), bends), "rectangle", 5000, "2 curves are left out for lying within");
    only_part(ALL(loose_box(0, 0, 100, 50), loose_box(40, 20, 60, 30), line(50, 0, 50, 20), line(50, 30, 50, 50)),
              "rectangle", 4800, "2 curves");
    only_part(ALL(line(-5, 0, 100, 0), line(100, 0, 100, 50), line(100, 50, 0, 50), line(0, 50, 0, 0.005)), "rectangle",
              5000, "");
    only_part(ALL(loose_box(0, 0, 100, 50), loose_box(100, 10, 110, 20)), "outline", 5100, "within");
    outcome o =
        read_flat(ALL(loose_box(0, 0, 9, 9), loose_box(9, 9, 20, 20), line(20, 15, 30, 15), loose_box(30, 9, 40, 20)));
    assert_string_equal(types_of(&o), "rectangle rectangle rectangle");
    /* An arc that leaves a side along its tangent is inside it. */
    only_part(ALL(loose_box(0, 0, 100, 50), tags("0 ARC 10 10 20 10 40 10 50 180 51 270 ")), "rectangle", 5000,
              "1 curve");
}

static void loops_nest_touch_and_cross(void **state) {
    outcome o =
        read_flat(ALL(circle(0, 0, 10), circle(0, 0, 40), circle(0, 0, 20), circle(0, 0, 30), circle(0, 0, 30)));
    assert_string_equal(types_of(&o), "circle circle");
    assert_near(number_of(o.bodies.at[0], "area"), 700 * PI, 1e-4);
    assert_near(number_of(o.bodies.at[1], "area"), 300 * PI, 1e-4);
    o = read_flat(ALL(closed_box(0, 0, 9, 9), closed_box(9, 2, 20, 9), circle(25, 5, 5), circle(35, 5, 5)));
    assert_string_equal(ALL(types_of(&o), o.messages.at), "rectangle rectangle circle circle");
    only_part(ALL(closed_box(0, 0, 100, 50), circle(5, 5, 5)), "rectangle", 5000 - 25 * PI, "");
    o = read_flat(ALL(closed_box(0, 0, 100, 50), circle(97, 20, 5)));
    assert_string_equal(types_of(&o), "rectangle circle");
    assert_contains(o.messages.at, "cross each other or themselves in 1 place, first at (100, ");
    assert_contains(read_flat(tags("0 LWPOLYLINE 70 1 10 0 20 0 10 30 20 30 10 30 20 0 10 0 20 10 ")).messages.at,
                    "at (7.5, 7.5)");
}

static void a_paper_frame_is_left_out_but_a_plate_of_its_size_is_not(void **state) {
    const char *part = ALL(closed_box(20, 20, 90, 60), circle(50, 40, 5));
    only_part(ALL(loose_box(0, 0, 297, 210), closed_box(10, 10, 287, 200), part), "rectangle", 2800 - 25 * PI,
              "a paper frame of 297 x 210");
    only_part(ALL(closed_box(0, 0, 297, 210), circle(50, 40, 5)), "rectangle", 297 * 210 - 25 * PI, "");
    assert_string_equal(types_of((outcome[]){read_flat(ALL(closed_box(0, 0, 300, 200), part))}), "rectangle circle");
}

static void planes_are_kept_apart(void **state) {
    outcome o = read_flat(
        ALL(loose_box(0, 0, 100, 50), circle(20, 20, 5), tags("30 8 "), circle(20, 20, 5), tags("210 1 230 0 ")));
    assert_string_equal(types_of(&o), "rectangle circle circle");
    assert_at(vector_of(o.bodies.at[1], "center"), ((vec3){20, 20, 8}), 0);
    assert_at(vector_of(o.bodies.at[2], "axis"), UNIT_X, 0);
    only_part(ALL(loose_box(0, 0, 100, 50), line3(ZERO3, (vec3){0, 9, 9})), "rectangle", 5000,
              "1 curve is left out of a figure that is not flat");
    o = read_flat(ALL(line3(ZERO3, UNIT_X), line3(ZERO3, UNIT_Y), line3(ZERO3, UNIT_Z), line3(UNIT_X, UNIT_Z)));
    assert_contains(o.messages.at, "4 curves are left out of a figure that is not flat");
}

static void bad_curves_are_errors_and_the_rest_is_read(void **state) {
    static const char *const cases[][2] = {
        {"0 SPLINE 71 1 40 0 40 5 40 2 40 9 10 0 10 1 ", "its knots must rise"},
        {"0 SPLINE 71 1 40 0 10 0 10 1 ", "its knots must rise"},
        {"0 SPLINE 71 99 10 0 10 1 ", "its degree"},
        {"0 SPLINE 71 1 10 0 41 1 10 1 41 -1 ", "positive weight"},
        {"0 SPLINE ", "neither control points nor fit points"},
        {"0 LINE 10 x ", "LINE is skipped: group 10"},
        {"0 LWPOLYLINE 10 0 10 1 20 1 ", "lacks a coordinate"},
        {"0 CIRCLE 10 9e29 40 9e29 ", "beyond the limit of 1e30"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *entities = ALL(tags("%s", cases[i][0]), circle(0, 0, 5));
        only_part(entities, "circle", 25 * PI, cases[i][1]);
        assert_int_equal(read_flat(entities).status, DXFPRIM_BAD_INPUT);
    }
}

static void a_pile_of_curves_names_its_limit(void **state) {
    text pile = new_text();
    for (int i = 0; i < 1300; i++) {
        text_add(&pile, line(i, 0, 2000 + i, 0));
    }
    outcome o = read_flat(pile.at);
    assert_int_equal(o.status, DXFPRIM_BAD_INPUT);
    assert_contains(o.messages.at, "so many curves cross or lie on each other");
}

static void a_rib_too_low_to_change_the_name_stays_in_the_profile(void **state) {
    const char *panel =
        tags("0 LWPOLYLINE 70 1 10 0 20 0 10 40 20 0 10 41 20 0.1 10 42 20 0 10 900 20 0 10 900 20 900 10 0 20 900 ");
    const value *part = only_part(panel, "rectangle", 810000, "");
    assert_near(number_of(part, "deviation"), 0.1, 1e-9);
    assert_int_equal(item_count(item_of(part, "profile")), 7);
}

static void a_radius_counts_among_the_files_digits(void **state) {
    const value *disc = only_part(circle(100.25, 30.75, 3.175), "circle", PI * 3.175 * 3.175, "");
    assert_true(number_of(disc, "uncertainty") < 0.001);
}

static void an_outline_drawn_twice_a_hair_apart_is_one_part(void **state) {
    const vec2 corners[] = {{0, 0}, {100, 0}, {100, 50}, {0, 50}};
    for (int round = 0; round < 100; round++) {
        text entities = new_text();
        for (int i = 0; i < 8; i++) {
            vec2 from = add2(corners[i % 4], polar(2e-3, uniform(0, TURN)));
            vec2 to = add2(corners[(i + 1) % 4], polar(2e-3, uniform(0, TURN)));
            text_add(&entities, tags("0 LWPOLYLINE 10 %.9f 20 %.9f 10 %.9f 20 %.9f 10 %.9f 20 %.9f ", from.x, from.y,
                                     (from.x + to.x) / 2 + uniform(-2e-3, 2e-3),
                                     (from.y + to.y) / 2 + uniform(-2e-3, 2e-3), to.x, to.y));
        }
        outcome o = read_flat(entities.at);
        assert_string_equal(types_of(&o), "rectangle");
        assert_near(number_of(o.bodies.at[0], "cut_length"), 300, 0.1);
    }
}

static void a_tiny_twist_does_not_lose_the_loop(void **state) {
    const char *rest =
        ALL(line(0, 0, 50, 0), line(50.1, 0, 100, 0), line(100, 0, 100, 50), line(100, 50, 0, 50), line(0, 50, 0, 0));
    const char *zigzag = tags("0 LWPOLYLINE 10 50 20 0 10 50.02 20 0.004 10 50.08 20 -0.004 10 50.1 20 0 ");
    only_part(ALL(rest, line(50, 0, 50.1, 0), zigzag), "rectangle", 5000, "1 curve is left out");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sample_has_the_parts_it_was_drawn_with),
        cmocka_unit_test(order_direction_pose_and_sloppiness_change_nothing),
        cmocka_unit_test(splines_and_ellipses_are_named_by_their_shape),
        cmocka_unit_test(old_polylines_leave_out_their_frames),
        cmocka_unit_test(blocks_are_placed_stretched_and_named),
        cmocka_unit_test(what_is_not_cut_is_counted),
        cmocka_unit_test(layers_are_chosen_before_joining),
        cmocka_unit_test(a_gap_is_placed_and_its_tolerance_closes_it),
        cmocka_unit_test(only_the_outer_boundary_is_a_loop),
        cmocka_unit_test(loops_nest_touch_and_cross),
        cmocka_unit_test(a_paper_frame_is_left_out_but_a_plate_of_its_size_is_not),
        cmocka_unit_test(planes_are_kept_apart),
        cmocka_unit_test(bad_curves_are_errors_and_the_rest_is_read),
        cmocka_unit_test(a_pile_of_curves_names_its_limit),
        cmocka_unit_test(a_rib_too_low_to_change_the_name_stays_in_the_profile),
        cmocka_unit_test(a_radius_counts_among_the_files_digits),
        cmocka_unit_test(an_outline_drawn_twice_a_hair_apart_is_one_part),
        cmocka_unit_test(a_tiny_twist_does_not_lose_the_loop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
