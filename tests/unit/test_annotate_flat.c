/* The dimensions of flat parts. */
#include "support/support.h"
#include "write/dimension/dimension.h"
#include "write/record/decode.h"

static void add_circle(text *entities, int x, int y, const char *radius) {
    text_format(entities, "  0\nCIRCLE\n  8\n0\n 10\n%d\n 20\n%d\n 40\n%s\n", x, y, radius);
}

static void add_loop(text *entities, const outline_corner *corners, uint32_t count) {
    text_format(entities, "  0\nLWPOLYLINE\n  8\n0\n 90\n%u\n 70\n1\n", count);
    for (uint32_t i = 0; i < count; i++) {
        text_format(entities, " 10\n%d\n 20\n%d\n 42\n", (int)corners[i].point.x, (int)corners[i].point.y);
        text_real(entities, corners[i].bulge);
        text_char(entities, '\n');
    }
}

/* 120 x 80 with corners of radius 10, three holes of 6.6, one of 20, a slot and a window. */
static text plate_entities(void) {
    const double quarter = tan(PI / 8);
    text entities = new_text();
    add_loop(&entities, LIST(outline_corner, {{10, 0}, 0}, {{110, 0}, quarter}, {{120, 10}, 0}, {{120, 70}, quarter},
                             {{110, 80}, 0}, {{10, 80}, quarter}, {{0, 70}, 0}, {{0, 10}, quarter}));
    add_circle(&entities, 10, 10, "3.3");
    add_circle(&entities, 60, 40, "10");
    add_circle(&entities, 110, 10, "3.3");
    add_circle(&entities, 10, 70, "3.3");
    add_loop(&entities, LIST(outline_corner, {{50, 10}, 0}, {{70, 10}, 1}, {{70, 16}, 0}, {{50, 16}, 1}));
    add_loop(&entities, LIST(outline_corner, {{90, 50}, 0}, {{105, 50}, 0}, {{105, 60}, 0}, {{90, 60}, 0}));
    return entities;
}

static size_t count_of(text file, const char *wanted) {
    size_t count = 0;
    for (const char *at = strstr(file.at, wanted); at; at = strstr(at + 1, wanted)) {
        count++;
    }
    return count;
}

static void a_part_gets_its_sizes_and_one_callout_a_group(void **state) {
    static const char *const labels[] = {"  1\n120\n",   "  1\n80\n",          "  1\nR10\n",         "  1\n3x %%c6.6\n",
                                         "  1\n%%c20\n", "  1\nSLOT 26 x 6\n", "  1\nRECT 15 x 10\n"};
    outcome o = annotate_with(drawing_of(plate_entities()), "flat");
    assert_contains(o.messages.at, "added 7 dimensions for 1 part");
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        assert_int_equal(count_of(o.output, labels[i]), 1);
    }
    assert_contains(annotate_with(drawing_of(plate_entities()), "").messages.at, "--flat dimensions its parts");
    assert_contains(annotate_with(drawing_of(plate_entities()), "flat type=circle").messages.at, "added 0");
}

static void a_disc_gets_its_diameter(void **state) {
    text entities = new_text();
    add_circle(&entities, 5, 5, "25");
    text out = annotate_with(drawing_of(entities), "flat").output;
    assert_true(count_of(out, "\nTEXT\n") == 1 && count_of(out, "  1\n%%c50\n") == 1);
}

static void notes_stay_plain_among_native_dimensions(void **state) {
    text out = annotate_with(drawing_of(plate_entities()), "flat native").output;
    assert_true(count_of(out, "\nDIMENSION\n") == 5 && count_of(out, "\nBLOCK\n") == 5 && count_of(out, "*D5\n") == 3);
    assert_int_equal(count_of(out, "SLOT 26 x 6"), 1);
}

static void a_second_pass_adds_nothing_and_reads_the_same_part(void **state) {
    text plain = drawing_of(plate_entities());
    const text forms[] = {plain, binary_dxf(plain, 2),
                          replaced(plain, "  8\n0\n", "  8\n0\n210\n0.6\n220\n0\n230\n-0.8\n")};
    for (size_t i = 0; i < 2 * COUNT_OF(forms); i++) {
        text once = annotate_with(forms[i / 2], i % 2 ? "flat native" : "flat").output;
        outcome again = annotate_with(once, "flat");
        assert_contains(again.messages.at, "added 0 dimensions for 1 part on layer DXFPRIM_DIMS; 7 were there");
        assert_memory_equal(again.output.at, once.at, once.length);
    }
}

static layout laid_out(text entities) {
    body_record part;
    outcome o = read_with(drawing_of(entities), "flat");
    assert_true(o.bodies.count == 1 && record_decode(test_pool(), o.bodies.at[0], &(logger){0}, 0, &part));
    dim_target target = dim_target_of(test_pool(), &part.shape);
    dim_target_add_notes(test_pool(), &part.shape, &target);
    return dim_lay_out(test_pool(), &target, &(bool){true}, 1, &(vec3_array){0},
                       &(label_style){.precision = -1, .factor = 1, .suffix = ""});
}

static bounds label_bounds(const dimension *d) {
    solid_box box = dim_label_box(d);
    return bounds_of(
        (vec3[]){map_point(&box.frame, scale(box.size, 0.5)), map_point(&box.frame, scale(box.size, -0.5))}, 2);
}

static void labels_are_clear_of_each_other(void **state) {
    text entities = plate_entities();
    static const char *const radii[] = {"1", "1.1", "1.2", "1.3"};
    for (int i = 0; i < 4; i++) {
        add_circle(&entities, 20 + 4 * i, 30, radii[i]);
    }
    layout placed = laid_out(entities);
    assert_int_equal(placed.added.count, 11);
    for (uint32_t i = 0; i < placed.added.count; i++) {
        for (uint32_t k = 0; k < i; k++) {
            assert_false(bounds_meet(label_bounds(&placed.added.at[i]), label_bounds(&placed.added.at[k])));
        }
    }
}

static void extension_lines_start_at_the_outline(void **state) {
    text entities = new_text();
    add_loop(&entities, LIST(outline_corner, {{0, 0}, 0}, {{90, 0}, 0}, {{100, 10}, 0}, {{100, 20}, 0}, {{80, 50}, 0},
                             {{0, 50}, 0}));
    dimension length = laid_out(entities).added.at[0];
    assert_near(length.value, 100, 1e-9);
    assert_at(midpoint(length.from, length.to), ((vec3){50, 5, 0}), 1e-9);
}

static void a_leader_crosses_no_other_hole(void **state) {
    text entities = new_text();
    add_loop(&entities, LIST(outline_corner, {{0, 0}, 0}, {{100, 0}, 0}, {{100, 60}, 0}, {{0, 60}, 0}));
    add_circle(&entities, 80, 40, "2");
    add_circle(&entities, 90, 50, "5");
    dimension small = laid_out(entities).added.at[2];
    assert_string_equal(small.label, "%%c4");
    assert_false(small.line_to.x > 80 && small.line_to.y > 40);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_part_gets_its_sizes_and_one_callout_a_group),
        cmocka_unit_test(a_disc_gets_its_diameter),
        cmocka_unit_test(notes_stay_plain_among_native_dimensions),
        cmocka_unit_test(a_second_pass_adds_nothing_and_reads_the_same_part),
        cmocka_unit_test(labels_are_clear_of_each_other),
        cmocka_unit_test(extension_lines_start_at_the_outline),
        cmocka_unit_test(a_leader_crosses_no_other_hole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
