/* Dimensions, and their splicing into a drawing. */
#include "support/support.h"
#include "write/dimension/dimension.h"
#include "write/record/decode.h"

#include <stdlib.h>

static text r12_box(void) {
    return drawing_of(box_entity(ZERO3, (vec3){50, 30, 100}, "0"));
}

static text annotated(text file, const char *settings) {
    outcome o = annotate_with(file, settings);
    assert_int_equal(o.status, DXFPRIM_OK);
    return o.output;
}

static size_t count_of(text file, const char *wanted) {
    size_t count = 0;
    for (size_t at = 0; at + strlen(wanted) <= file.length; at++) {
        count += memcmp(file.at + at, wanted, strlen(wanted)) == 0;
    }
    return count;
}

static void assert_same(text a, text b) {
    assert_int_equal(a.length, b.length);
    assert_memory_equal(a.at, b.at, a.length);
}

static void a_box_gets_three_dimensions(void **state) {
    outcome o = annotate_with(load(SAMPLE("box.dxf")), "");
    assert_true(count_of(o.output, "\nLINE\n") - count_of(load(SAMPLE("box.dxf")), "\nLINE\n") == 9 &&
                count_of(o.output, "\nMTEXT\n") == 3 && count_of(o.output, " 62\n251\n") == 9);
    assert_true(count_of(o.output, "  1\n50\n") == 1 && count_of(o.output, "  1\n30\n") == 1 &&
                count_of(o.output, "  1\n100\n") == 1 && count_of(o.output, " 40\n3\n") == 3);
    assert_int_equal(count_of(o.output, "  2\nDXFPRIM_DIMS\n"), 1);
    assert_contains(o.messages.at, "added 3 dimensions for 1 body");
    assert_contains(annotate_with(load(SAMPLE("scene.dxf")), "").messages.at,
                    "use --type all to dimension the 5 other bodies");
    assert_true(count_of(annotated(r12_box(), ""), "\nTEXT\n") == 3 &&
                count_of(annotated(r12_box(), "native"), "100\nAcDb") == 0);
}

static void the_original_bytes_stay_in_every_form(void **state) {
    const text forms[] = {r12_box(),
                          replaced(r12_box(), "\n", "\r\n"),
                          replaced(r12_box(), "\n", "\r"),
                          utf16_of(r12_box(), true),
                          binary_dxf(r12_box(), 1),
                          binary_dxf(r12_box(), 2)};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        text out = annotated(forms[i], "");
        size_t same = 0;
        while (same < forms[i].length && out.at[same] == forms[i].at[same]) {
            same++;
        }
        assert_memory_equal(out.at + out.length - (forms[i].length - same), forms[i].at + same, forms[i].length - same);
        assert_string_equal(text_of(only_body(out), "type"), "box");
        assert_same(annotated(out, ""), out);
    }
    assert_same(annotated(forms[1], "native"), replaced(annotated(forms[0], "native"), "\n", "\r\n"));
    assert_same(annotated(forms[3], "native"), utf16_of(annotated(forms[0], "native"), true));
}

static void what_is_there_is_not_added_again(void **state) {
    static const char *const first[] = {"type=all", "type=all native"};
    for (size_t i = 0; i < COUNT_OF(first); i++) {
        text once = annotated(load(SAMPLE("scene.dxf")), first[i]);
        assert_same(annotated(once, "type=all precision=3"), once);
        assert_same(annotated(once, "type=all native"), once);
    }
    assert_contains(annotate_with(annotated(load(SAMPLE("scene.dxf")), ""), "type=all").messages.at,
                    "added 10 dimensions for 11 bodies on layer DXFPRIM_DIMS; 18 were there already");
}

/* Written by version 1.0, and never to be regenerated: later versions must still know its dimensions. */
static void a_released_drawing_needs_nothing_more(void **state) {
    text released = load(DATA("annotated_1.0.dxf"));
    assert_same(annotated(released, "type=box,cylinder"), released);
}

static void new_handles_are_unique_and_below_the_seed(void **state) {
    text out = annotated(load(SAMPLE("scene.dxf")), "type=all native");
    const char *after_seed = strstr(out.at, "$HANDSEED\n  5\n") + 14;
    size_t seed = strtoul(after_seed, NULL, 16);
    bool *is_taken = NEW(test_pool(), bool, seed);
    for (const char *at = strstr(after_seed, "\n  5\n"); at; at = strstr(at + 1, "\n  5\n")) {
        size_t handle = strtoul(at + 5, NULL, 16);
        assert_true(handle < seed && !is_taken[handle]);
        is_taken[handle] = true;
    }
    assert_true(count_of(out, "\nDIMENSION\n") == 28 && count_of(out, "  2\n*D28\n") == 3);
}

