/* Solids built here record by record, as SAT and as SAB. */
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

#define START "$-1 -1 $-1"

typedef struct {
    ARRAY(text) records;
} solid;

static int add_record(solid *s, const char *format, ...) PRINTF_LIKE(2);
static int add_record(solid *s, const char *format, ...) {
    char line[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    PUSH(test_pool(), s->records, new_text());
    text_add(&LAST(s->records), line);
    return (int)s->records.count - 1;
}

static int add_circle(solid *s, vec2 at) {
    int point = add_record(s, "point " START " %.17g 0 %.17g", at.x, at.y);
    int curve = at.x > 0 ? add_record(s, "ellipse-curve " START " 0 0 %.17g 0 0 1 %.17g 0 0 1 I I", at.y, at.x) : -1;
    int vertex = add_record(s, "vertex " START " $-1 $%d", point);
    return add_record(s, "edge " START " $%d 0 $%d 6.28 $-1 $%d forward @7 unknown", vertex, vertex, curve);
}

/* The surface that the profile's edge from a to b turns into. Sets whether the face is against its normal. */
static int add_surface(solid *s, outline_corner a, vec2 b, bool *is_reversed) {
    vec2 run = sub2(b, a.point);
    *is_reversed = a.bulge != 0 ? a.bulge < 0 : run.y < 0;
    if (a.bulge != 0) {
        vec2 center = add2(add2(a.point, scale2(run, 0.5)), scale2((vec2){-run.y, run.x}, (1 / a.bulge - a.bulge) / 4));
        double radius = norm2(sub2(b, center));
        if (fabs(center.x) < 1e-9) {
            return add_record(s, "sphere-surface " START " 0 0 %.17g %.17g 1 0 0 0 0 1 forward_v I I I I", center.y,
                              radius);
        }
        return add_record(s, "torus-surface " START " 0 0 %.17g 0 0 1 %.17g %.17g 1 0 0 forward_v I I I I", center.y,
                          center.x, radius);
    }
    if (run.y == 0) {
        return add_record(s, "plane-surface " START " 0 0 %.17g 0 0 %d 1 0 0 forward_v I I I I", b.y,
                          run.x < 0 ? 1 : -1);
    }
    vec2 middle = add2(a.point, scale2(run, 0.5));
    return add_record(s, "cone-surface " START " 0 0 %.17g 0 0 1 %.17g 0 0 1 I I %.17g %.17g 1 forward I I I I",
                      middle.y, middle.x, run.x / norm2(run) * (run.y < 0 ? -1 : 1), fabs(run.y) / norm2(run));
}

/* A closed profile, anticlockwise, turned about z. Round faces have no seams, and only an apex has an edge on the axis.
 */
static text turned_sat(const outline_corner *profile, uint32_t count) {
    solid s = {0};
    int edges[8];
    for (uint32_t i = 0; i < count; i++) {
        edges[i] = add_circle(&s, profile[i].point);
    }
    int face = -1;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t ends[2] = {i, (i + 1) % count};
        bool is_reversed = false;
        if (profile[ends[0]].point.x == 0 && profile[ends[1]].point.x == 0 && profile[i].bulge == 0) {
            continue;
        }
        int surface = add_surface(&s, profile[i], profile[ends[1]].point, &is_reversed);
        int loop = -1;
        for (int k = 0; k < 2; k++) {
            if (profile[ends[k]].point.x == 0 && s.records.at[surface].at[0] != 'c') {
                continue;
            }
            int coedge = add_record(&s, "coedge " START " $%u $-1 $-1 $%d %s $-1 $-1", s.records.count, edges[ends[k]],
                                    k ? "reversed" : "forward");
            loop = add_record(&s, "loop " START " $%d $%d $-1", loop, coedge);
        }
        face = add_record(&s, "face " START " $%d $%d $-1 $-1 $%d %s single", face, loop, surface,
                          is_reversed ? "reversed" : "forward");
    }
    int shell = add_record(&s, "shell " START " $-1 $-1 $%d $-1 $-1", face);
    int lump = add_record(&s, "lump " START " $-1 $%d $-1", shell);
    add_record(&s, "body " START " $%d $-1 $%d", lump,
               add_record(&s, "transform $-1 -1 0 1 0 0 0 1 1 0 0 7 8 9 1 rotate no_reflect no_shear"));
    text sat = new_text();
    text_add(&sat, "700 0 1 0\n@4 test @4 ACIS @0 \n1 1e-06 1e-10\n");
    for (uint32_t i = 0; i < s.records.count; i++) {
        text_format(&sat, "%s #\n", s.records.at[i].at);
    }
    return sat;
}

