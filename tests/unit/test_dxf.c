/* DXF as people have it: every way to store a surface, blocks, file forms and damage. */
#include "support/support.h"

#include "base/number_scan.h"
#include "read/dxf/corner_run.h"

#include <stdio.h>
#include <stdlib.h>

static const vec3 SIZE = {50, 30, 100};

static text box_text(void) {
    return box_entity((vec3){100, 100, 0}, SIZE, "PARTS");
}
static text box_drawing(void) {
    return drawing_of(box_text());
}
static outcome read_entities(const char *entities) {
    return read_with(drawing_with("", "", entities), "");
}

static const char *with_box(const char *before, const char *after) {
    text out = new_text();
    text_format(&out, "%s%s%s", before, box_text().at, after);
    return out.at;
}

static vec3 box_sizes(const value *body) {
    return (vec3){number_of(body, "length"), number_of(body, "width"), number_of(body, "height")};
}

static void expect_the_box(text file) {
    const value *body = only_body(file);
    assert_at(vector_of(body, "corner"), ((vec3){100, 100, 0}), 1e-9);
    assert_at(box_sizes(body), SIZE, 1e-9);
}

static void expect_damage(text file, const char *cause, const char *types) {
    outcome o = read_with(file, "");
    assert_int_equal(o.status, DXFPRIM_BAD_INPUT);
    assert_contains(o.messages.at, cause);
    assert_string_equal(types_of(&o), types);
}

static text literal(const char *bytes) {
    text out = new_text();
    text_add(&out, bytes);
    return out;
}

static void the_samples_have_the_sizes_they_were_drawn_with(void **state) {
    expect_the_box(load(SAMPLE("box.dxf")));
    assert_at(vector_of(only_body(load(SAMPLE("cone.dxf"))), "top"), ((vec3){100, 100, 100}), 1e-7);
    assert_at(vector_of(only_body(load(SAMPLE("sphere.dxf"))), "bottom"), ((vec3){100, 100, 70}), 1e-7);
    const value *torus = only_body(load(SAMPLE("torus.dxf")));
    assert_at(vector_of(torus, "outer_point"), ((vec3){120, 100, 0}), 1e-7);
    assert_at(vector_of(torus, "inner_point"), ((vec3){110, 100, 0}), 1e-7);
    assert_true(number_of(torus, "vertices") == 256);
    outcome o = read_with(load(DATA("storage.dxf")), "");
    assert_string_equal(types_of(&o), "box box other cylinder other box box box");
}

static void a_box_mesh_keeps_its_picked_corner(void **state) {
    const value *body = only_body(drawing_of(box_entity(ZERO3, (vec3){-5, -3, 2}, "0")));
    assert_at(vector_of(body, "corner"), ZERO3, 1e-9);
    assert_at(vector_of(body, "x_axis"), negate(UNIT_X), 1e-9);
}

static void every_file_form_gives_the_same_box(void **state) {
    static const char *const changes[][2] = {
        {"\n", "\r\n"},
        {"\n", "\r"},
        {"\n", "\r\r\n"},
        {"\n", " \t\n"},
        {"\n ", "\n"},
        {"  0\nVERTEX", "999\nnote\n  0\nVERTEX"},
        {"VERTEX", "vertex"},
        {"\n150\n", "\n150,0\n"},
        {"\n150\n", "\n1.5E 02\n"},
        {" 71\n6\n", " 71\n6.0\n"},
        {"  0\nSEQEND\n", ""},
        {"EOF\n", "EOF"},
        {"EOF\n", "EOF\n\x1Ajunk"},
        {"  0\nSECTION", "\xEF\xBB\xBF\n\n  0\nSECTION"},
        {" 66\n1\n", " 83\nundefined\n330\n\n340\nNAME\n"},
        {" 66\n1\n", "102\n{APP\n 70\n0\n102\n}\n"},
        {" 72\n3\n", " 72\n3\n101\nEmbedded Object\n 71\n9\n"},
    };
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        expect_the_box(replaced(box_drawing(), changes[i][0], changes[i][1]));
    }
    for (int form = 0; form < 2; form++) {
        expect_the_box(utf16_of(box_drawing(), form));
        expect_the_box(binary_dxf(box_drawing(), 1 + form));
    }
    expect_the_box(drawing_with("  9\n$EXTMIN\n 10\n1e20\n 20\n1e20\n 30\n1e20\n", "", box_text().at));
}

