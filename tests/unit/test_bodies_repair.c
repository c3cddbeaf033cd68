/* Meshes with small defects, meshes that are open on purpose, and the solid check. */
#include "recognize/split/split.h"
#include "support/support.h"

static const vec3 SIZE = {30, 20, 10};

static model rod(void) {
    return turned_model(LIST(vec2, {0, 0}, {9, 0}, {9, 40}, {0, 40}), 16);
}

static model as_triangles(model m) {
    return model_of_stl(binary_stl(m));
}

static model without(model m, uint32_t face) {
    model rest = joined_models(m, (model){0});
    rest.at[face] = rest.at[--rest.count];
    return rest;
}

static mesh *mesh_of(model m) {
    mesh *made = NEW(test_pool(), mesh, 1);
    made->pool = test_pool();
    for (uint32_t i = 0; i < m.count; i++) {
        uint32_t v[4];
        for (int k = 0; k < 4; k++) {
            v[k] = mesh_point(made, m.at[i].corners[k]);
        }
        mesh_polygon(made, v, 4);
    }
    return made;
}

static mesh_pieces pieces_of(model m) {
    return split_mesh(test_pool(), mesh_of(m), NULL);
}

static shell only_shell(const mesh_pieces *pieces) {
    assert_int_equal(pieces->count, 1);
    return split_extract(test_pool(), pieces, 0, &IDENTITY);
}

static void expect_closed(text file, const char *type, double volume) {
    const value *body = only_body(file);
    assert_string_equal(text_of(body, "type"), type);
    assert_true(number_of(body, "closed") == 1);
    assert_near(number_of(body, "volume"), volume, 1e-3 * volume);
}

static void any_one_facet_may_be_missing(void **state) {
    model round = as_triangles(moved(rod(), random_pose(50)));
    for (uint32_t i = 0; i < round.count; i++) {
        expect_closed(binary_stl(without(round, i)), "cylinder", PI * 81 * 40);
    }
    model box = as_triangles(box_model(ZERO3, SIZE));
    for (uint32_t i = 0; i < box.count; i++) {
        expect_closed(text_stl(shuffled(without(box, i)), "%g"), "box", 6000);
    }
}

static void filled_facets_are_counted_at_each_placing(void **state) {
    mesh *m = mesh_of(without(without(rod(), 16), 1)); /* a quad of the wall, and a triangle that shares its corner */
    for (int placing = 0; placing < 2; placing++) {
        mesh_pieces pieces = split_mesh(test_pool(), m, NULL);
        assert_int_equal(pieces.filled, 3);
        assert_false(pieces.pieces[0].is_closed);
        assert_true(only_shell(&pieces).is_closed);
    }
}

static void two_facets_are_filled_unless_they_share_an_edge(void **state) {
    model box = as_triangles(box_model(ZERO3, SIZE));
    uint32_t closed = 0;
    for (uint32_t i = 0; i < box.count; i++) {
        for (uint32_t j = 0; j < i; j++) {
            closed += pieces_of(without(without(box, i), j)).filled == 2;
        }
    }
    assert_int_equal(closed, 12 * 11 / 2 - 18); /* of the pairs, less the edges */
}

static void openings_that_are_meant_stay_open(void **state) {
    model lattice = {0};
    model ball = sphere_model(9, PI, 8, 16);
    for (uint32_t i = 0; i < ball.count; i++) {
        if (i % 2 || i / 16 % 2 == 0) {
            PUSH(test_pool(), lattice, ball.at[i]);
        }
    }
    model window = turned_model(LIST(vec2, {0, 0}, {9, 0}, {9, 5}, {3, 5}), 4);
    model warped = without(without(as_triangles(box_model(ZERO3, SIZE)), 3), 0);
    const model open[] = {without(box_model(ZERO3, SIZE), 0),
                          turned_model(LIST(vec2, {9, 0}, {9, 5}), 3),
                          turned_model(LIST(vec2, {9, 0}, {0, 5}), 3),
                          turned_model(LIST(vec2, {9, 0}, {3, 1}), 3),
                          turned_model(LIST(vec2, {9, 0}, {0, 0}), 3),
                          lattice,
                          window,
                          warped};
    for (size_t i = 0; i < COUNT_OF(open); i++) {
        mesh_pieces pieces = pieces_of(open[i]);
        assert_int_equal(pieces.filled, 0);
        assert_false(only_shell(&pieces).is_closed);
    }
}

static model jittered(model m, double by) {
    model result = as_triangles(m);
    for (uint32_t i = 0; i < result.count; i++) {
        for (int k = 0; k < 3; k++) {
            result.at[i].corners[k] = add(result.at[i].corners[k], random_pose(by).origin);
        }
        result.at[i].corners[3] = result.at[i].corners[2];
    }
    return result;
}

static void corners_a_hair_apart_are_welded_and_the_distance_is_kept(void **state) {
    const model shapes[] = {box_model(ZERO3, SIZE), rod(), torus_model(20, 5, 8, 16)};
    for (size_t i = 0; i < 4 * COUNT_OF(shapes); i++) {
        mesh_pieces pieces = pieces_of(shuffled(jittered(moved(shapes[i / 4], random_pose(200)), 5e-4)));
        shell s = only_shell(&pieces);
        assert_true(s.is_closed);
        assert_int_equal(s.genus, i / 4 == 2);
        assert_true(s.rounding.welded > 5e-4 && s.rounding.welded < sqrt(3) * 1e-3);
    }
}

