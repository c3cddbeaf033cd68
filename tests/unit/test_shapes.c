/* Seeded properties: a random shape in a random pose gives its sizes back, and a distorted one is refused. */
#include "support/support.h"

enum { ROUNDS = 24 };

typedef struct {
    model model;
    named_size sizes[3];
    double volume;
} specimen;

static uint32_t between(uint32_t low, uint32_t high) {
    return (uint32_t)uniform(low, high + 1);
}

static specimen round_specimen(shape_kind kind, double a, double b, double c) {
    uint32_t n = between(8, 48);
    uint32_t sides = between(5, 7);
    double base = sides * a * a * sin(TURN / sides) / 2;
    double top = uniform(0, 1) < 0.5 ? 0 : a * uniform(0.1, 0.9);
    double inner = a * uniform(0.2, 0.95);
    double cut = uniform(0.6, 2);
    double rise = a * (1 - cos(cut));
    switch (kind) {
    case SHAPE_CYLINDER:
        return (specimen){turned_model(LIST(vec2, {0, 0}, {a, 0}, {a, b}, {0, b}), n),
                          {{"radius", a}, {"height", b}},
                          PI * a * a * b};
    case SHAPE_CONE:
        return (specimen){turned_model(LIST(vec2, {0, 0}, {a, 0}, {top, b}, {0, b}), n),
                          {{"radius", a}, {"top_radius", top}, {"height", b}},
                          PI * b * (a * a + a * top + top * top) / 3};
    case SHAPE_TUBE:
        return (specimen){turned_model(LIST(vec2, {inner, 0}, {a, 0}, {a, b}, {inner, b}, {inner, 0}), n),
                          {{"radius", a}, {"inner_radius", inner}, {"height", b}},
                          PI * (a * a - inner * inner) * b};
    case SHAPE_SPHERE:
        return (specimen){sphere_model(a, PI, between(4, 16), n), {{"radius", a}}, 4 * PI * a * a * a / 3};
    case SHAPE_DOME:
        return (specimen){sphere_model(a, cut, between(4, 10), n),
                          {{"radius", a * sin(cut)}, {"height", rise}, {"sphere_radius", a}},
                          PI * rise * rise * (a - rise / 3)};
    case SHAPE_TORUS:
        return (specimen){torus_model(a, inner, between(5, 16), n),
                          {{"major_radius", a}, {"tube_radius", inner}},
                          2 * PI * PI * a * inner * inner};
    case SHAPE_PRISM:
        return (specimen){turned_model(LIST(vec2, {0, 0}, {a, 0}, {a, b}, {0, b}), sides),
                          {{"sides", sides}, {"radius", a}, {"height", b}},
                          base * b};
    case SHAPE_PYRAMID:
        return (specimen){turned_model(LIST(vec2, {0, 0}, {a, 0}, {0, b}), sides),
                          {{"sides", sides}, {"radius", a}, {"height", b}},
                          base * b / 3};
    default:
        return (specimen){moved(sphere_model(1, PI, between(6, 16), n), scaling((vec3){a, 0.7 * a, c / 200 * a})),
                          {{0}},
                          4 * PI * a * a * a * 0.7 * c / 600};
    }
}

static specimen random_specimen(shape_kind kind) {
    double a = uniform(10, 100);
    double b = uniform(10, 100);
    double c = uniform(20, 100);
    if (kind == SHAPE_BOX) {
        return (specimen){box_model(ZERO3, (vec3){a, b, c}), {{0}}, a * b * c};
    }
    if (kind == SHAPE_WEDGE) {
        return (specimen){prism_model(LIST(vec2, {0, 0}, {a, 0}, {0, b}), c), {{"width", c}}, a * b * c / 2};
    }
    return round_specimen(kind, a, b, c);
}