static void small_faults_are_warnings(void **state) {
    assert_contains(read_with(replaced(box_drawing(), "  0\nEOF\n", ""), "").messages.at, "may be cut short");
    outcome o = read_entities(with_box(
        "  0\nTEXT\n  1\ntwo\nlines\n  0\nPOLYLINE\n 70\n64\n  0\nSEQEND\n  0\nLINE\n 10\nx\n  0\nACAD_PROXY_ENTITY\n",
        ""));
    assert_int_equal(o.status, DXFPRIM_OK);
    assert_string_equal(types_of(&o), "box");
    assert_contains(o.messages.at, "9: a text value runs on");
    assert_contains(o.messages.at, "no face with any area");
    assert_contains(o.messages.at, "1 custom object is not read");
}

static void names_are_decoded_and_stay_distinct(void **state) {
    static const char *const cases[][3] = {
        {"ANSI_1252", "Tr\xE4ger", "Tr\xC3\xA4ger"},
        {"ANSI_1251", "\xC1", "\xD0\x91"},
        {"ANSI_1252", "\\U+56FE\\U+D83D\\U+DE00", "\xE5\x9B\xBE\xF0\x9F\x98\x80"},
        {"ANSI_1252", "\xE6\xA2\x81", "\xE6\xA2\x81"},
        {"ANSI_1", "\xCD\x61", "\\xCD\\x61"},
        {"ANSI_936", "\xC4\xBE", "\xE6\x9C\xA8"}, /* also valid UTF-8 */
        {"ANSI_936\n  9\n$ACADVER\n  1\nAC1021", "\xC4\xBE", "\xC4\xBE"},
        {"ANSI_936", "\xE6\x9C\xA8", "\xE6\x9C\xA8"},             /* converted by an editor */
        {"ANSI_932", "\x8D\x5C\xB1", "\xE6\xA7\x8B\xEF\xBD\xB1"}, /* a second byte that is a backslash */
        {"ANSI_949", "\xC3\xA5", "\xEC\xB1\x85"},
        {"BIG5", "\xA5\x5C", "\xE5\x8A\x9F"},
        {"ANSI_1252", "\\M+18D5C\\M+5C4BE\\M+1FFFF", "\xE6\xA7\x8B\xE6\x9C\xA8\\M+1FFFF"},
        {"DOS850", "\x84", "\xC3\xA4"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        text header = replaced(literal("  9\n$DWGCODEPAGE\n  3\nPAGE!\n"), "PAGE!", cases[i][0]);
        assert_string_equal(
            text_of(only_body(drawing_with(header.at, "", box_entity(ZERO3, SIZE, cases[i][1]).at)), "layer"),
            cases[i][2]);
    }
}

static void units_are_labels_until_a_conversion_is_asked_for(void **state) {
    text inches = drawing_with("  9\n$INSUNITS\n 70\n1\n  9\n$MEASUREMENT\n 70\n1\n", "", box_text().at);
    expect_the_box(inches);
    assert_string_equal(text_of(only_body(inches), "units"), "in");
    const value *converted = read_with(inches, "units=mm").bodies.at[0];
    assert_at(box_sizes(converted), scale(SIZE, 25.4), 1e-9);
    assert_near(number_of(converted, "volume"), 150000 * pow(25.4, 3), 1e-3);
    assert_at(vector_of(converted, "axis"), UNIT_Z, 0);
    assert_near(number_of(read_with(inches, "assume-units=mm units=cm").bodies.at[0], "length"), 5, 1e-12);
    assert_contains(read_with(box_drawing(), "units=m").messages.at, "declares no units");
}

static void a_subdivided_mesh_is_not_its_cage(void **state) {
    model cube = box_model((vec3){-1, -1, -1}, (vec3){2, 2, 2});
    assert_string_equal(text_of(only_body(drawing_of(mesh_entity(cube, 0, false))), "type"), "box");
    assert_string_equal(text_of(only_body(drawing_of(mesh_entity(cube, 2, true))), "type"), "box");
    const value *smooth = only_body(drawing_of(mesh_entity(cube, 3, false)));
    assert_string_equal(text_of(smooth, "type"), "other");
    assert_near(vector_of(smooth, "size").z, 1.7, 0.03); /* the limit surface is 1.68 across */
}

static void a_smoothed_mesh_is_its_fitted_points(void **state) {
    text file = replaced(box_drawing(), " 70\n16\n 71\n6\n 72\n3\n",
                         " 70\n20\n 71\n1\n 72\n1\n 73\n6\n 74\n3\n 75\n6\n  0\nVERTEX\n 10\n999\n 20\n999\n 70\n80\n");
    expect_the_box(replaced(file, " 70\n64\n", " 70\n72\n"));
}

static void thickness_makes_bodies(void **state) {
    outcome o =
        read_entities("  0\nCIRCLE\n 39\n-8\n 10\n5\n 20\n0\n 30\n1\n 40\n2\n210\n0\n220\n0\n230\n-1\n"
                      "  0\nSOLID\n 39\n3\n 10\n0\n 20\n0\n 11\n4\n 21\n0\n 12\n0\n 22\n2\n 13\n4\n 23\n2\n"
                      "  0\nLWPOLYLINE\n 70\n1\n 39\n1\n 10\n0\n 20\n0\n 10\n4\n 20\n0\n 10\n4\n 20\n2\n 10\n0\n "
                      "20\n2\n 10\n0\n 20\n0\n"
                      "  0\nLWPOLYLINE\n 70\n1\n 39\n5\n 43\n2\n 10\n-4\n 20\n0\n 42\n1\n 10\n4\n 20\n0\n 42\n1\n"
                      "  0\nLWPOLYLINE\n 39\n5\n 43\n2\n 10\n0\n 20\n0\n 10\n30\n 20\n40\n"
                      "  0\nPOLYLINE\n 70\n1\n 39\n2\n  0\nVERTEX\n 10\n0\n 20\n0\n 42\n1\n  0\nVERTEX\n 10\n6\n "
                      "20\n0\n 42\n1\n  0\nSEQEND\n"
                      "  0\nLINE\n 39\n2\n 10\n0\n 20\n0\n 11\n4\n 21\n0\n  0\nCIRCLE\n 10\n0\n 20\n0\n 40\n2\n");
    assert_string_equal(types_of(&o), "cylinder box box tube box cylinder other");
    assert_at(vector_of(o.bodies.at[0], "center"), ((vec3){-5, 0, -1}), 1e-8);
    const double volumes[] = {PI * 4 * 8, 24, 8, PI * 16 * 5, 500, PI * 9 * 2};
    for (size_t i = 0; i < COUNT_OF(volumes); i++) {
        assert_near(number_of(o.bodies.at[i], "volume"), volumes[i], 1e-6);
    }
}

static void a_face_keeps_its_last_corner_before_extended_data(void **state) {
    outcome o = read_entities(
        "  0\n3DFACE\n 10\n0\n 20\n0\n 11\n4\n 21\n0\n 12\n4\n 22\n2\n 13\n0\n 23\n2\n1001\nAPP\n1010\n9\n1020\n9\n");
    assert_near(number_of(o.bodies.at[0], "area"), 8, 1e-9);
}

static const char *block_named(const char *name, const char *content) {
    text out = new_text();
    text_format(&out, "  0\nBLOCK\n  2\n%s\n 10\n1\n 20\n0\n 30\n0\n%s  0\nENDBLK\n", name, content);
    return out.at;
}

static outcome read_insertion(const char *tags) {
    text entities = replaced(literal("  0\nINSERT\n  2\nunit\n  8\nSTEEL\n 10\n10\n 20\n20\n 30\n30\n!"), "!", tags);
    return read_with(drawing_with("", block_named("UNIT", box_entity(UNIT_X, (vec3){2, 4, 6}, "0").at), entities.at),
                     "");
}

static void insertions_are_scaled_turned_mirrored_and_tilted(void **state) {
    static const struct {
        const char *tags;
        vec3 center;
        double volume;
    } cases[] = {
        {" 70\n0\n 71\n0\n", {11, 22, 33}, 48},
        {" 41\n2\n 42\n3\n 43\n4\n", {12, 26, 42}, 1152},
        {" 50\n90\n", {8, 21, 33}, 48},
        {" 41\n-1\n", {9, 22, 33}, 48},
        {"210\n0\n220\n0\n230\n-1\n", {-11, 22, -33}, 48},
        {"210\n0\n220\n-1\n230\n0\n", {11, -33, 22}, 48},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        outcome o = read_insertion(cases[i].tags);
        assert_string_equal(types_of(&o), "box");
        assert_at(vector_of(o.bodies.at[0], "center"), cases[i].center, 1e-9);
        assert_near(number_of(o.bodies.at[0], "volume"), cases[i].volume, 1e-8);
        assert_string_equal(text_of(o.bodies.at[0], "layer"), "STEEL");
        assert_string_equal(text_of(o.bodies.at[0], "block"), "UNIT");
    }
    outcome grid = read_insertion(" 41\n2\n 50\n90\n 70\n3\n 71\n2\n 44\n100\n 45\n50\n");
    assert_int_equal(grid.bodies.count, 6);
    assert_at(vector_of(grid.bodies.at[5], "center"), ((vec3){8 - 50, 22 + 200, 33}), 1e-9);
}

static void a_fit_is_reused_only_for_like_insertions(void **state) {
    outcome o = read_with(drawing_with("", block_named("B", polyface_entity(sphere_model(1, PI, 8, 16), "%.17g").at),
                                       "  0\nINSERT\n  2\nB\n  0\nINSERT\n  2\nB\n 42\n2\n  0\nINSERT\n  2\nB\n "
                                       "50\n90\n  0\nINSERT\n  2\nB\n 42\n2\n 50\n90\n"),
                          "");
    assert_string_equal(types_of(&o), "sphere ellipsoid sphere ellipsoid");
    assert_at(vector_of(o.bodies.at[2], "center"), ((vec3){0, -1, 0}), 1e-9);
    assert_near(fabs(first_item(item_of(o.bodies.at[3], "axes"))->vector.x), 1, 1e-9);
}

static void the_inserts_layer_decides_what_is_hidden(void **state) {
    text file =
        literal("  0\nSECTION\n  2\nTABLES\n  0\nLAYER\n  2\n0\n 70\n1\n  0\nLAYER\n  2\nOFF\n 62\n-7\n  0\nENDSEC\n");
    text_add(&file, drawing_with("", block_named("B", box_entity(ZERO3, SIZE, "0").at),
                                 "  0\nINSERT\n  2\nB\n  8\nON\n  0\nINSERT\n  2\nB\n  8\nOFF\n")
                        .at);
    outcome o = read_with(file, "");
    assert_true(o.bodies.count == 2 && !item_of(o.bodies.at[0], "hidden") && item_of(o.bodies.at[1], "hidden"));
}

static void paper_space_unused_blocks_and_xrefs_are_left_out(void **state) {
    text blocks = literal(block_named("UNUSED", box_text().at));
    text_add(&blocks, "  0\nBLOCK\n  2\nSITE\n 70\n4\n  1\nsite.dwg\n  0\nENDBLK\n");
    text entities = replaced(box_text(), " 66\n", " 67\n1\n 66\n");
    text_add(&entities, "  0\nINSERT\n  2\nSITE\n");
    outcome o = read_with(drawing_with("", blocks.at, entities.at), "");
    assert_true(o.status == DXFPRIM_OK && o.bodies.count == 0);
    assert_contains(o.messages.at, "(xref) to site.dwg, which is not read");
}

static void other_kinds_of_file_are_named(void **state) {
    expect_damage(new_text(), "empty", "");
    expect_damage(literal("AC1032\1\2\3"), "DWG", "");
    expect_damage(literal("\n<!DOCTYPE html>"), "HTML", "");
    expect_damage(literal("a,b\n1,2\n"), "not a DXF", "");
}

static void damage_is_placed_and_whole_bodies_survive_it(void **state) {
    static const char *const cases[][2] = {
        {"  0\n3DFACE\n 10\nten\n", "8: 3DFACE is skipped: group 10"},
        {"  0\n3DFACE\n 10\nnan\n", "8: 3DFACE"},
        {"  0\nPOLYLINE\n 70\n1e999\n", "8: POLYLINE is skipped: group 70"},
        {"  0\nPOLYLINE\n 70\n16\n 71\n30000\n 72\n30000\n", "claims 30000 by 30000 vertices, but 0"},
        {"  0\nINSERT\n  2\nGONE\n", "6: block GONE"},
        {"  0\nPOLYLINE\n 70\n64\n  0\nVERTEX\n 70\n128\n 71\n7\n", "names vertex 7"},
        {"  0\nLINE\nten\n1\n", "7: expected a group code"},
        {"  0\nMESH\n 71\n2\n 92\n9\n", "MESH is skipped"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_damage(drawing_with("", "", with_box(cases[i][0], "")), cases[i][1], "box");
    }
    text cut = drawing_with("", "", with_box("", faces_entities(box_model(ZERO3, SIZE), "0", "%g").at));
    cut.length -= 60;
    expect_damage(cut, "cut short", "box");
    expect_damage(
        drawing_with("", block_named("LOOP", "  0\nINSERT\n  2\nLOOP\n"), with_box("  0\nINSERT\n  2\nLOOP\n", "")),
        "LOOP inserts itself", "box");
}

static void explosions_deep_nesting_and_endless_lines_name_their_limit(void **state) {
    for (int deep = 0; deep < 2; deep++) {
        text blocks = literal(block_named("B0", box_text().at));
        for (int i = 1; i <= (deep ? 5000 : 12); i++) {
            text_format(&blocks, "  0\nBLOCK\n  2\n%s%d\n  0\nINSERT\n  2\nB%d\n 70\n%d\n  0\nENDBLK\n", "B", i, i - 1,
                        deep ? 1 : 10);
        }
        expect_damage(drawing_with("", blocks.at, deep ? "  0\nINSERT\n  2\nB5000\n" : "  0\nINSERT\n  2\nB12\n"),
                      deep ? "limit of 200" : "limit of 10000000", "");
    }
    text endless = literal("  0\nSECTION\n  2\n");
    text_format(&endless, "%400000s", "x");
    expect_damage(endless, "4: the line is longer than the limit", "");
}

static void many_warnings_do_not_hide_an_error(void **state) {
    text entities = new_text();
    for (int i = 0; i < 300; i++) {
        text_add(&entities, "  0\nLINE\n 10\nx\n");
    }
    text_add(&entities, "  0\nINSERT\n  2\nGONE\n");
    expect_damage(drawing_of(entities), "block GONE", "");
    expect_damage(drawing_of(entities), "100 more warnings", "");
}

static void a_long_sat_line_is_not_glued_to_the_next(void **state) {
    assert_string_equal(text_of(only_body(load(DATA("sat_line_uncut.dxf"))), "type"), "cone");
    assert_string_equal(text_of(only_body(load(DATA("sat_line_of_255.dxf"))), "type"), "cone");
}

static void only_freezing_hides_what_a_block_has_on_other_layers(void **state) {
    text file = literal(
        "  0\nSECTION\n  2\nTABLES\n  0\nLAYER\n  2\nICE\n 70\n1\n  0\nLAYER\n  2\nOFF\n 62\n-7\n  0\nENDSEC\n");
    text_add(&file, drawing_with("", block_named("B", box_text().at),
                                 "  0\nINSERT\n  2\nB\n  8\nOFF\n  0\nINSERT\n  2\nB\n  8\nICE\n")
                        .at);
    outcome o = read_with(file, "");
    assert_true(o.bodies.count == 2 && !item_of(o.bodies.at[0], "hidden") && item_of(o.bodies.at[1], "hidden"));
}

static void only_inserted_blocks_are_spoken_of(void **state) {
    text blocks = literal(block_named("EMPTY", ""));
    text_add(&blocks, block_named("NOTE", "  0\nTEXT\n  1\nx\n"));
    text_add(&blocks, block_named("UNSEEN", "  0\nCIRCLE\n 60\n1\n 39\n2\n 40\n3\n"));
    outcome o = read_with(drawing_with("", blocks.at, with_box("  0\nINSERT\n  2\nNOTE\n", "")), "");
    assert_string_equal(o.messages.at, "");
    o = read_with(drawing_with("", blocks.at, "  0\nINSERT\n  2\nEMPTY\n  0\nINSERT\n  2\nUNSEEN\n"), "");
    assert_contains(o.messages.at, "block EMPTY is inserted but empty");
    assert_contains(o.messages.at, "1 invisible entity is left out");
}

static void faces_with_crossed_sides_are_untangled(void **state) {
    for (int first = 1; first < 3; first++) {
        model box = box_model((vec3){100, 100, 0}, SIZE);
        for (uint32_t i = 0; i < box.count; i++) {
            vec3 *p = box.at[i].corners + first;
            memcpy(p, (const vec3[]){p[1], p[0]}, 2 * sizeof *p);
        }
        expect_the_box(drawing_of(faces_entities(box, "0", "%g")));
    }
}

static void a_missing_face_is_filled_in_and_said(void **state) {
    model rod = turned_model(LIST(vec2, {0, 0}, {5, 0}, {5, 40}, {0, 40}), 24);
    rod.count--;
    outcome o = read_with(drawing_of(faces_entities(rod, "0", "%.6f")), "");
    assert_string_equal(types_of(&o), "cylinder");
    assert_contains(o.messages.at, "of 3DFACE filled in, to close the surface");
}

static void attributes_name_the_bodies_of_an_insertion(void **state) {
    text blocks = literal(block_named("B", box_text().at));
    text_add(&blocks,
             block_named("PAIR", "  0\nINSERT\n  2\nB\n"
                                 "  0\nINSERT\n  2\nB\n 66\n1\n  0\nATTRIB\n  1\nown\n  2\nMARK\n  0\nSEQEND\n"));
    outcome o =
        read_with(drawing_with("", blocks.at,
                               "  0\nINSERT\n  2\nPAIR\n 66\n1\n  0\nATTRIB\n  1\n7\n  2\nPOS\n"
                               "  0\nATTRIB\n  1\nK-12\n  2\nPart No.\n  0\nATTRIB\n  1\n\n  2\nNAME\n  0\nSEQEND\n"
                               "  0\nINSERT\n  2\nB\n 66\n1\n  0\nATTRIB\n  1\noak\n  2\nMATERIAL\n  0\nSEQEND\n"),
                  "");
    assert_string_equal(types_of(&o), "box box box");
    assert_string_equal(text_of(o.bodies.at[0], "name"), "K-12");
    assert_string_equal(text_of(o.bodies.at[1], "name"), "own");
    assert_null(item_of(o.bodies.at[2], "name"));
}

static void the_quick_number_parser_agrees_with_the_c_library(void **state) {
    for (int i = 0; i < 20000; i++) {
        char line[96] = "-1.5\n 10\n9.25\n 20\n";
        char *at = line + strlen(line);
        double value = uniform(-1, 1) * pow(10, uniform(-6, 16));
        int length = snprintf(at, 60, i % 2 ? "%.*f" : "%.*g", i / 2 % 19, value);
        assert_true(scan_real(at, at + length, 1e30, &value) && value == strtod(at, NULL));
        at[i % length] = "/:x\xB0"[i % 4];
        assert_false(scan_real(at, at + length, 1e30, &value));
    }
}

static void the_lengths_in_a_reason_are_converted(void **state) {
    model dented = sphere_model(100, PI, 12, 24);
    vec3 corner = dented.at[100].corners[0];
    for (uint32_t i = 0; i < 4 * dented.count; i++) {
        vec3 *p = &dented.at[i / 4].corners[i % 4];
        *p = scale(*p, distance(*p, corner) < 1e-6 ? 0.95 : 1 + 0.002 * sin(p->x + 2 * p->y + 3 * p->z));
    }
    outcome o = read_with(drawing_of(faces_entities(dented, "0", "%.6f")), "assume-units=mm units=cm");
    assert_contains(text_of(o.bodies.at[0], "reason"), "out of round by 0.49");
}

/* A face with fixed decimals, and then more than the quick way needs to see. */
static text face_in_decimals(int decimals, const char *line_end, double wanted[12]) {
    text file = new_text();
    text_format(&file, "%32s", "");
    for (int i = 0; i < 12; i++) {
        char number[32];
        snprintf(number, sizeof number, "%.*f", decimals, uniform(-1, 1) * pow(10, uniform(-3, 11 - decimals)));
        wanted[i] = strtod(number, NULL);
        text_format(&file, " %d%d%s%s%s", 1 + i % 3, i / 3, line_end, number, line_end);
    }
    text_format(&file, "%300s", "");
    return file;
}

static void corners_in_a_run_are_read_as_the_c_library_reads_them(void **state) {
    for (int i = 0; i < 4000; i++) {
        double wanted[12];
        vec3 corners[4];
        text file = face_in_decimals(1 + i % 10, i / 10 % 2 ? "\r\n" : "\n", wanted);
        input in = {.at = file.at + 32, .end = file.at + file.length};
        bool is_taken = tags_take_corners(&(tag_reader){.in = &in}, corners);
#ifdef HAS_SSE2
        assert_true(is_taken && in.end - in.at == 300 && in.line == 24);
        assert_memory_equal(corners, wanted, sizeof wanted);
#endif
        in.at = file.at + 32;
        in.at[(size_t)uniform(0, (double)file.length - 332)] = "/:x\xB0"[i % 4];
        is_taken = tags_take_corners(&(tag_reader){.in = &in}, corners);
        assert_false(is_taken);
    }
}

/* Each vertex has a handle and an owner. Number `odd` has `extra` after its point, in place of its flags. */
static text ball_with_handles(int odd, const char *extra) {
    text out = new_text();
    text_add(&out, "  0\nPOLYLINE\n 70\n17\n 71\n16\n 72\n17\n");
    for (int i = 0; i < 16 * 17; i++) {
        int row = i / 17;
        vec2 meridian = polar(10, i % 17 * PI / 16);
        vec2 round = polar(meridian.y, row * TURN / 16);
        text_format(&out, "  0\nVERTEX\n  5\n%X\n330\n1F\n  8\n0\n 10\n%.16g\n 20\n%.16g\n 30\n%.16g\n%s", 9 + i,
                    round.x, round.y, meridian.x, i == odd ? extra : " 70\n    64\n");
    }
    text_add(&out, "  0\nSEQEND\n");
    return drawing_of(out);
}

static void an_odd_vertex_among_like_ones_is_read_in_full(void **state) {
    static const char *const extras[] = {" 70\n64\n", "", " 62\n1\n 70\n    64\n", "102\n{APP\n 10\n99\n102\n}\n",
                                         "1001\nAPP\n1010\n99\n"};
    for (int odd = 0; odd < 40; odd += odd < 3 ? 1 : 17) {
        for (size_t i = 0; i < COUNT_OF(extras); i++) {
            text file = ball_with_handles(odd, extras[i]);
            assert_near(number_of(only_body(file), "radius"), 10, 1e-9);
            assert_near(number_of(only_body(replaced(file, "\n", "\r\n")), "radius"), 10, 1e-9);
        }
        text damaged = ball_with_handles(odd, " 70\n    6x\n");
        text wanted = new_text();
        unsigned line = 1;
        for (const char *at = damaged.at, *fault = strstr(at, "6x"); at < fault; at++) {
            line += *at == '\n';
        }
        text_format(&wanted, "%u: POLYLINE is skipped: group 70 should be a whole number", line);
        assert_contains(read_with(damaged, "").messages.at, wanted.at);
    }
    text grouped = replaced(ball_with_handles(-1, ""), " 70\n    64\n", "102\n{APP\n 10\n99\n102\n}\n");
    assert_near(number_of(only_body(grouped), "radius"), 10, 1e-9);
}

static void corners_in_zigzag_order_are_untangled(void **state) {
    for (int first = 1; first <= 2; first++) {
        model box = moved(box_model(ZERO3, (vec3){30, 20, 10}), random_pose(50));
        for (uint32_t i = 0; i < box.count; i++) {
            vec3 swapped = box.at[i].corners[first];
            box.at[i].corners[first] = box.at[i].corners[first + 1];
            box.at[i].corners[first + 1] = swapped;
        }
        assert_near(number_of(only_body(drawing_of(faces_entities(box, "0", "%.6f"))), "volume"), 6000, 0.01);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_samples_have_the_sizes_they_were_drawn_with),
        cmocka_unit_test(a_box_mesh_keeps_its_picked_corner),
        cmocka_unit_test(every_file_form_gives_the_same_box),
        cmocka_unit_test(small_faults_are_warnings),
        cmocka_unit_test(names_are_decoded_and_stay_distinct),
        cmocka_unit_test(units_are_labels_until_a_conversion_is_asked_for),
        cmocka_unit_test(a_subdivided_mesh_is_not_its_cage),
        cmocka_unit_test(a_smoothed_mesh_is_its_fitted_points),
        cmocka_unit_test(thickness_makes_bodies),
        cmocka_unit_test(a_face_keeps_its_last_corner_before_extended_data),
        cmocka_unit_test(insertions_are_scaled_turned_mirrored_and_tilted),
        cmocka_unit_test(a_fit_is_reused_only_for_like_insertions),
        cmocka_unit_test(the_inserts_layer_decides_what_is_hidden),
        cmocka_unit_test(paper_space_unused_blocks_and_xrefs_are_left_out),
        cmocka_unit_test(other_kinds_of_file_are_named),
        cmocka_unit_test(damage_is_placed_and_whole_bodies_survive_it),
        cmocka_unit_test(explosions_deep_nesting_and_endless_lines_name_their_limit),
        cmocka_unit_test(many_warnings_do_not_hide_an_error),
        cmocka_unit_test(a_long_sat_line_is_not_glued_to_the_next),
        cmocka_unit_test(only_freezing_hides_what_a_block_has_on_other_layers),
        cmocka_unit_test(only_inserted_blocks_are_spoken_of),
        cmocka_unit_test(faces_with_crossed_sides_are_untangled),
        cmocka_unit_test(a_missing_face_is_filled_in_and_said),
        cmocka_unit_test(attributes_name_the_bodies_of_an_insertion),
        cmocka_unit_test(the_quick_number_parser_agrees_with_the_c_library),
        cmocka_unit_test(the_lengths_in_a_reason_are_converted),
        cmocka_unit_test(corners_in_a_run_are_read_as_the_c_library_reads_them),
        cmocka_unit_test(an_odd_vertex_among_like_ones_is_read_in_full),
        cmocka_unit_test(corners_in_zigzag_order_are_untangled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
