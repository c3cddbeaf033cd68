/* Features in the blocks of tests/data/features.scad, whose sizes are taken from that source. */
#include "support/support.h"

typedef struct {
    const char *patterns;
    named_size sizes[4];
} expectation; /* sizes are the first feature's */

#define SIZES(l, w, d)                 \
    {                                  \
        {"length", l}, {"width", w}, { \
            "depth", d                 \
        }                              \
    }
#define BORE(diameter, depth) \
    {"diameter", diameter}, { \
        "depth", depth        \
    }

static const expectation BLOCKS[] = {
    {"through_hole", {BORE(8, 20)}},
    {"blind_hole", {BORE(8, 12)}},
    {"triangular_passage", SIZES(18, 12, 20)},
    {"triangular_pocket", SIZES(18, 12, 7)},
    {"rectangular_passage", SIZES(18, 11, 20)},
    {"rectangular_pocket", SIZES(18, 11, 7)},
    {"hexagonal_passage", SIZES(16, 13.8564, 20)},
    {"hexagonal_pocket", SIZES(16, 13.8564, 7)},
    {"round_end_passage", SIZES(20, 8, 20)},
    {"round_end_pocket", SIZES(20, 8, 7)},
    {"ring_groove", {BORE(20, 6), {"inner_diameter", 12}}},
    {"round_through_slot", SIZES(30, 12, 6)},
    {"triangular_through_slot", SIZES(30, 14, 9)},
    {"rectangular_through_slot", SIZES(30, 9, 7)},
    {"rectangular_blind_slot", SIZES(18, 9, 7)},
    {"round_end_blind_slot", SIZES(17, 10, 7)},
    {"round_bottom_blind_slot", SIZES(17, 18, 5)},
    {"triangular_blind_step", SIZES(14, 10, 7)},
    {"round_blind_step", {{"radius", 12}, {"depth", 7}}},
    {"rectangular_blind_step", SIZES(14, 10, 7)},
    {"rectangular_through_step", SIZES(30, 11, 7)},
    {"slanted_through_step", SIZES(30, 13, 7)},
    {"two_sided_through_step", SIZES(30, 13, 7)},
    {"chamfer", SIZES(30, 6, 4)},
    {"fillet", {{"radius", 6}, {"length", 30}}},
    {"round_boss", {{"diameter", 10}, {"height", 9}}},
    {"through_hole:counterbored", {BORE(6, 20)}},
    {"through_hole:countersunk", {BORE(6, 20)}},
    {"through_hole:stepped", {BORE(4, 20)}},
    {"blind_hole:conical", {BORE(8, 12), {"bottom_depth", 3}}},
    {"blind_hole:spherical", {BORE(8, 10), {"bottom_depth", 4}}},
    {"rectangular_pocket", {{"length", 20}, {"width", 14}, {"depth", 7}, {"corner_radius", 3}}},
    {"through_hole rectangular_pocket", {BORE(5, 13)}},
    {"rectangular_through_slot rectangular_through_slot", {{"depth", 7}}},
    {"through_hole rectangular_through_slot", {BORE(6, 40)}},
    {"through_hole through_hole", {{0}}},
    {"t_slot", SIZES(30, 14, 11)},
    {"", {{0}}},
};

static const char *patterns_of(const value *body) {
    text names = new_text();
    FOR_ITEMS (item, item_of(body, "features")) {
        text_format(&names, "%s%s", names.length ? " " : "", text_of(item, "pattern"));
        if (item_of(item, "style") && !equal(text_of(item, "style"), "plain")) {
            text_format(&names, ":%s", text_of(item, "style"));
        }
        if (item_of(item, "end") && !equal(text_of(item, "end"), "flat")) {
            text_format(&names, ":%s", text_of(item, "end"));
        }
    }
    return names.at;
}