/* Exact, three decimals, six digits, single precision, in survey coordinates, and shuffled. */
static text stored(model m, int form) {
    affine pose = random_pose(200);
    pose.origin = form == 4 ? add(pose.origin, (vec3){500000, 5400000, 300}) : pose.origin;
    m = moved(m, pose);
    switch (form) {
    case 0:
        return drawing_of(polyface_entity(m, "%.17g"));
    case 1:
        return drawing_of(faces_entities(m, "0", "%.3f"));
    case 2:
        return text_stl(m, "%.6g");
    case 3:
        return binary_stl(m);
    case 4:
        return drawing_of(polyface_entity(m, "%.16g"));
    default:
        return drawing_of(faces_entities(shuffled(m), "0", "%.6f"));
    }
}

static void sizes_come_back_at_any_pose_and_precision(void **state) {
    for (shape_kind kind = SHAPE_BOX; kind < SHAPE_OTHER; kind++) {
        for (int round = 0; round < ROUNDS; round++) {
            specimen s = random_specimen(kind);
            const value *body = only_body(stored(s.model, round % 6));
            if (kind_of(body) != kind) {
                fail_msg("%s, round %d, is %s %s", shape_name(kind), round, text_of(body, "type"),
                         text_of(body, "reason"));
            }
            double slack = round % 6 == 0 ? 1e-7 : 0.01;
            for (int k = 0; k < 3 && s.sizes[k].key; k++) {
                assert_near(number_of(body, s.sizes[k].key), s.sizes[k].value, slack);
            }
            assert_near(number_of(body, "volume"), s.volume, slack * number_of(body, "area"));
            assert_true(number_of(body, "closed") == 1 &&
                        number_of(body, "genus") == (kind == SHAPE_TORUS || kind == SHAPE_TUBE));
        }
    }
}

static void a_dent_makes_any_shape_other(void **state) {
    for (shape_kind kind = SHAPE_BOX; kind < SHAPE_OTHER; kind++) {
        for (int round = 0; round < ROUNDS / 2; round++) {
            model m = random_specimen(kind).model;
            vec3 victim = ZERO3;
            while (norm2(flatten(victim)) == 0 || (kind == SHAPE_WEDGE && victim.x == 0)) {
                victim = m.at[between(0, m.count - 1)].corners[1];
            }
            vec3 dented = {0.97 * victim.x, 0.97 * victim.y, victim.z + 0.9};
            for (uint32_t i = 0; i < 4 * m.count; i++) {
                m.at[i / 4].corners[i % 4] =
                    distance(m.at[i / 4].corners[i % 4], victim) == 0 ? dented : m.at[i / 4].corners[i % 4];
            }
            const value *body = only_body(stored(m, round % 6));
            if (kind_of(body) != SHAPE_OTHER) {
                fail_msg("a dented %s, round %d, is %s", shape_name(kind), round, text_of(body, "type"));
            }
        }
    }
}

static const char *reason_for(model m) {
    const value *body = only_body(stored(m, 0));
    assert_string_equal(text_of(body, "type"), "other");
    return text_of(body, "reason");
}

static model first_quads(model m, uint32_t count) {
    return (model){m.at, count, count};
}

static void near_misses_are_refused_with_a_reason(void **state) {
    affine shear = {UNIT_X, UNIT_Y, {tan(4 * DEGREE), 0, 1}, ZERO3};
    model cone = turned_model(LIST(vec2, {20, 0}, {0, 50}), 16);
    assert_string_equal(reason_for(moved(box_model(ZERO3, (vec3){50, 30, 60}), shear)), "a box sheared by 4 degrees");
    assert_string_equal(reason_for(first_quads(box_model(ZERO3, (vec3){5, 3, 1}), 1)), "flat sheet");
    assert_contains(reason_for(first_quads(box_model(ZERO3, (vec3){5, 3, 1}), 2)), "open sheet");
    assert_contains(reason_for(moved(cone, shear)), "apex is off centre");
    assert_contains(reason_for(moved(cone, scaling((vec3){1, 0.9, 1}))), "base is not round");
    assert_string_equal(reason_for(first_quads(turned_model(LIST(vec2, {20, 0}, {20, 50}), 16), 8)),
                        "only 180 degrees of a cylinder");
    assert_contains(reason_for(moved(torus_model(40, 10, 12, 24), scaling((vec3){1, 1, 0.8}))), "turned dia");
    assert_contains(reason_for(turned_model(LIST(vec2, {0, 0}, {9, 0}, {10, 1}, {10, 20}, {9, 21}, {0, 21}), 32)),
                    "turned dia");
    assert_contains(reason_for(prism_model(LIST(vec2, {0, 0}, {30, 0}, {8, 20}), 10)), "extruded outline");
}