static text sat_entity(text sat) {
    text out = new_text();
    text_add(&out, "  0\n3DSOLID\n  5\nA7\n100\nAcDbModelerGeometry\n 70\n1\n  1\n");
    for (const char *c = sat.at; c[1]; c++) {
        if (*c == '\n' || *c == 'A') {
            text_add(&out, *c == 'A' ? "^ " : "\n  1\n");
        } else {
            text_char(&out, (char)(*c == ' ' ? ' ' : 159 - *c));
        }
    }
    text_char(&out, '\n');
    return out;
}

static void add_sab_field(text *sab, const char *word, bool is_name) {
    int32_t index = (int32_t)strtol(word + 1, NULL, 10);
    char *end = NULL;
    double number = strtod(word, &end);
    const char *dash = is_name ? strchr(word, '-') : NULL;
    if (dash) {
        text_format(sab, "\x0E%c%.*s", (int)(dash - word), (int)(dash - word), word);
    }
    if (is_name) {
        text_format(sab, "\x0D%c%s", (int)strlen(dash ? dash + 1 : word), dash ? dash + 1 : word);
    } else if (*word == '$' || !*end) {
        text_char(sab, (char)(*end ? 0x0C : 0x06));
    } else if (*word != '@') {
        text_char(sab, (char)(*word == '#' ? 0x11 : equal(word, "reversed") ? 0x0A : 0x0B));
    }
    if (!is_name && *word == '$') {
        text_append(sab, &index, sizeof index);
    }
    if (!is_name && !*end) {
        text_append(sab, &number, sizeof number);
    }
}

static text sab_drawing(text sat, int length_error) {
    text sab = new_text();
    text_append(&sab, "ASM BinaryFile4\x1C\x57\0\0\0\0\0\0\1\0\0\0\0\0\0\0\7\0\7\0\7\0\x0B\x0B\x0B", 40);
    bool is_name = true;
    for (char *word = strtok(pool_string(test_pool(), strstr(sat.at, "1e-10") + 5), " \n"); word;
         word = strtok(NULL, " \n")) {
        add_sab_field(&sab, word, is_name);
        is_name = *word == '#';
    }
    text data = new_text();
    text_format(&data, "  0\nSECTION\n  2\nACDSDATA\n  0\nACDSRECORD\n320\nA7\n  2\nASM_Data\n 94\n%d",
                (int)sab.length + length_error);
    for (size_t i = 0; i < sab.length; i++) {
        text_format(&data, "%s%02X", i % 127 ? "" : "\n310\n", (unsigned char)sab.at[i]);
    }
    text_add(&data, "\n  0\nENDSEC\n  0\nEOF");
    return replaced(drawing_with("", "", "  0\n3DSOLID\n  5\nA7\n"), "  0\nEOF", data.at);
}

static text cylinder_sat(void) {
    return turned_sat(LIST(outline_corner, {{0, 0}, 0}, {{5, 0}, 0}, {{5, 12}, 0}, {{0, 12}, 0}));
}

static void curved_solids_are_exact_in_every_container(void **state) {
    const double quarter = tan(PI / 8);
    const struct {
        text sat;
        const char *type;
        double volume;
    } cases[] = {
        {cylinder_sat(), "cylinder", PI * 25 * 12},
        {turned_sat(LIST(outline_corner, {{0, 0}, 0}, {{5, 0}, 0}, {{0, 12}, 0})), "cone", PI * 25 * 4},
        {turned_sat(LIST(outline_corner, {{0, 0}, 0}, {{2, 0}, 0}, {{5, 12}, 0}, {{0, 12}, 0})), "cone", PI * 39 * 4},
        {turned_sat(LIST(outline_corner, {{3, 0}, 0}, {{5, 0}, 0}, {{5, 12}, 0}, {{3, 12}, 0})), "tube", PI * 16 * 12},
        {turned_sat(LIST(outline_corner, {{0, -5}, 1}, {{0, 5}, 0})), "sphere", PI * 500 / 3},
        {turned_sat(LIST(outline_corner, {{0, 0}, 0}, {{5, 0}, quarter}, {{0, 5}, 0})), "dome", PI * 250 / 3},
        {turned_sat(LIST(outline_corner, {{12, 0}, 1}, {{8, 0}, 1})), "torus", 2 * PI * PI * 10 * 4},
    };
    for (size_t i = 0; i < 4 * COUNT_OF(cases); i++) {
        text file = i % 2 ? sab_drawing(cases[i / 4].sat, 0) : drawing_of(sat_entity(cases[i / 4].sat));
        const value *body = only_body(i & 2 ? binary_dxf(file, 2) : file);
        assert_string_equal(text_of(body, "type"), cases[i / 4].type);
        assert_near(number_of(body, "volume"), cases[i / 4].volume, 1e-6);
    }
    const value *placed = only_body(drawing_of(sat_entity(cylinder_sat())));
    assert_at(vector_of(placed, "center"), ((vec3){7, 8, 9}), 1e-9);
    assert_at(vector_of(placed, "axis"), UNIT_X, 1e-9);
}