static void round_shapes_and_holes_are_labelled_as_such(void **state) {
    text scene = annotated(load(SAMPLE("scene.dxf")), "type=all");
    assert_true(count_of(scene, "\n%%c220\n") == 1 && count_of(scene, "\nSR90\n") == 1 &&
                count_of(scene, "\nR30\n") == 1);
    assert_int_equal(count_of(annotated(load(SAMPLE("solid.dxf")), "type=all"), "\n%%c20 THRU\n"), 1);
    assert_int_equal(count_of(annotated(load(SAMPLE("box.dxf")), "units=cm precision=1"), "\n5.0 cm\n"), 1);
}

static void damaged_and_foreign_inputs_give_no_output(void **state) {
    outcome damaged = annotate_with(replaced(r12_box(), "\n50\n", "\nfifty\n"), "");
    assert_true(damaged.status == DXFPRIM_BAD_INPUT && damaged.output.length == 0);
    assert_contains(annotate_with(load(SAMPLE("plate.stl")), "").messages.at, "takes a DXF drawing, and this is STL");
    assert_contains(annotate_with(load(DATA("cone_brep.igs")), "").messages.at, "this is IGES");
}

static bool is_inside(const solid_box *box, vec3 p) {
    return bounds_meet((bounds){scale(box->size, -0.5), scale(box->size, 0.5)},
                       bounds_of((vec3[]){point_in(&box->frame, p)}, 1));
}

static void labels_face_outward_and_avoid_a_neighbour(void **state) {
    for (int round = 0; round < 50; round++) {
        dim_target pair[2] = {{.type = kind_type(SHAPE_BOX), .box = {random_pose(100), {50, 30, 100}}}};
        pair[1] = pair[0];
        pair[1].box.frame.origin = along(pair[0].box.frame.origin, pair[0].box.frame.x, 52);
        layout placed = dim_lay_out(test_pool(), pair, (bool[]){true, true}, 2, &(vec3_array){0},
                                    &(label_style){.precision = -1, .factor = 1, .suffix = ""});
        assert_int_equal(placed.added.count, 6);
        for (uint32_t i = 0; i < 6; i++) {
            const dimension *d = &placed.added.at[i];
            assert_false(is_inside(&pair[0].box, d->text.origin) || is_inside(&pair[1].box, d->text.origin));
            assert_true(dot(d->text.z, sub(d->text.origin, pair[i / 3].box.frame.origin)) > 0);
            assert_near(fabs(dot(d->text.x, sub(d->to, d->from))), d->value, 1e-9);
            for (uint32_t k = 0; k < i; k++) {
                assert_true(distance(d->text.origin, placed.added.at[k].text.origin) > TEXT_HEIGHT);
            }
        }
    }
}

static void arrowheads_go_outside_when_they_do_not_fit(void **state) {
    dim_target sheet = {.type = kind_type(SHAPE_BOX), .box = {IDENTITY, {100, 50, 2}}};
    layout placed = dim_lay_out(test_pool(), &sheet, &(bool){true}, 1, &(vec3_array){0},
                                &(label_style){.precision = -1, .factor = 1, .suffix = ""});
    assert_near(fabs(figure_of(&placed.added.at[0]).arrows[0][1].x), 50 - ARROW_LENGTH, 1e-9);
    assert_near(fabs(figure_of(&placed.added.at[2]).arrows[0][1].z), 1 + ARROW_LENGTH, 1e-9);
}

static void level_labels_are_not_tilted(void **state) {
    text out = annotated(r12_box(), "");
    assert_true(count_of(out, "210\n0\n220\n0\n230\n1\n 73\n") > 0 &&
                count_of(out, "e-11") + count_of(out, "0.00000000001") == 0);
}

static void a_second_native_run_keeps_its_own_units(void **state) {
    text first = annotated(load(SAMPLE("scene.dxf")), "native");
    text second = annotated(first, "native type=sphere units=cm precision=2");
    assert_int_equal(count_of(second, "1070\n144\n1040\n0.1\n1070\n78\n1070\n0\n1070\n271\n1070\n2\n"), 1);
}

static text with_layer_table(const char *records, const char *entities) {
    text file = new_text();
    text_format(
        &file,
        "  0\nSECTION\n  2\nHEADER\n  9\n$ACADVER\n  1\nAC1015\n  0\nENDSEC\n  0\nSECTION\n  2\nTABLES\n  0\nTABLE\n  "
        "2\nLAYER\n 70\n1\n%s  0\nENDTAB\n  0\nENDSEC\n  0\nSECTION\n  2\nENTITIES\n%s  0\nENDSEC\n  0\nEOF\n",
        records, entities);
    return file;
}

