/* Every small file cut at every length, and every allocation and write failed in turn. The linker sends malloc and
   realloc here; the sanitizers watch for leaks. */
#include "support/support.h"

static long allocations_left = -1;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
void *__real_malloc(size_t size);
void *__real_realloc(void *memory, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_realloc(void *memory, size_t size);

void *__wrap_malloc(size_t size) {
    return allocations_left-- == 0 ? NULL : __real_malloc(size);
}
void *__wrap_realloc(void *memory, size_t size) {
    return allocations_left-- == 0 ? NULL : __real_realloc(memory, size);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static const char *const FILES[] = {DATA("storage.dxf"), DATA("box_binary.dxf"), SAMPLE("solid.dxf"),
                                    SAMPLE("plate.stl"), DATA("cone_brep.igs"),  DATA("cylinder_faces.igs")};

typedef struct {
    dxfprim_report *report;
    unsigned bodies, primitives, errors, writes_left;
} watcher;

static int on_body(void *user, const dxfprim_value *body) {
    watcher *w = user;
    w->bodies++;
    w->primitives += kind_of(body) != SHAPE_OTHER;
    return w->report && dxfprim_report_add(w->report, body) != DXFPRIM_OK;
}

static void on_message(void *user, const dxfprim_message *message) {
    ((watcher *)user)->errors += message->severity == DXFPRIM_ERROR;
}

static int on_write(void *user, const void *bytes, size_t size) {
    return ((watcher *)user)->writes_left-- == 0;
}

static watcher read_first(text file, size_t length, const dxfprim_options *options, dxfprim_status *status) {
    watcher w = {0};
    *status = dxfprim_read(&(dxfprim_input){.bytes = file.at, .size = length}, options,
                           &(dxfprim_handler){.on_body = on_body, .on_message = on_message, .user = &w});
    return w;
}

static void a_cut_never_makes_a_body_and_is_always_explained(void **state) {
    dxfprim_options *options = dxfprim_options_new();
    const text files[] = {load(DATA("storage.dxf")), load(DATA("box_binary.dxf")), load(DATA("cone_brep.igs")),
                          binary_stl(box_model(ZERO3, (vec3){1, 2, 3})),
                          text_stl(box_model(ZERO3, (vec3){1, 2, 3}), "%g")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        dxfprim_status status;
        watcher whole = read_first(files[i], files[i].length, options, &status);
        for (size_t length = 0; length < files[i].length; length++) {
            watcher w = read_first(files[i], length, options, &status);
            assert_int_equal(status, w.errors ? DXFPRIM_BAD_INPUT : DXFPRIM_OK);
            if (w.primitives > whole.primitives ||
                (w.errors && w.bodies - w.primitives > whole.bodies - whole.primitives)) {
                fail_msg("file %zu cut at %zu", i, length);
            }
        }
    }
    dxfprim_options_free(options);
}

/* All of the API at once. Returns the first failure. */
static dxfprim_status use_everything(text file, const char *format, watcher *w) {
    dxfprim_input source = {.name = "test", .bytes = file.at, .size = file.length};
    dxfprim_output output = {.write = on_write, .user = w};
    dxfprim_handler handler = {.on_body = on_body, .on_message = on_message, .user = w};
    dxfprim_options *options = dxfprim_options_new();
    dxfprim_status status =
        options ? dxfprim_options_set(options, format ? "format" : "type", format ? format : "all", NULL)
                : DXFPRIM_NO_MEMORY;
    if (status == DXFPRIM_OK && format) {
        w->report = dxfprim_report_new(&output, options, &handler);
        status = w->report ? dxfprim_read(&source, options, &handler) : DXFPRIM_NO_MEMORY;
        dxfprim_status finished = dxfprim_report_finish(w->report);
        status = finished != DXFPRIM_OK ? finished : status;
    } else if (status == DXFPRIM_OK) {
        status = dxfprim_annotate(&source, &output, options, &handler);
    }
    dxfprim_options_free(options);
    return status;
}

static void every_allocation_may_fail(void **state) {
    static const char *const formats[COUNT_OF(FILES)] = {"csv", NULL, "json", "scad", "html", "text"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        text file = load(FILES[i]);
        bool has_failed = true;
        for (long turn = 0; has_failed; turn++) {
            allocations_left = turn;
            dxfprim_status status = use_everything(file, formats[i], &(watcher){.writes_left = UINT32_MAX});
            has_failed = allocations_left < 0;
            allocations_left = -1;
            assert_int_equal(status, has_failed ? DXFPRIM_NO_MEMORY : DXFPRIM_OK);
            assert_true(has_failed || turn > 50);
        }
    }
}

/* A thread that is as late as it can be: it does its work when it is waited for. */
typedef struct {
    void (*run)(void *);
    unsigned under_way;
} late_thread;

static void *start_late(void *user, void (*run)(void *), void *argument) {
    late_thread *late = user;
    late->run = run;
    late->under_way++;
    return argument;
}

static void run_late(void *user, void *argument) {
    late_thread *late = user;
    late->under_way--;
    late->run(argument);
}

static void an_allocation_may_fail_on_any_thread(void **state) {
    text entities = new_text();
    for (int i = 0; i < 5; i++) {
        text_add(&entities, polyface_entity(sphere_model(1 + i, PI, 24, 48), "%.6f").at);
    }
    const text files[] = {drawing_of(entities), load(SAMPLE("solid.dxf")), load(SAMPLE("assembly.step"))};
    late_thread late = {0};
    dxfprim_threads threads = {.count = 2, .start = start_late, .wait = run_late, .user = &late};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        bool has_failed = true;
        for (long turn = 0; has_failed; turn += 1 + turn / 20) {
            watcher w = {0};
            allocations_left = turn;
            dxfprim_status status =
                dxfprim_read(&(dxfprim_input){.bytes = files[i].at, .size = files[i].length}, NULL,
                             &(dxfprim_handler){.on_message = on_message, .user = &w, .threads = &threads});
            has_failed = allocations_left < 0;
            allocations_left = -1;
            assert_int_equal(status, has_failed ? DXFPRIM_NO_MEMORY : DXFPRIM_OK);
            assert_int_equal(w.errors, has_failed);
            assert_int_equal(late.under_way, 0);
        }
        assert_non_null(late.run);
    }
}

static void every_write_may_fail(void **state) {
    text scene = load(SAMPLE("scene.dxf"));
    for (unsigned turn = 0; turn < 11; turn++) {
        assert_int_equal(use_everything(scene, "json", &(watcher){.writes_left = turn}), DXFPRIM_BAD_OUTPUT);
    }
    assert_int_equal(use_everything(scene, NULL, &(watcher){.writes_left = 1}), DXFPRIM_BAD_OUTPUT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cut_never_makes_a_body_and_is_always_explained),
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(an_allocation_may_fail_on_any_thread),
        cmocka_unit_test(every_write_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