static void every_pattern_is_found_with_its_sizes_at_any_pose(void **state) {
    model all = model_of_stl(load(DATA("features.stl")));
    for (uint32_t i = 0; i < 6 * COUNT_OF(BLOCKS); i++) {
        const expectation *wanted = &BLOCKS[i / 6];
        model m = moved(block_number(all, i / 6), i % 6 ? random_pose(100) : IDENTITY);
        outcome o = read_with(i % 3 == 0   ? text_stl(m, "%.6g")
                              : i % 3 == 1 ? drawing_of(polyface_entity(m, "%.3f"))
                                           : text_stl(m, "%.4f"),
                              "patterns=" DATA("t_slot.patterns"));
        assert_int_equal(o.bodies.count, 1);
        if (!equal(patterns_of(o.bodies.at[0]), wanted->patterns) ||
            number_of(o.bodies.at[0], "unexplained_faces") != 0) {
            fail_msg("block %u, pose %u: %s", i / 6, i % 6, o.output.at);
        }
        for (int k = 0; k < 4 && wanted->sizes[k].key; k++) {
            assert_near(number_of(first_item(item_of(o.bodies.at[0], "features")), wanted->sizes[k].key),
                        wanted->sizes[k].value, 0.01);
        }
    }
}

static void a_feature_has_its_place_and_its_faces(void **state) {
    const value *pocket = first_item(
        item_of(only_body(text_stl(block_number(model_of_stl(load(DATA("features.stl"))), 5), "%g")), "features"));
    assert_at(vector_of(pocket, "center"), ((vec3){19, 14.5, 16.5}), 1e-6);
    assert_at(vector_of(pocket, "offset"), ((vec3){-1, -0.5, 6.5}), 1e-6);
    assert_at(vector_of(pocket, "axis"), UNIT_Z, 1e-9);
    assert_true(number_of(pocket, "faces") == 5);
}

static void what_no_pattern_fits_is_a_notch_until_one_is_added(void **state) {
    const value *plain = only_body(load(SAMPLE("plate.stl")));
    assert_string_equal(patterns_of(plain), "through_hole:counterbored rectangular_pocket notch");
    assert_true(number_of(plain, "unexplained_faces") == 0);
    outcome o = read_with(load(SAMPLE("plate.stl")), "patterns=" SAMPLE("dovetail.patterns"));
    const value *dovetail = item_of(o.bodies.at[0], "features")->last;
    assert_string_equal(text_of(dovetail, "pattern"), "dovetail_slot");
    assert_near(number_of(dovetail, "angle"), 60, 1e-3);
    assert_near(number_of(dovetail, "width"), 20, 1e-4);
}

/* Short decimals make the angles uncertain, and the slot's open side must not pass for a sharp corner. */
static void a_slot_in_typed_numbers_is_no_triangle(void **state) {
    model m = moved(block_number(model_of_stl(load(DATA("features.stl"))), 13), scaling((vec3){1.01, 1.01, 0.81}));
    assert_string_equal(patterns_of(only_body(text_stl(m, "%.2f"))), "rectangular_through_slot");
}

static void a_free_form_surface_has_no_features(void **state) {
    model m = sphere_model(50, PI, 100, 100);
    for (uint32_t i = 0; i < 4 * m.count; i++) {
        vec3 *p = &m.at[i / 4].corners[i % 4];
        *p = scale(*p, 1 + 0.04 * sin(p->z / 9) * cos(p->x / 11 + p->y / 17));
    }
    assert_string_equal(patterns_of(only_body(binary_stl(m))), "");
}

/* Its facets are large, so its valleys and dents have real edges. */
static void a_coarse_lump_has_no_features(void **state) {
    for (int round = 1; round <= 20; round++) {
        model m = sphere_model(50, PI, 12, 16);
        for (uint32_t i = 0; i < 4 * m.count; i++) {
            vec3 *p = &m.at[i / 4].corners[i % 4];
            *p = scale(*p, 1 + 0.15 * sin(round * (p->x + 2 * p->y) + 3 * p->z));
        }
        assert_string_equal(patterns_of(only_body(binary_stl(m))), "");
    }
}

static void walls_of_raised_lettering_make_no_pocket(void **state) {
    assert_null(strstr(
        patterns_of(only_body(text_stl(block_number(model_of_stl(load(DATA("lettering.stl"))), 0), "%g"))), "pocket"));
}