static void hidden_layers_are_told_of(void **state) {
    text box = box_entity(ZERO3, (vec3){50, 30, 100}, "ICE");
    text frozen = with_layer_table("  0\nLAYER\n  2\nICE\n 70\n1\n", box.at);
    assert_contains(annotate_with(frozen, "").messages.at, "1 body on frozen or off layers got no dimensions");
    assert_same(annotated(frozen, ""), frozen);
    assert_contains(annotate_with(frozen, "layer=ICE").messages.at, "added 3 dimensions");
    text off = with_layer_table("  0\nLAYER\n  2\nDXFPRIM_DIMS\n 70\n0\n 62\n-7\n", box.at);
    assert_contains(annotate_with(off, "").messages.at, "DXFPRIM_DIMS is frozen or off");
}

static void new_records_follow_any_layer_and_entity(void **state) {
    text box = replaced(box_entity(ZERO3, (vec3){50, 30, 100}, "A"), "POLYLINE\n", "POLYLINE\n330\n1F\n");
    text out = annotated(with_layer_table("  0\nLAYER\n  2\nA\n390\nF\n", box.at), "");
    assert_int_equal(count_of(out, "390\nF\n"), 2);
    assert_int_equal(count_of(out, "330\n1F\n"), 1 + 3 * 6);
}

static void an_excerpt_with_no_header_gets_a_warning(void **state) {
    text box = replaced(box_entity(ZERO3, (vec3){50, 30, 100}, "0"), "POLYLINE\n", "POLYLINE\n100\nAcDbEntity\n");
    assert_contains(annotate_with(drawing_of(box), "").messages.at, "it has no header");
    assert_null(strstr(annotate_with(r12_box(), "").messages.at, "no header"));
}

static void one_text_height_serves_the_whole_drawing(void **state) {
    text scene = load(SAMPLE("scene.dxf"));
    text out = annotated(scene, "type=all text-height=12.5");
    assert_true(count_of(out, "\nMTEXT\n") == 28 && count_of(out, " 40\n12.5\n 41\n0\n") == 28);
    assert_int_equal(count_of(annotated(load(SAMPLE("solid.dxf")), "type=all text-height=7"), " 40\n7\n 41\n0\n"), 6);
}

static void a_dimension_is_known_at_any_text_height(void **state) {
    static const char *const runs[] = {"type=all", "type=all text-height=7", "type=all native text-height=11"};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        text once = annotated(load(SAMPLE("scene.dxf")), runs[i]);
        for (size_t k = 0; k < COUNT_OF(runs); k++) {
            assert_same(annotated(once, runs[k]), once);
        }
    }
    text released = load(DATA("annotated_1.0.dxf"));
    assert_same(annotated(released, "type=box,cylinder text-height=2"), released);
}

static void inches_are_labelled_as_fractions(void **state) {
    text board = drawing_of(box_entity(ZERO3, (vec3){33.625, 7.3, 0.75}, "0"));
    for (int is_native = 0; is_native < 2; is_native++) {
        text out = annotated(board, is_native ? "assume-units=in fractions=16 native" : "assume-units=in fractions=16");
        assert_int_equal(count_of(out, "  1\n33 5/8\n"), 1 + is_native);
        assert_true(count_of(out, "  1\n~7 5/16\n") && count_of(out, "  1\n3/4\n"));
    }
    assert_int_equal(count_of(annotated(board, "assume-units=mm fractions=16"), "  1\n33.625\n"), 1);
}

static text drawing_of_model(model m) {
    return drawing_of(faces_entities(m, "0", "%.12g"));
}

/* 50 x 40 x 5 and 400 long, with its upper end cut at 30 degrees. */
static model mitred_angle(void) {
    model bar = EXTRUDED(400, {0, 0}, {50, 0}, {50, 5}, {5, 5}, {5, 40}, {0, 40});
    for (uint32_t i = 0; i < 4 * bar.count; i++) {
        vec3 *corner = &bar.at[i / 4].corners[i % 4];
        corner->z -= corner->z > 0 ? tan(30 * DEGREE) * corner->x : 0;
    }
    return bar;
}

static void a_bar_gets_its_section_and_end_angles(void **state) {
    for (int round = 0; round < 6; round++) {
        text out = annotated(drawing_of_model(moved(mitred_angle(), random_pose(100))),
                             round % 2 ? "type=all native" : "type=all");
        assert_true(count_of(out, "  1\nangle 50 x 40 x 5\n") == 1 && count_of(out, "  1\n400\n") == 1);
        assert_true(count_of(out, "  1\nCUT 30%%d\n") == 1 && count_of(out, "CUT") == 1);
        assert_same(annotated(out, "type=all"), out);
    }
    assert_contains(annotated(drawing_of_model(mitred_angle()), "type=all assume-units=mm units=cm").at,
                    "angle 5 x 4 x 0.5 cm");
}

