/* With threads lent to it, the library gives the same bodies and messages in the same order as without. */
#include "support/support.h"

#include <pthread.h>
#include <stdlib.h>

typedef enum { ALONE, ON_THREADS, WHEN_WAITED_FOR, DECLINING, LENDERS } lender;

typedef struct {
    pthread_t caller;
    lender lender;
    dxfprim_status status;
    unsigned started, waited_for, most_at_once, bodies, stop_at, strays;
    dxfprim_report *report;
    text heard; /* output and messages, as they come */
} hearing;

typedef struct {
    void (*run)(void *);
    void *argument;
    pthread_t thread;
} ticket;

static void *run_ticket(void *given) {
    const ticket *t = given;
    t->run(t->argument);
    return NULL;
}

static void *start(void *user, void (*run)(void *), void *argument) {
    hearing *s = user;
    if (s->lender == DECLINING) {
        return NULL;
    }
    ticket *t = NEW(test_pool(), ticket, 1);
    *t = (ticket){.run = run, .argument = argument};
    s->started++;
    s->most_at_once = (unsigned)greater(s->most_at_once, s->started - s->waited_for);
    assert_true(s->lender != ON_THREADS || pthread_create(&t->thread, NULL, run_ticket, t) == 0);
    return t;
}

static void wait_for(void *user, void *given) {
    hearing *s = user;
    s->waited_for++;
    if (s->lender == ON_THREADS) {
        pthread_join(((ticket *)given)->thread, NULL);
    } else {
        run_ticket(given);
    }
}

static int on_write(void *user, const void *bytes, size_t size) {
    hearing *s = user;
    s->strays += !pthread_equal(pthread_self(), s->caller);
    text_append(&s->heard, bytes, size);
    return 0;
}

static int on_body(void *user, const dxfprim_value *body) {
    hearing *s = user;
    dxfprim_report_add(s->report, body);
    return ++s->bodies == s->stop_at;
}

static void on_message(void *user, const dxfprim_message *message) {
    hearing *s = user;
    s->strays += !pthread_equal(pthread_self(), s->caller);
    text_format(&s->heard, "%d at %llu: %s\n", (int)message->severity, message->line, message->text);
}

typedef struct {
    const char *option, *argument;
    unsigned stop_at;
    bool annotates;
} request;

static hearing run(text file, request r, lender how) {
    hearing s = {.lender = how, .caller = pthread_self(), .stop_at = r.stop_at, .heard = new_text()};
    dxfprim_threads threads = {.count = 2, .start = start, .wait = wait_for, .user = &s};
    dxfprim_handler handler = {
        .on_body = on_body, .on_message = on_message, .user = &s, .threads = how == ALONE ? NULL : &threads};
    dxfprim_input source = {.name = "test", .bytes = file.at, .size = file.length};
    dxfprim_output output = {.write = on_write, .user = &s};
    dxfprim_options *options = dxfprim_options_new();
    dxfprim_options_set(options, "format", "json", NULL);
    assert_true(!r.option || dxfprim_options_set(options, r.option, r.argument, NULL) == DXFPRIM_OK);
    s.report = dxfprim_report_new(&output, options, &handler);
    s.status =
        r.annotates ? dxfprim_annotate(&source, &output, options, &handler) : dxfprim_read(&source, options, &handler);
    dxfprim_report_finish(s.report);
    dxfprim_options_free(options);
    return s;
}

/* Returns the hearing on real threads. */
static hearing check_alike(text file, request r) {
    hearing all[LENDERS];
    for (lender how = ALONE; how < LENDERS; how++) {
        all[how] = run(file, r, how);
        assert_int_equal(all[how].status, all[ALONE].status);
        assert_true(equal(text_string(&all[how].heard), text_string(&all[ALONE].heard)));
        assert_int_equal(all[how].started, all[how].waited_for);
        assert_int_equal(all[how].strays, 0);
    }
    return all[ON_THREADS];
}

static model ball(unsigned number) {
    return moved(sphere_model(5 + number, PI, 12, 24), (affine){UNIT_X, UNIT_Y, UNIT_Z, {500.0 * number, 0, 0}});
}