static void thin_sheets_and_long_rods_keep_their_small_sizes(void **state) {
    for (int round = 0; round < ROUNDS; round++) {
        const value *sheet = only_body(stored(box_model(ZERO3, (vec3){2400, 1200, 0.5}), round % 2));
        const value *rod = only_body(stored(turned_model(LIST(vec2, {2, 0}, {2, 3000}), 12), round % 2));
        assert_near(lesser(number_of(sheet, "length"), lesser(number_of(sheet, "width"), number_of(sheet, "height"))),
                    0.5, 2e-3);
        assert_near(number_of(rod, "radius"), 2, 2e-3);
        assert_true(number_of(rod, "closed") == 0);
    }
}

static void eight_sides_are_round_and_seven_are_not(void **state) {
    assert_string_equal(text_of(only_body(stored(turned_model(LIST(vec2, {9, 0}, {9, 5}), 7), 0)), "type"), "prism");
    assert_string_equal(text_of(only_body(stored(turned_model(LIST(vec2, {9, 0}, {9, 5}), 8), 0)), "type"), "cylinder");
    assert_string_equal(text_of(only_body(stored(turned_model(LIST(vec2, {9, 0}, {0, 1}), 7), 0)), "type"), "pyramid");
    assert_string_equal(text_of(only_body(stored(turned_model(LIST(vec2, {9, 0}, {0, 1}), 8), 0)), "type"), "cone");
}

static void a_cone_is_named_however_it_is_meshed(void **state) {
    const model cones[] = {
        turned_model(LIST(vec2, {0, 0}, {18, 0}, {0, 36}), 1000),
        unevenly_turned_model(LIST(vec3, {0, 0, 1}, {18, 0, 84}, {12, 12, 24}, {6, 24, 84}, {0, 24, 1})),
    };
    for (size_t i = 0; i < 6 * COUNT_OF(cones); i++) {
        const value *body = only_body(stored(cones[i / 6], (int)(i % 6)));
        assert_string_equal(text_of(body, "type"), "cone");
        assert_near(number_of(body, "radius"), 18, 0.01);
    }
}

static void twisted_rims_make_no_cylinder(void **state) {
    const model open_and_capped[2] = {turned_model(LIST(vec2, {20, 0}, {20, 50}), 32),
                                      turned_model(LIST(vec2, {0, 0}, {20, 0}, {20, 50}, {0, 50}), 32)};
    for (int k = 0; k < 2; k++) {
        model m = open_and_capped[k];
        for (uint32_t i = 0; i < 4 * m.count; i++) {
            vec3 *p = &m.at[i / 4].corners[i % 4];
            *p = rotate_about(*p, UNIT_Z, p->z * 0.5 * DEGREE);
        }
        reason_for(m);
    }
}

static void a_flat_on_a_sphere_or_a_shaft_is_seen(void **state) {
    assert_string_equal(text_of(only_body(stored(sphere_model(30, PI * 14 / 16, 14, 32), 0)), "type"), "dome");
    vec2 shaft[61];
    for (int i = 0; i < 61; i++) {
        shaft[i] = polar(10, TURN * i / 64);
    }
    assert_contains(reason_for(prism_model(shaft, 61, 30)), "turned dia 20 x 30, with 1 feature");
}