static void one_stray_corner_joins_the_others_and_blurs_only_its_body(void **state) {
    model both = joined_models(box_model(ZERO3, SIZE), box_model((vec3){50, 0, 0}, SIZE));
    both.at[0].corners[1].x += 0.002;
    mesh_pieces pieces = pieces_of(both);
    shell first = split_extract(test_pool(), &pieces, 0, &IDENTITY);
    assert_near(first.volume, 6000, 1e-9);
    assert_near(first.rounding.welded, 0.002, 1e-12);
    assert_true(split_extract(test_pool(), &pieces, 1, &IDENTITY).rounding.welded == 0);
}

static void wider_gaps_and_thin_walls_are_not_welded(void **state) {
    assert_int_equal(pieces_of(jittered(box_model(ZERO3, SIZE), 0.2)).count, 12);
    model inner = turned_model(LIST(vec2, {50, 0}, {50, 100}), 16);
    model outer = turned_model(LIST(vec2, {50.01, 0}, {50.01, 100}), 16);
    assert_int_equal(pieces_of(joined_models(inner, outer)).count, 2);
}

static void facets_flattened_to_lines_do_no_harm(void **state) {
    model m = as_triangles(moved(box_model(ZERO3, SIZE), random_pose(50)));
    for (uint32_t i = 0; i < 12; i++) {
        const vec3 *c = m.at[i].corners;
        vec3 between = along(c[0], sub(c[1], c[0]), uniform(0.1, 0.9));
        quad line = {{c[0], between, c[1], c[1]}};
        PUSH(test_pool(), m, line);
    }
    assert_int_equal(pieces_of(m).flattened, 12);
    expect_closed(binary_stl(shuffled(m)), "box", 6000);
    expect_closed(text_stl(shuffled(m), "%.3f"), "box", 6000);
}

static void a_watertight_mesh_is_left_as_it_is(void **state) {
    mesh *m = mesh_of(without(rod(), 0));
    m->is_watertight = true;
    assert_int_equal(split_mesh(test_pool(), m, NULL).filled, 0);
}

static void the_pieces_of_one_body_stay_together(void **state) {
    model apart = joined_models(box_model(ZERO3, SIZE), box_model((vec3){50, 0, 0}, SIZE));
    mesh *m = mesh_of(joined_models(apart, box_model((vec3){55, 5, 5}, (vec3){2, 2, 2})));
    m->is_one_body = true;
    mesh_pieces pieces = split_mesh(test_pool(), m, NULL);
    assert_int_equal(group_size(&pieces.triangles, 1), 0);
    shell s = split_extract(test_pool(), &pieces, 0, &IDENTITY);
    assert_near(s.volume, 12000, 1e-9);
    assert_int_equal(s.cavity_count, 1);
    assert_near(s.cavities[0].volume, 8, 1e-9);
}

static void a_surface_that_touches_itself_keeps_its_genus(void **state) {
    /* A ball that is dented from both poles until they meet, and a ring with one wall dented to the other. */
    mesh_pieces ball = pieces_of(turned_model(LIST(vec2, {0, 0}, {5, -3}, {9, 0}, {5, 3}, {0, 0}), 8));
    assert_int_equal(only_shell(&ball).genus, 0);
    model ring = turned_model(LIST(vec2, {5, 0}, {6, -2}, {7, -3}, {8, -2}, {9, 0}, {8, 2}, {7, 3}, {6, 2}, {5, 0}), 8);
    for (uint32_t i = 0; i < 4 * ring.count; i++) {
        vec3 *corner = &ring.at[i / 4].corners[i % 4];
        corner->z = corner->x == 7 ? 0 : corner->z;
    }
    mesh_pieces dented = pieces_of(ring);
    assert_int_equal(only_shell(&dented).genus, 1);
}

static void a_shell_faces_outward_however_it_was_wound_or_placed(void **state) {
    const affine maps[] = {IDENTITY, scaling((vec3){-1, 1, 1})};
    for (int i = 0; i < 4; i++) {
        mesh_pieces pieces = pieces_of(moved(as_triangles(box_model(ZERO3, SIZE)), maps[i % 2]));
        shell s = split_extract(test_pool(), &pieces, 0, &maps[i / 2]);
        assert_near(s.volume, 6000, 1e-9);
        for (uint32_t e = 0; e < 3 * s.triangle_count; e++) {
            assert_int_equal(edge_from(s.triangles, e), edge_to(s.triangles, s.twin[e]));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_one_facet_may_be_missing),
        cmocka_unit_test(filled_facets_are_counted_at_each_placing),
        cmocka_unit_test(two_facets_are_filled_unless_they_share_an_edge),
        cmocka_unit_test(openings_that_are_meant_stay_open),
        cmocka_unit_test(corners_a_hair_apart_are_welded_and_the_distance_is_kept),
        cmocka_unit_test(one_stray_corner_joins_the_others_and_blurs_only_its_body),
        cmocka_unit_test(wider_gaps_and_thin_walls_are_not_welded),
        cmocka_unit_test(facets_flattened_to_lines_do_no_harm),
        cmocka_unit_test(a_watertight_mesh_is_left_as_it_is),
        cmocka_unit_test(the_pieces_of_one_body_stay_together),
        cmocka_unit_test(a_surface_that_touches_itself_keeps_its_genus),
        cmocka_unit_test(a_shell_faces_outward_however_it_was_wound_or_placed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