#define BAD_MESH "  0\nPOLYLINE\n 70\n16\n 71\n9\n 72\n9\n  0\nSEQEND\n"

/* Every seventh has a hole, of which its job warns. */
static text meshes(unsigned count, const char *after_each_twentieth) {
    text entities = new_text();
    for (unsigned i = 0; i < count; i++) {
        model m = ball(i);
        m.count -= i % 7 == 3;
        text_add(&entities, polyface_entity(m, "%.6f").at);
        text_add(&entities, i % 20 == 19 ? after_each_twentieth : "");
    }
    return entities;
}

static void meshes_and_their_messages_keep_their_order(void **state) {
    text file = drawing_of(meshes(45, BAD_MESH));
    hearing s = check_alike(file, (request){0});
    assert_int_equal(s.bodies, 45);
    assert_int_equal(s.status, DXFPRIM_BAD_INPUT);
    assert_contains(s.heard.at, "filled in");
    assert_true(s.most_at_once > 1);
    assert_contains(check_alike(file, (request){"layer", "none", 0, false}).heard.at, "claims 9 by 9");
    assert_int_equal(check_alike(file, (request){"format", "html", 0, false}).bodies, 45);
}

static void a_stop_is_the_last_that_is_heard(void **state) {
    text file = drawing_of(meshes(45, BAD_MESH));
    for (unsigned stop_at = 1; stop_at < 45; stop_at += 19) {
        hearing s = check_alike(file, (request){.stop_at = stop_at});
        assert_int_equal(s.status, DXFPRIM_STOPPED);
        assert_int_equal(s.bodies, stop_at);
        assert_string_equal(s.heard.at + s.heard.length - 2, "}\n");
    }
}

static void the_bodies_of_one_mesh_are_shared_out_in_bounded_number(void **state) {
    model all = {0};
    for (unsigned i = 0; i < 2500; i++) {
        model box = box_model((vec3){10.0 * i, 0, 0}, (vec3){1, 2, 3 + i});
        for (uint32_t k = 0; k < box.count; k++) {
            PUSH(test_pool(), all, box.at[k]);
        }
    }
    hearing s = check_alike(binary_stl(all), (request){0});
    assert_int_equal(s.bodies, 2500);
    assert_in_range(s.most_at_once, 2, 16);
    assert_true(s.started > 16);
}

static void the_edges_of_a_large_mesh_are_matched_in_shares(void **state) {
    model all = {0};
    for (unsigned i = 0; i < 130; i++) {
        model m = ball(i);
        for (uint32_t k = i == 129; k < m.count; k++) { /* the only gap is in the last share */
            PUSH(test_pool(), all, m.at[k]);
        }
    }
    text file = binary_stl(all);
    assert_true(file.length / 50 > 2 << 15); /* triangles enough for two shares */
    hearing s = check_alike(file, (request){"type", "sphere", 0, false});
    assert_int_equal(s.bodies, 130);
    assert_contains(s.heard.at, "1 missing triangle");
    assert_int_equal(check_alike(binary_stl(sphere_model(10, PI, 190, 190)), (request){0}).started, 1);
}

/* 1.6 MB of faces, with `odd` after 1100 of the 1200 boxes. */
static text loose_boxes(const char *odd) {
    text entities = new_text();
    for (unsigned i = 1; i <= 1200; i++) {
        text_add(&entities, faces_entities(box_model((vec3){10.0 * i, 0, 0}, (vec3){1, 2, i}), "PARTS", "%.6f").at);
        text_add(&entities, i == 1100 ? odd : "");
    }
    return drawing_of(entities);
}

/* `replaced` is quadratic under AddressSanitizer, which measures the text at every search. */
static text with_crlf(text file) {
    text out = new_text();
    for (size_t i = 0; i < file.length; i++) {
        if (file.at[i] == '\n') {
            text_char(&out, '\r');
        }
        text_char(&out, file.at[i]);
    }
    return out;
}