static void an_other_body_gets_its_oriented_size_and_its_sweep(void **state) {
    const value *body = only_body(stored(prism_model(LIST(vec2, {0, 0}, {60, 0}, {60, 12}, {30, 20}, {0, 12}), 7), 0));
    assert_at(vector_of(body, "size"), ((vec3){60, 20, 7}), 1e-7);
    assert_near(number_of(body, "volume"), 60 * 16 * 7, 1e-6);
    assert_string_equal(text_of(item_of(body, "sweep"), "kind"), "extrusion");
    assert_int_equal(item_count(first_item(item_of(item_of(body, "sweep"), "profile"))), 5);
}

static void the_tolerance_decides_a_close_call(void **state) {
    text file = stored(moved(box_model(ZERO3, (vec3){50, 30, 100}), (affine){UNIT_X, UNIT_Y, {0.003, 0, 1}, ZERO3}), 0);
    assert_string_equal(text_of(only_body(file), "type"), "other");
    outcome loose = read_with(file, "tolerance=0.5");
    assert_string_equal(types_of(&loose), "box");
}

/* Some writers round to a coarser grid than their digits show. */
static void hidden_rounding_is_forgiven(void **state) {
    model m = moved(turned_model(LIST(vec2, {0, 0}, {0.179, 0}, {0.179, 0.367}, {0, 0.367}), 24), random_pose(1));
    for (uint32_t i = 0; i < 4 * m.count; i++) {
        vec3 p = scale(m.at[i / 4].corners[i % 4], 65536);
        m.at[i / 4].corners[i % 4] = scale((vec3){round(p.x), round(p.y), round(p.z)}, 1.0 / 65536);
    }
    assert_near(number_of(only_body(drawing_of(faces_entities(m, "0", "%.6f"))), "radius"), 0.179, 1e-5);
}

static void a_small_rod_with_two_decimals_is_a_cylinder(void **state) {
    const value *rod = only_body(text_stl(turned_model(LIST(vec2, {0, 0}, {4, 0}, {4, 5}, {0, 5}), 24), "%.2f"));
    assert_string_equal(text_of(rod, "type"), "cylinder");
    assert_near(number_of(rod, "radius"), 4, 0.005);
}

/* A ring halfway up the wall keeps the second from being two rims. */
static void a_cylinder_is_the_same_by_its_rims_and_by_its_faces(void **state) {
    for (uint32_t sides = 8; sides <= 128; sides *= 2) {
        affine pose = random_pose(50);
        const model both[2] = {turned_model(LIST(vec2, {0, 0}, {12, 0}, {12, 40}, {0, 40}), sides),
                               turned_model(LIST(vec2, {0, 0}, {12, 0}, {12, 15}, {12, 40}, {0, 40}), sides)};
        for (int i = 0; i < 2; i++) {
            const value *body = only_body(binary_stl(shuffled(moved(both[i], pose))));
            assert_string_equal(text_of(body, "type"), "cylinder");
            assert_near(number_of(body, "radius"), 12, 1e-4);
            assert_near(number_of(body, "height"), 40, 1e-4);
            assert_at(along(vector_of(body, "center"), vector_of(body, "axis"), 20), along(pose.origin, pose.z, 20),
                      1e-4);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_come_back_at_any_pose_and_precision),
        cmocka_unit_test(a_dent_makes_any_shape_other),
        cmocka_unit_test(near_misses_are_refused_with_a_reason),
        cmocka_unit_test(thin_sheets_and_long_rods_keep_their_small_sizes),
        cmocka_unit_test(eight_sides_are_round_and_seven_are_not),
        cmocka_unit_test(a_cone_is_named_however_it_is_meshed),
        cmocka_unit_test(twisted_rims_make_no_cylinder),
        cmocka_unit_test(a_flat_on_a_sphere_or_a_shaft_is_seen),
        cmocka_unit_test(an_other_body_gets_its_oriented_size_and_its_sweep),
        cmocka_unit_test(the_tolerance_decides_a_close_call),
        cmocka_unit_test(hidden_rounding_is_forgiven),
        cmocka_unit_test(a_small_rod_with_two_decimals_is_a_cylinder),
        cmocka_unit_test(a_cylinder_is_the_same_by_its_rims_and_by_its_faces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
