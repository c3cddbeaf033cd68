/* The public interface: every function of dxfprim.h. */
#include "support/support.h"

typedef struct {
    unsigned bodies, stop_at, errors;
    dxfprim_value *last; /* a copy */
    text messages;
} listener;

static int on_body(void *user, const dxfprim_value *body) {
    listener *l = user;
    dxfprim_free(l->last);
    l->last = dxfprim_copy(body);
    return ++l->bodies == l->stop_at;
}

static void on_message(void *user, const dxfprim_message *message) {
    listener *l = user;
    l->errors += message->severity == DXFPRIM_ERROR;
    text_format(&l->messages, "%s: %s\n", message->file ? message->file : "", message->text);
}

static dxfprim_handler handler_for(listener *l) {
    *l = (listener){.messages = new_text()};
    return (dxfprim_handler){.on_body = on_body, .on_message = on_message, .user = l};
}

/* Gives a few bytes at a time, and fails at `fails_at` unless that is 0. */
typedef struct {
    text file;
    size_t position, fails_at;
    unsigned rewinds;
} stream;

static ptrdiff_t read_stream(void *user, void *buffer, size_t size) {
    stream *s = user;
    size = (size_t)lesser(lesser((double)size, 97), (double)(s->file.length - s->position));
    memcpy(buffer, s->file.at + s->position, size);
    s->position += size;
    return s->fails_at && s->position >= s->fails_at ? -1 : (ptrdiff_t)size;
}

static int rewind_stream(void *user) {
    stream *s = user;
    s->position = 0;
    s->rewinds++;
    return 0;
}

static int keep_bytes(void *user, const void *bytes, size_t size) {
    text_append(user, bytes, size);
    return 0;
}

static void a_body_is_a_tree_that_can_be_walked(void **state) {
    listener l;
    dxfprim_handler handler = handler_for(&l);
    text file = drawing_of(box_entity((vec3){10, 20, 30}, (vec3){6, 4, 2}, "PARTS"));
    assert_int_equal(
        dxfprim_read(&(dxfprim_input){.name = "a.dxf", .bytes = file.at, .size = file.length}, NULL, &handler),
        DXFPRIM_OK);
    text keys = new_text();
    for (const dxfprim_value *item = dxfprim_first(l.last); item; item = dxfprim_next(item)) {
        text_format(&keys, "%s ", dxfprim_key(item));
        assert_ptr_equal(dxfprim_get(l.last, dxfprim_key(item)), item);
    }
    assert_contains(keys.at, "file index entity ");
    assert_string_equal(dxfprim_text(dxfprim_get(l.last, "file")), "a.dxf");
    assert_string_equal(dxfprim_text(dxfprim_get(l.last, "type")), "box");
    assert_near(dxfprim_number(dxfprim_get(l.last, "volume")), 48, 1e-9);
    double xyz[3];
    assert_true(dxfprim_vector(dxfprim_get(l.last, "center"), xyz));
    assert_at(((vec3){xyz[0], xyz[1], xyz[2]}), ((vec3){13, 22, 31}), 1e-9);
    dxfprim_free(l.last);
}

static void what_is_absent_or_of_another_kind_is_null_or_zero(void **state) {
    value *body = add_value(test_pool(), NULL, NULL, VALUE_OBJECT);
    add_text(test_pool(), body, "type", "box");
    add_truth(test_pool(), body, "hidden", true);
    add_number(test_pool(), add_value(test_pool(), body, "list", VALUE_LIST), NULL, 7);
    const dxfprim_value *type = dxfprim_get(body, "type");
    const dxfprim_value *seven = dxfprim_first(dxfprim_get(body, "list"));
    double xyz[3] = {1, 1, 1};
    assert_near(dxfprim_number(dxfprim_get(body, "hidden")), 1, 0);
    assert_near(dxfprim_number(seven), 7, 0);
    assert_true(!dxfprim_key(seven) && !dxfprim_next(seven) && !dxfprim_text(seven));
    assert_true(!dxfprim_get(body, "nothing") && !dxfprim_get(body, NULL) && !dxfprim_get(type, "type"));
    assert_true(!dxfprim_first(type) && dxfprim_number(type) == 0 && !dxfprim_vector(type, xyz));
    assert_true(xyz[0] == 0 && xyz[1] == 0 && xyz[2] == 0);
    assert_true(!dxfprim_get(NULL, "type") && !dxfprim_first(NULL) && !dxfprim_next(NULL) && !dxfprim_key(NULL));
    assert_true(!dxfprim_text(NULL) && dxfprim_number(NULL) == 0 && !dxfprim_vector(NULL, xyz) && !dxfprim_copy(NULL));
}