static void an_end_angle_points_at_its_cut(void **state) {
    body_record bar;
    assert_true(record_decode(test_pool(), only_body(drawing_of_model(mitred_angle())), &(logger){0}, 0, &bar));
    dim_target target = dim_target_of(test_pool(), &bar.shape);
    dim_target_add_notes(test_pool(), &bar.shape, &target);
    layout placed = dim_lay_out(test_pool(), &target, &(bool){true}, 1, &(vec3_array){0},
                                &(label_style){.precision = -1, .factor = 1, .suffix = ""});
    const dimension *cut = &LAST(placed.added);
    assert_true(fabs(cut->to.x - 25) < 1e-6 && fabs(cut->text.z.y) > 1 - 1e-9 && cut->line_to.z > cut->to.z);
    assert_near(cut->to.z, 400 - 25 * tan(30 * DEGREE), 1e-6);
}

static void a_countersink_gets_its_angle(void **state) {
    model washer = turned_model(LIST(vec2, {3, 0}, {30, 0}, {30, 5}, {6, 5}, {3, 2}, {3, 0}), 32);
    assert_contains(annotated(drawing_of_model(washer), "type=all").at, "\n%%c6 THRU CSK %%c12 x 90%%d\n");
}

/* As when another version took another box round the same body. */
static void an_irregular_body_is_not_dimensioned_twice(void **state) {
    dim_target pair[2] = {{.type = kind_type(SHAPE_OTHER), .box = {IDENTITY, {100, 60, 40}}},
                          {.type = kind_type(SHAPE_OTHER), .box = {IDENTITY, {100, 60, 40}}}};
    pair[1].box.frame.origin.z = 45;
    label_style style = {.precision = -1, .factor = 1, .suffix = ""};
    vec3_array anchors = {0};
    layout first = dim_lay_out(test_pool(), pair, (bool[]){true, false}, 2, &anchors, &style);
    for (uint32_t i = 0; i < first.added.count; i++) {
        PUSH(test_pool(), anchors, first.added.at[i].text.origin);
        PUSH(test_pool(), style.earlier_heights, TEXT_HEIGHT * first.added.at[i].unit);
    }
    assert_int_equal(dim_lay_out(test_pool(), pair, (bool[]){false, true}, 2, &anchors, &style).added.count, 3);
    pair[0].box = (solid_box){frame_from(ZERO3, UNIT_Z, (vec3){1, 0.2, 0}), {97, 61, 40}};
    assert_int_equal(dim_lay_out(test_pool(), pair, (bool[]){true, false}, 2, &anchors, &style).added.count, 0);
    dim_target prism = {
        .type = kind_type(SHAPE_PRISM), .box = {pair[0].box.frame, {60, 60, 100}}, .radius = 30, .sides = 5};
    assert_int_equal(dim_lay_out(test_pool(), &prism, &(bool){true}, 1, &anchors, &style).added.count, 0);
    pair[0].type = kind_type(SHAPE_BOX); /* whose sizes are sure, so it was edited */
    assert_int_equal(dim_lay_out(test_pool(), pair, (bool[]){true, false}, 2, &anchors, &style).added.count, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_box_gets_three_dimensions),
        cmocka_unit_test(the_original_bytes_stay_in_every_form),
        cmocka_unit_test(what_is_there_is_not_added_again),
        cmocka_unit_test(a_released_drawing_needs_nothing_more),
        cmocka_unit_test(new_handles_are_unique_and_below_the_seed),
        cmocka_unit_test(round_shapes_and_holes_are_labelled_as_such),
        cmocka_unit_test(damaged_and_foreign_inputs_give_no_output),
        cmocka_unit_test(labels_face_outward_and_avoid_a_neighbour),
        cmocka_unit_test(arrowheads_go_outside_when_they_do_not_fit),
        cmocka_unit_test(level_labels_are_not_tilted),
        cmocka_unit_test(a_second_native_run_keeps_its_own_units),
        cmocka_unit_test(hidden_layers_are_told_of),
        cmocka_unit_test(new_records_follow_any_layer_and_entity),
        cmocka_unit_test(an_excerpt_with_no_header_gets_a_warning),
        cmocka_unit_test(one_text_height_serves_the_whole_drawing),
        cmocka_unit_test(a_dimension_is_known_at_any_text_height),
        cmocka_unit_test(inches_are_labelled_as_fractions),
        cmocka_unit_test(a_bar_gets_its_section_and_end_angles),
        cmocka_unit_test(an_end_angle_points_at_its_cut),
        cmocka_unit_test(a_countersink_gets_its_angle),
        cmocka_unit_test(an_irregular_body_is_not_dimensioned_twice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