static void a_cut_holds_no_material(void **state) {
    const vec3 in_letter = {2.6, 9.3, 22};
    const value *body = only_body(text_stl(block_number(model_of_stl(load(DATA("lettering.stl"))), 1), "%g"));
    assert_true(item_count(item_of(body, "features")) > 0);
    FOR_ITEMS (cut, item_of(body, "features")) {
        affine frame = frame_from(vector_of(cut, "center"), vector_of(cut, "axis"), vector_of(cut, "x_axis"));
        bounds box = EMPTY_BOUNDS;
        FOR_ITEMS (corner, item_of(item_of(cut, "cut"), "profile")) {
            double reach = number_of(item_of(cut, "cut"), "run") / 2;
            bounds_add(&box, (vec3){corner->vector.x, corner->vector.y, -reach});
            bounds_add(&box, (vec3){corner->vector.x, corner->vector.y, reach});
        }
        vec3 at = point_in(&frame, in_letter);
        assert_false(bounds_meet(box, (bounds){at, at}));
    }
}

static void a_chamfer_between_uneven_rings_is_part_of_its_hole(void **state) {
    const value *body = only_body(
        binary_stl(unevenly_turned_model(LIST(vec3, {9.5, 0, 42}, {20.5, 0, 56}, {20.5, 30, 56}, {18.5, 30, 106},
                                              {18.5, 5, 106}, {17, 2, 51}, {9.5, 2, 42}, {9.5, 0, 42}))));
    assert_string_equal(patterns_of(body), "through_hole:counterbored");
    assert_int_equal(item_count(item_of(first_item(item_of(body, "features")), "sections")), 3);
}

/* A pin with a ball end, whose first facets lie within the chords of the cylinder. */
static void a_cylinder_ends_where_its_tangent_neighbour_starts(void **state) {
    vec2 profile[16] = {{0, 0}, {10, 0}, {10, 9}, {2, 9}, {2, 29}};
    for (int i = 1; i <= 11; i++) {
        profile[4 + i] = add2((vec2){0, 29}, polar(2, PI / 2 * square(i / 11.0)));
    }
    profile[15].x = 0;
    const value *body = only_body(binary_stl(turned_model(profile, 16, 24)));
    assert_true(number_of(body, "faces") == 5);
    const value *corner = first_item(first_item(item_of(item_of(body, "sweep"), "profile")));
    for (int i = 0; i < 4; i++) {
        corner = corner->next;
    }
    assert_near(corner->vector.y, 29, 1e-3);
}

/* Six digits at these coordinates cannot tell the first facets of the rounding from the sides. */
static void a_finely_divided_fillet_is_found_in_rounded_numbers(void **state) {
    vec2 section[36] = {{0, 0}, {10, 0}, [35] = {0, 10}};
    for (int i = 0; i <= 32; i++) {
        section[2 + i] = add2((vec2){9, 9}, polar(1, PI / 2 * i / 32));
    }
    affine far = IDENTITY;
    far.origin = (vec3){200.123, 200.456, 200.789};
    const value *body = only_body(text_stl(moved(prism_model(section, 36, 10), far), "%.6g"));
    assert_string_equal(patterns_of(body), "fillet");
    assert_near(number_of(first_item(item_of(body, "features")), "radius"), 1, 0.005);
}

/* The rounding at one mouth is a little out of true, as a spline leaves it. */
static void a_rough_blend_changes_neither_a_bore_nor_its_kind(void **state) {
    for (int round = 0; round < 4; round++) {
        double blend = round % 2 ? 0.15 : 0.3;
        vec2 profile[29] = {{2 + blend, 0}, {40, 0}, {40, 20}};
        for (int i = 0; i <= 12; i++) {
            profile[3 + i] = add2((vec2){2 + blend, 20 - blend}, polar(blend, PI / 2 + PI * i / 24));
            profile[16 + i] = add2((vec2){2 + blend, blend}, polar(blend, PI + PI * i / 24));
        }
        profile[28] = profile[0];
        model m = turned_model(profile, 29, 48);
        for (uint32_t i = 0; i < 4 * m.count; i++) {
            vec3 *p = &m.at[i / 4].corners[i % 4];
            double ripple = (round < 2 ? 0.0005 : 0.002) * sin(7 * heading(flatten(*p)) + 300 * p->z);
            *p = p->z > 0 && p->z < 0.99 * blend ? along(*p, unit(reject(*p, UNIT_Z)), ripple) : *p;
        }
        const value *body = only_body(binary_stl(m));
        assert_string_equal(patterns_of(body), "through_hole");
        assert_near(number_of(first_item(item_of(body, "features")), "diameter"), 4, 1e-3);
    }
}

