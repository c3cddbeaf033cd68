#include "library/options.h"

#include "base/embedded.h"
#include "base/number.h"
#include "library/call.h"

enum { MOST_DECIMALS = 15 };

static bool read_patterns(call *c, dxfprim_options *options) {
    input in;
    pool *scratch = pool_child(options->pool);
    bool is_read = call_open(c, scratch, &in) && catalogue_read(options->pool, &options->patterns, &in, &c->log);
    pool_destroy(scratch);
    return is_read;
}

void options_start(dxfprim_options *options, pool *owner) {
    const char *builtin = (const char *)embedded_builtin_patterns;
    dxfprim_input source = {.bytes = builtin, .size = strlen(builtin)};
    call c;
    call_start(&c, &source, NULL);
    *options = (dxfprim_options){.pool = owner, .layers.pool = owner, .skipped_layers.pool = owner, .precision = -1};
    read_patterns(&c, options);
}

const dxfprim_options *options_or_default(const dxfprim_options *given, pool *owner) {
    if (given) {
        return given;
    }
    dxfprim_options *defaults = NEW(owner, dxfprim_options, 1);
    options_start(defaults, owner);
    return defaults;
}

static dxfprim_status create(call *c, void *argument) {
    dxfprim_options **options = argument;
    *options = NEW(c->pool, dxfprim_options, 1);
    options_start(*options, c->pool);
    return DXFPRIM_OK;
}

dxfprim_options *dxfprim_options_new(void) {
    dxfprim_options *options = NULL;
    call c;
    call_start(&c, NULL, NULL);
    c.pool = pool_create();
    if (call_guarded(&c, c.pool, create, &options) == DXFPRIM_OK) {
        return options;
    }
    pool_destroy(c.pool);
    return NULL;
}

void dxfprim_options_free(dxfprim_options *options) {
    pool_destroy(options ? options->pool : NULL);
}

static bool set_format(dxfprim_options *options, const char *given) {
    static const char *const names[FORMAT_COUNT] = {"text", "json", "csv", "scad", "html"};
    for (report_format format = FORMAT_TEXT; format < FORMAT_COUNT; format++) {
        if (same_name(given, names[format]) && !(options->is_summary && format > FORMAT_CSV)) {
            options->format = format;
            return true;
        }
    }
    return false;
}

static bool set_summary(dxfprim_options *options, const char *given) {
    options->is_summary = !given && options->format <= FORMAT_CSV;
    return options->is_summary;
}

static bool set_native(dxfprim_options *options, const char *given) {
    options->is_native = !given;
    return options->is_native;
}

static bool set_flat(dxfprim_options *options, const char *given) {
    options->is_flat = !given;
    return options->is_flat;
}

static bool set_types(dxfprim_options *options, const char *given) {
    uint32_t kinds = 0;
    for (const char *at = given;; at += strcspn(at, ",") + 1) {
        span name = trim((span){at, strcspn(at, ",")});
        shape_kind kind = shape_named(name.at, name.length);
        if (kind == SHAPE_KINDS && !span_is(name, "all")) {
            return false;
        }
        kinds |= kind == SHAPE_KINDS ? (1U << SHAPE_KINDS) - 1 : 1U << kind;
        if (!strchr(at, ',')) {
            break;
        }
    }
    options->kinds |= kinds;
    return true;
}

static bool set_layer(dxfprim_options *options, const char *given) {
    return names_add(&options->layers, given) != NONE;
}

static bool set_skipped_layer(dxfprim_options *options, const char *given) {
    return names_add(&options->skipped_layers, given) != NONE;
}

static bool set_unit(const length_unit **unit, const char *given) {
    *unit = unit_named(given) ? unit_named(given) : *unit;
    return unit_named(given) != NULL;
}

static bool set_units(dxfprim_options *options, const char *given) {
    return set_unit(&options->units, given);
}
static bool set_assumed_units(dxfprim_options *options, const char *given) {
    return set_unit(&options->assumed_units, given);
}

static bool set_tolerance(dxfprim_options *options, const char *given) {
    double number = 0;
    bool is_valid = parse_real(given, strlen(given), &number) && number > 0 && number < LARGEST_COORDINATE;
    options->tolerance = is_valid ? number : options->tolerance;
    return is_valid;
}

static bool set_precision(dxfprim_options *options, const char *given) {
    double number = 0;
    bool is_valid =
        parse_real(given, strlen(given), &number) && number >= 0 && number <= MOST_DECIMALS && number == floor(number);
    options->precision = is_valid ? (int)number : options->precision;
    return is_valid;
}

static const struct {
    const char *name;
    bool (*set)(dxfprim_options *, const char *);
    bool is_switch;
    const char *takes;
} SETTERS[] = {
    {"format", set_format, false, "text, json, csv, scad or html (with a summary, one of the first three)"},
    {"summary", set_summary, true, "no value, and the format text, json or csv"},
    {"native", set_native, true, "no value"},
    {"type", set_types, false,
     "all, or a list from box, wedge, cylinder, cone, sphere, dome, torus, pyramid, prism, tube, ellipsoid, other"},
    {"layer", set_layer, false, "a name"},
    {"skip-layer", set_skipped_layer, false, "a name"},
    {"flat", set_flat, true, "no value"},
    {"units", set_units, false, "a unit such as mm, cm, m, in or ft"},
    {"assume-units", set_assumed_units, false, "a unit such as mm, cm, m, in or ft"},
    {"tolerance", set_tolerance, false, "a distance above 0"},
    {"precision", set_precision, false, "a number of decimals from 0 to 15"},
};

typedef struct {
    dxfprim_options *options;
    const char *name, *value;
} setting;

static dxfprim_status set(call *c, void *argument) {
    const setting *s = argument;
    for (size_t i = 0; i < COUNT_OF(SETTERS); i++) {
        if (!equal(s->name, SETTERS[i].name)) {
            continue;
        }
        if ((s->value || SETTERS[i].is_switch) && SETTERS[i].set(s->options, s->value)) {
            return DXFPRIM_OK;
        }
        log_error(&c->log, 0, "%s takes %s%s%.40s%s", s->name, SETTERS[i].takes, s->value ? ", not \"" : "",
                  s->value ? s->value : "", s->value ? "\"" : "");
        return DXFPRIM_BAD_OPTION;
    }
    log_error(&c->log, 0, "there is no option \"%.40s\"", s->name);
    return DXFPRIM_BAD_OPTION;
}

dxfprim_status dxfprim_options_set(dxfprim_options *options, const char *name, const char *argument,
                                   const dxfprim_handler *handler) {
    call c;
    call_start(&c, NULL, handler);
    return call_guarded(&c, options->pool, set, &(setting){options, name, argument});
}

static dxfprim_status add_patterns(call *c, void *options) {
    return read_patterns(c, options) ? DXFPRIM_OK : DXFPRIM_BAD_INPUT;
}

dxfprim_status dxfprim_options_add_patterns(dxfprim_options *options, const dxfprim_input *patterns,
                                            const dxfprim_handler *handler) {
    call c;
    call_start(&c, patterns, handler);
    return call_guarded(&c, options->pool, add_patterns, options);
}