static void a_solid_has_the_same_features_as_its_mesh(void **state) {
    text sat = turned_sat(
        LIST(outline_corner, {{2, 0}, 0}, {{9, 0}, 0}, {{9, 12}, 0}, {{4, 12}, 0}, {{4, 9}, 0}, {{2, 9}, 0}));
    model mesh = turned_model(LIST(vec2, {2, 0}, {9, 0}, {9, 12}, {4, 12}, {4, 9}, {2, 9}, {2, 0}), 24);
    const text files[] = {drawing_of(sat_entity(sat)), binary_stl(mesh), drawing_of(polyface_entity(mesh, "%.6f"))};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const value *body = only_body(files[i]);
        const value *hole = first_item(item_of(body, "features"));
        assert_string_equal(text_of(hole, "style"), "counterbored");
        assert_near(number_of(first_item(item_of(hole, "sections")), "depth"), 3, 1e-5);
        assert_near(number_of(hole, "diameter"), 4, 1e-5);
        assert_at(vector_of(body, "size"), ((vec3){18, 18, 12}), 1e-5);
        assert_near(number_of(body, "volume"), PI * (81 * 12 - 4 * 9 - 16 * 3), 0.5);
    }
}

static void rounded_and_hollow_faces_lie_on_the_right_side(void **state) {
    const double quarter = tan(PI / 8);
    text sat = turned_sat(LIST(outline_corner, {{0, 0}, 0}, {{10, 0}, 0}, {{10, 8}, quarter}, {{8, 10}, 0},
                               {{3, 10}, -quarter}, {{0, 7}, 0}));
    double rounding = TURN * (4 * 9 - PI * (8 + 8 / (3 * PI))); /* by Pappus: the square less the quarter disc */
    assert_near(number_of(only_body(drawing_of(sat_entity(sat))), "volume"), PI * 1000 - rounding - PI * 18, 0.1);
}

static void solids_work_in_blocks(void **state) {
    text block = new_text();
    text_format(&block, "  0\nBLOCK\n  2\nB\n%s  0\nENDBLK\n", sat_entity(cylinder_sat()).at);
    outcome o = read_with(drawing_with("", block.at, "  0\nINSERT\n  2\nB\n 41\n3\n  0\nINSERT\n  2\nB\n 42\n3\n"), "");
    assert_string_equal(types_of(&o), "cylinder other");
    assert_near(number_of(o.bodies.at[0], "height"), 36, 1e-8);
}

static void a_spline_face_makes_a_body_other(void **state) {
    const value *body = only_body(drawing_of(sat_entity(replaced(cylinder_sat(), "cone-surface", "spline-surface"))));
    assert_contains(text_of(body, "reason"), "spline face");
    assert_null(item_of(body, "volume"));
}

