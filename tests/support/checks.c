#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

static pool *shared_pool;

static void free_pool(void) {
    pool_destroy(shared_pool);
}

pool *test_pool(void) {
    if (!shared_pool) {
        shared_pool = pool_create();
        atexit(free_pool);
    }
    return shared_pool;
}

text new_text(void) {
    text fresh = {.pool = test_pool()};
    text_add(&fresh, "");
    return fresh;
}

text load(const char *path) {
    text content = new_text();
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    char buffer[4096];
    for (size_t got = fread(buffer, 1, sizeof buffer, file); got; got = fread(buffer, 1, sizeof buffer, file)) {
        text_append(&content, buffer, got);
    }
    fclose(file);
    return content;
}

text replaced(text original, const char *old, const char *new_words) {
    text result = new_text();
    const char *at = original.at;
    assert_non_null(strstr(at, old));
    for (const char *found = strstr(at, old); found; found = strstr(at, old)) {
        text_append(&result, at, (size_t)(found - at));
        text_add(&result, new_words);
        at = found + strlen(old);
    }
    text_add(&result, at);
    return result;
}

double uniform(double low, double high) {
    static uint64_t state = 2007;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * (double)(state >> 11) / 9007199254740992.0;
}

static vec3 random_vector(double reach) {
    double x = uniform(-reach, reach);
    double y = uniform(-reach, reach);
    return (vec3){x, y, uniform(-reach, reach)};
}

affine random_pose(double reach) {
    vec3 origin = random_vector(reach);
    vec3 z = random_vector(1);
    return frame_from(origin, z, random_vector(1));
}

void check_near(double got, double wanted, double slack, const char *what, const char *file, int line) {
    if (!(fabs(got - wanted) <= slack)) {
        print_error("%s is %.12g, not %.12g within %g\n", what, got, wanted, slack);
        _fail(file, line);
    }
}

void check_contains(const char *got, const char *wanted, const char *file, int line) {
    if (!strstr(got, wanted)) {
        print_error("\"%s\" is not in:\n%.3000s\n", wanted, got);
        _fail(file, line);
    }
}

typedef struct {
    outcome outcome;
    dxfprim_report *report;
} listener;

static int keep_output(void *user, const void *bytes, size_t size) {
    text_append(user, bytes, size);
    return 0;
}

static void keep_message(void *user, const dxfprim_message *message) {
    text_format(&((listener *)user)->outcome.messages, "%llu: %s\n", message->line, message->text);
}

static const value *kept(const value *original, value *parent) {
    value *copy =
        add_value(test_pool(), parent, original->key ? pool_string(test_pool(), original->key) : NULL, original->kind);
    if (original->kind == VALUE_TEXT) {
        copy->text = pool_string(test_pool(), original->text);
    } else if (original->kind == VALUE_VECTOR) {
        copy->vector = original->vector;
    } else if (original->kind > VALUE_LIST) {
        copy->number = original->number;
    }
    FOR_ITEMS (item, original)
        kept(item, copy);
    return copy;
}

static int keep_body(void *user, const dxfprim_value *body) {
    listener *l = user;
    PUSH(test_pool(), l->outcome.bodies, kept(body, NULL));
    return dxfprim_report_add(l->report, body) != DXFPRIM_OK;
}

static dxfprim_options *options_from(const char *settings) {
    dxfprim_options *options = dxfprim_options_new();
    for (char *name = strtok(pool_string(test_pool(), settings), " "); name; name = strtok(NULL, " ")) {
        char *argument = strchr(name, '=');
        if (argument) {
            *argument++ = '\0';
        }
        if (equal(name, "patterns")) {
            assert_int_equal(dxfprim_options_add_patterns(options, &(dxfprim_input){.name = argument}, NULL),
                             DXFPRIM_OK);
        } else {
            assert_int_equal(dxfprim_options_set(options, name, argument, NULL), DXFPRIM_OK);
        }
    }
    return options;
}

static outcome run(text file, const char *settings, bool annotates) {
    listener l = {.outcome = {.messages = new_text(), .output = new_text()}};
    dxfprim_options *options = options_from(settings);
    dxfprim_input source = {.name = "test", .bytes = text_string(&file), .size = file.length};
    dxfprim_output output = {.write = keep_output, .user = &l.outcome.output};
    dxfprim_handler handler = {.on_body = keep_body, .on_message = keep_message, .user = &l};
    l.report = annotates ? NULL : dxfprim_report_new(&output, options, &handler);
    l.outcome.status =
        annotates ? dxfprim_annotate(&source, &output, options, &handler) : dxfprim_read(&source, options, &handler);
    if (l.report) {
        assert_int_equal(dxfprim_report_finish(l.report), DXFPRIM_OK);
    }
    dxfprim_options_free(options);
    return l.outcome;
}

outcome read_with(text file, const char *settings) {
    return run(file, settings, false);
}
outcome annotate_with(text file, const char *settings) {
    return run(file, settings, true);
}

const value *only_body(text file) {
    outcome o = read_with(file, "");
    if (o.status != DXFPRIM_OK || o.bodies.count != 1) {
        fail_msg("expected one body, but got:\n%.2000s%s", o.output.at, o.messages.at);
    }
    return o.bodies.count ? o.bodies.at[0] : NULL;
}

const char *types_of(const outcome *o) {
    text types = new_text();
    for (uint32_t i = 0; i < o->bodies.count; i++) {
        text_format(&types, "%s%s", i ? " " : "", text_of(o->bodies.at[i], "type"));
    }
    return types.at;
}