static void a_long_run_of_faces_is_scanned_ahead(void **state) {
    static const char *const odd[] = {"", BAD_MESH, "  0\n3DFACE\n  8\nPARTS\n 10\nx\n", "  0\nENDSEC\n  0\nEOF\n",
                                      "  0\nTEXT\n  1\n3DFACE\n"};
    for (size_t i = 0; i < COUNT_OF(odd); i++) {
        text file = loose_boxes(odd[i]);
        hearing s = check_alike(i % 2 ? with_crlf(file) : file, (request){"layer", "OTHER", 0, false});
        assert_true(s.most_at_once > 1);
        assert_int_equal(s.status, i == 1 || i == 2 ? DXFPRIM_BAD_INPUT : DXFPRIM_OK);
    }
    assert_int_equal(run(loose_boxes(BAD_MESH), (request){"type", "box", 0, false}, ON_THREADS).bodies, 1200);
}

static void a_small_body_needs_no_thread(void **state) {
    hearing s = check_alike(binary_stl(sphere_model(10, PI, 80, 80)), (request){0});
    assert_int_equal(s.bodies, 1);
    assert_int_equal(s.started, 0);
}

static void blocks_wait_for_their_bodies_at_any_scale(void **state) {
    text blocks = new_text();
    text entities = new_text();
    text_format(&blocks, "  0\nBLOCK\n  2\nB\n%s  0\nENDBLK\n", meshes(3, "").at);
    for (unsigned i = 0; i < 24; i++) {
        unsigned factor = 1 + i / 2;
        text_format(&entities, "  0\nINSERT\n  2\nB\n 20\n%u\n 41\n%u\n 42\n%u\n 43\n%u\n", 100 * i, factor, factor,
                    factor);
    }
    text file = drawing_with("", blocks.at, entities.at);
    hearing s = check_alike(file, (request){0});
    assert_int_equal(s.bodies, 3 * 24);
    assert_true(s.most_at_once > 1);
    assert_int_equal(check_alike(file, (request){.stop_at = 30}).bodies, 30);
}

static void solids_are_translated_on_the_threads(void **state) {
    text sample = load(SAMPLE("solid.dxf"));
    const char *first = strstr(sample.at, "  0\n3DSOLID");
    text solids = new_text();
    for (int i = 0; i < 12; i++) {
        text_append(&solids, first, (size_t)(strstr(first, "  0\nENDSEC") - first));
        text_add(&solids, i == 5 ? "  0\n3DSOLID\n  1\nno solid\n" : "");
    }
    text block = new_text();
    text_format(&block, "  0\nBLOCK\n  2\nB\n%s  0\nENDBLK\n", solids.at);
    text_add(&solids, "  0\nINSERT\n  2\nB\n");
    hearing s = check_alike(drawing_with("", block.at, solids.at), (request){0});
    assert_int_equal(s.bodies, 24 * read_with(sample, "").bodies.count);
    assert_contains(s.heard.at, "ACIS data is damaged");
    assert_true(s.most_at_once > 1);
    assert_true(check_alike(load(SAMPLE("assembly.step")), (request){0}).bodies > 1);
}

static void annotation_is_the_same(void **state) {
    hearing s = check_alike(drawing_of(meshes(20, "")), (request){"type", "all", 0, true});
    assert_contains(s.heard.at, "for 20 bodies");
    assert_true(s.started > 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(meshes_and_their_messages_keep_their_order),
        cmocka_unit_test(a_stop_is_the_last_that_is_heard),
        cmocka_unit_test(the_bodies_of_one_mesh_are_shared_out_in_bounded_number),
        cmocka_unit_test(the_edges_of_a_large_mesh_are_matched_in_shares),
        cmocka_unit_test(a_long_run_of_faces_is_scanned_ahead),
        cmocka_unit_test(a_small_body_needs_no_thread),
        cmocka_unit_test(blocks_wait_for_their_bodies_at_any_scale),
        cmocka_unit_test(solids_are_translated_on_the_threads),
        cmocka_unit_test(annotation_is_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