static void a_path_a_buffer_and_a_stream_give_the_same(void **state) {
    stream s = {.file = load(SAMPLE("scene.dxf"))};
    const dxfprim_input sources[] = {{.bytes = s.file.at, .size = s.file.length},
                                     {.name = SAMPLE("scene.dxf")},
                                     {.read = read_stream, .rewind = rewind_stream, .user = &s}};
    text annotated[COUNT_OF(sources)];
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        listener l;
        dxfprim_handler handler = handler_for(&l);
        assert_int_equal(dxfprim_read(&sources[i], NULL, &handler), DXFPRIM_OK);
        assert_int_equal(l.bodies, read_with(s.file, "").bodies.count);
        dxfprim_free(l.last);
        s.position = 0;
        annotated[i] = new_text();
        dxfprim_output output = {.write = keep_bytes, .user = &annotated[i]};
        assert_int_equal(dxfprim_annotate(&sources[i], &output, NULL, NULL), DXFPRIM_OK);
        assert_true(annotated[i].length > s.file.length && equal(annotated[i].at, annotated[0].at));
    }
    assert_int_equal(s.rewinds, 2);
}

static void an_input_that_fails_says_why(void **state) {
    stream broken = {.file = load(SAMPLE("scene.dxf")), .fails_at = 30000};
    const struct {
        const dxfprim_input *source;
        const char *words;
    } cases[] = {{NULL, "there is no input"},
                 {&(dxfprim_input){0}, "there is no input"},
                 {&(dxfprim_input){.name = SAMPLE("missing.dxf")}, "missing.dxf: No such file"},
                 {&(dxfprim_input){.name = "s", .read = read_stream, .user = &broken}, "s: it could not be read"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        listener l;
        dxfprim_handler handler = handler_for(&l);
        assert_int_equal(dxfprim_read(cases[i].source, NULL, &handler), DXFPRIM_BAD_INPUT);
        assert_contains(l.messages.at, cases[i].words);
        dxfprim_free(l.last);
    }
}

static void annotation_needs_a_stream_that_rewinds(void **state) {
    listener l;
    dxfprim_handler handler = handler_for(&l);
    text out = new_text();
    dxfprim_input source = {.read = read_stream, .user = &(stream){.file = load(SAMPLE("box.dxf"))}};
    assert_int_equal(dxfprim_annotate(&source, &(dxfprim_output){.write = keep_bytes, .user = &out}, NULL, &handler),
                     DXFPRIM_BAD_INPUT);
    assert_contains(l.messages.at, "cannot be read a second time");
    assert_int_equal(out.length, 0);
}

static void on_body_can_stop_the_reading(void **state) {
    listener l;
    dxfprim_handler handler = handler_for(&l);
    l.stop_at = 2;
    assert_int_equal(dxfprim_read(&(dxfprim_input){.name = SAMPLE("scene.dxf")}, NULL, &handler), DXFPRIM_STOPPED);
    assert_int_equal(l.bodies, 2);
    assert_near(dxfprim_number(dxfprim_get(l.last, "index")), 2, 0);
    dxfprim_free(l.last);
}

/* Returns how many choices it has. */
static size_t check_choices(dxfprim_options *options, const char *name) {
    size_t count = 0;
    for (; dxfprim_choice_at(name, count); count++) {
        assert_int_equal(dxfprim_options_set(options, name, dxfprim_choice_at(name, count), NULL), DXFPRIM_OK);
    }
    return count;
}

static void every_listed_option_and_choice_can_be_set(void **state) {
    text names = new_text();
    for (size_t i = 0; dxfprim_option_at(i); i++) {
        const dxfprim_option *option = dxfprim_option_at(i);
        dxfprim_options *options = dxfprim_options_new();
        text_format(&names, "%s ", option->name);
        assert_true(strlen(option->help) > 0);
        if (check_choices(options, option->name) == 0) {
            assert_int_equal(dxfprim_options_set(options, option->name, option->argument ? "1" : NULL, NULL),
                             DXFPRIM_OK);
        }
        assert_int_equal(dxfprim_options_set(options, option->name, option->argument ? NULL : "1", NULL),
                         DXFPRIM_BAD_OPTION);
        dxfprim_options_free(options);
    }
    assert_contains(names.at, "format summary ");
    text endings = new_text();
    for (size_t i = 0; dxfprim_choice_at("extension", i); i++) {
        text_format(&endings, " %s ", dxfprim_choice_at("extension", i));
    }
    assert_contains(endings.at, " dxf ");
    assert_contains(endings.at, " step ");
    assert_null(dxfprim_choice_at("nothing", 0));
}

static void a_bad_option_or_pattern_is_explained(void **state) {
    static const char *const cases[][3] = {{"colour", "red", "there is no option \"colour\""},
                                           {"format", "pdf", "text, json, csv"},
                                           {"type", "box,cube", "a list from"},
                                           {"units", "ell", "a unit such as mm"},
                                           {"tolerance", "0", "a distance above 0"},
                                           {"precision", "1.5", "from 0 to 15"}};
    listener l;
    dxfprim_handler handler = handler_for(&l);
    dxfprim_options *options = dxfprim_options_new();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(dxfprim_options_set(options, cases[i][0], cases[i][1], &handler), DXFPRIM_BAD_OPTION);
        assert_contains(l.messages.at, cases[i][2]);
    }
    assert_int_equal(dxfprim_options_add_patterns(options, &(dxfprim_input){.bytes = "what\n", .size = 5}, &handler),
                     DXFPRIM_BAD_INPUT);
    assert_int_equal(l.errors, COUNT_OF(cases) + 1);
    assert_int_equal(dxfprim_options_add_patterns(options, &(dxfprim_input){.name = SAMPLE("dovetail.patterns")}, NULL),
                     DXFPRIM_OK);
    dxfprim_options_free(options);
    dxfprim_options_free(NULL);
}