static void damaged_solids_are_named_by_handle(void **state) {
    text sat = cylinder_sat();
    const struct {
        text file;
        const char *cause;
    } cases[] = {
        {drawing_with("", "", "  0\n3DSOLID\n  5\nA7\n"), "missing"},
        {sab_drawing(sat, 99), "not as long as it claims"},
        {drawing_of(sat_entity(replaced(sat, "700 0", "java.lang"))), "ACIS version"},
        {drawing_of(sat_entity(replaced(sat, "lump " START " $-1", "lump " START " $2000000000"))), "leads nowhere"},
        {drawing_of(sat_entity(replaced(sat, "lump " START " $-1", "lump " START " $29"))), "circle"},
        {drawing_of(sat_entity(replaced(sat, "shell " START " $-1", "shell " START " $0"))), "not a shell"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        text more = box_entity(ZERO3, (vec3){1, 2, 3}, "0");
        text_add(&more, "  0\n3DSOLID");
        outcome o = read_with(replaced(cases[i].file, "  0\n3DSOLID", more.at), "");
        assert_int_equal(o.status, DXFPRIM_BAD_INPUT);
        assert_contains(o.messages.at, "3DSOLID A7");
        assert_contains(o.messages.at, cases[i].cause);
        assert_string_equal(types_of(&o), "box");
    }
}

/* The rational circle with radius 5 at a height, as ACIS lists its points. */
static void add_ring(text *out, double z) {
    for (int i = 0; i <= 8; i++) {
        vec2 p = polar(i % 2 ? 5 * sqrt(2) : 5, i * PI / 4);
        text_format(out, " %.17g %.17g %.17g %.17g", p.x, p.y, z, i % 2 ? sqrt(0.5) : 1);
    }
}

#define RING_KNOTS "0 2 1 2 2 2 3 2 4 2"

/* The old fields stay behind the closing brace, where they are not looked at. */
static text with_spline_rim(text sat, const char *saved) {
    text rim = new_text();
    text_format(&rim, "intcurve-curve " START " forward { exactcur %s periodic 5 " RING_KNOTS, saved);
    add_ring(&rim, 12);
    text_add(&rim, " 0 }");
    return replaced(sat, "ellipse-curve " START " 0 0 12", rim.at);
}

static void splines_are_evaluated_from_their_nets(void **state) {
    text wall = new_text();
    text_add(&wall, "spline-surface " START
                    " forward { cylsur { ref 0 } full nurbs 2 1 u closed open none none 5 2 " RING_KNOTS " 0 1 1 1");
    add_ring(&wall, 0);
    add_ring(&wall, 12);
    text_add(&wall, " 0 }");
    text sat = with_spline_rim(replaced(cylinder_sat(), "cone-surface " START, wall.at), "full nurbs 2");
    const text forms[] = {sat, replaced(sat, " 6.28 ", " 4 ")}; /* with the edges' parameters wrong, and right */
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const value *body = only_body(drawing_of(sat_entity(forms[i])));
        assert_string_equal(text_of(body, "type"), "cylinder");
        assert_near(number_of(body, "volume"), 300 * PI, 1e-5);
    }
}

static void an_edge_without_a_net_is_not_guessed(void **state) {
    const value *body = only_body(drawing_of(sat_entity(with_spline_rim(cylinder_sat(), "summary 2"))));
    assert_string_equal(text_of(body, "type"), "other");
    assert_null(item_of(body, "volume"));
}

/* A square frame, 4 wide outside, with a square section of 1: closed both ways, so it has no edge. */
static void a_solid_may_be_one_spline_face(void **state) {
    static const vec2 corners[5] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}, {1, 1}};
    text sat = new_text();
    text_add(&sat,
             "700 0 1 0\n@4 test @4 ACIS @0 \n1 1e-06 1e-10\nbody " START " $1 $-1 $-1 #\nlump " START " $-1 $2 $0 #\n"
             "shell " START " $-1 $-1 $3 $-1 $1 #\nface " START " $-1 $-1 $2 $-1 $4 forward single #\n"
             "spline-surface " START " forward { exactsur full nubs 1 1 closed closed none none 5 5"
             " 0 1 1 1 2 1 3 1 4 1 0 1 1 1 2 1 3 1 4 1");
    for (int i = 0; i < 25; i++) {
        vec2 at = scale2(corners[i % 5], 1.5 + corners[i / 5].x / 2);
        text_format(&sat, " %g %g %g", at.x, at.y, corners[i / 5].y / 2);
    }
    text_add(&sat, " 0 } I I I I #\n");
    const value *body = only_body(drawing_of(sat_entity(sat)));
    assert_near(number_of(body, "volume"), 12, 1e-6);
    assert_true(number_of(body, "genus") == 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(curved_solids_are_exact_in_every_container),
        cmocka_unit_test(a_solid_has_the_same_features_as_its_mesh),
        cmocka_unit_test(rounded_and_hollow_faces_lie_on_the_right_side),
        cmocka_unit_test(solids_work_in_blocks),
        cmocka_unit_test(a_spline_face_makes_a_body_other),
        cmocka_unit_test(damaged_solids_are_named_by_handle),
        cmocka_unit_test(splines_are_evaluated_from_their_nets),
        cmocka_unit_test(an_edge_without_a_net_is_not_guessed),
        cmocka_unit_test(a_solid_may_be_one_spline_face),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