/* The chords of its rings bow by a good part of the blend's radius. */
static void a_small_blend_at_the_floor_leaves_a_hole_blind(void **state) {
    vec2 profile[13] = {{0, 0}, {20, 0}, {20, 20}, {4, 20}, [12] = {0, 5}};
    for (int i = 0; i <= 7; i++) {
        profile[4 + i] = add2((vec2){3.85, 5.15}, polar(0.15, -PI / 2 * i / 7));
    }
    const value *body = only_body(binary_stl(turned_model(profile, 13, 26)));
    assert_string_equal(patterns_of(body), "blind_hole");
    assert_near(number_of(first_item(item_of(body, "features")), "depth"), 15, 1e-4);
}

static void keep_message(void *user, const dxfprim_message *message) {
    text_format(user, "%llu: %s", message->line, message->text);
}

static void a_faulty_pattern_file_gets_its_line_and_cause(void **state) {
    static const char *const cases[][2] = {
        {"pattern a", "1: expected \"dxfprim-patterns 1\""},
        {"dxfprim-patterns 2", "1: expected format version 1"},
        {"dxfprim-patterns 1\npattern a\n", "2: pattern a has no walls"},
        {"dxfprim-patterns 1\npattern =a", "2: expected a name"},
        {"dxfprim-patterns 1\npattern a\n\nwalls flat 190 flat", "4: expected a turn"},
        {"dxfprim-patterns 1\npattern a\nwalls flat\nwidth along 2", "4: expected the number of one"},
        {"dxfprim-patterns 1\npattern a\nwalls flat\nradius radius 1", "4: wall 1 has no radius"},
        {"dxfprim-patterns 1\npattern a\nwalls flat\nfloor yes", "4: expected the end of the line"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        text said = new_text();
        dxfprim_options *options = dxfprim_options_new();
        dxfprim_status status =
            dxfprim_options_add_patterns(options, &(dxfprim_input){.bytes = cases[i][0], .size = strlen(cases[i][0])},
                                         &(dxfprim_handler){.on_message = keep_message, .user = &said});
        dxfprim_options_free(options);
        assert_int_equal(status, DXFPRIM_BAD_INPUT);
        assert_contains(said.at, cases[i][1]);
    }
}

static void slots_on_one_centre_line_stay_two(void **state) {
    assert_contains(patterns_of(only_body(load(DATA("slots_in_a_row.stl")))), "round_end_passage round_end_passage");
}

static void a_bent_pipe_has_no_holes(void **state) {
    assert_int_equal(item_count(item_of(only_body(load(DATA("bent_pipe.stl"))), "features")), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pattern_is_found_with_its_sizes_at_any_pose),
        cmocka_unit_test(a_feature_has_its_place_and_its_faces),
        cmocka_unit_test(what_no_pattern_fits_is_a_notch_until_one_is_added),
        cmocka_unit_test(a_slot_in_typed_numbers_is_no_triangle),
        cmocka_unit_test(a_free_form_surface_has_no_features),
        cmocka_unit_test(a_coarse_lump_has_no_features),
        cmocka_unit_test(walls_of_raised_lettering_make_no_pocket),
        cmocka_unit_test(a_cut_holds_no_material),
        cmocka_unit_test(a_chamfer_between_uneven_rings_is_part_of_its_hole),
        cmocka_unit_test(a_cylinder_ends_where_its_tangent_neighbour_starts),
        cmocka_unit_test(a_finely_divided_fillet_is_found_in_rounded_numbers),
        cmocka_unit_test(a_rough_blend_changes_neither_a_bore_nor_its_kind),
        cmocka_unit_test(a_small_blend_at_the_floor_leaves_a_hole_blind),
        cmocka_unit_test(a_faulty_pattern_file_gets_its_line_and_cause),
        cmocka_unit_test(slots_on_one_centre_line_stay_two),
        cmocka_unit_test(a_bent_pipe_has_no_holes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