static void a_report_takes_a_copy_of_a_body(void **state) {
    listener l;
    dxfprim_handler handler = handler_for(&l);
    text out = new_text();
    assert_int_equal(dxfprim_read(&(dxfprim_input){.name = SAMPLE("torus.dxf")}, NULL, &handler), DXFPRIM_OK);
    dxfprim_report *report = dxfprim_report_new(&(dxfprim_output){.write = keep_bytes, .user = &out}, NULL, NULL);
    assert_int_equal(dxfprim_report_add(report, l.last), DXFPRIM_OK);
    assert_int_equal(dxfprim_report_add(report, NULL), DXFPRIM_OK);
    assert_int_equal(dxfprim_report_finish(report), DXFPRIM_OK);
    assert_contains(out.at, "  torus");
    assert_int_equal(dxfprim_report_finish(NULL), DXFPRIM_NO_MEMORY);
    dxfprim_free(l.last);
}

static void the_handler_keeps_its_released_layout(void **state) {
    assert_int_equal(sizeof(dxfprim_handler), 7 * sizeof(void *));
    assert_int_equal(offsetof(dxfprim_handler, user), 2 * sizeof(void *));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_body_is_a_tree_that_can_be_walked),
        cmocka_unit_test(what_is_absent_or_of_another_kind_is_null_or_zero),
        cmocka_unit_test(a_path_a_buffer_and_a_stream_give_the_same),
        cmocka_unit_test(an_input_that_fails_says_why),
        cmocka_unit_test(annotation_needs_a_stream_that_rewinds),
        cmocka_unit_test(on_body_can_stop_the_reading),
        cmocka_unit_test(every_listed_option_and_choice_can_be_set),
        cmocka_unit_test(a_bad_option_or_pattern_is_explained),
        cmocka_unit_test(a_report_takes_a_copy_of_a_body),
        cmocka_unit_test(the_handler_keeps_its_released_layout),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
