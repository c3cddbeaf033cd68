/* The one table of options. The program's help and the shells' completion are made from it. */
#include "base/number.h"
#include "library/call.h"
#include "library/options.h"
#include "read/formats.h"

#include <float.h>

enum { MOST_DECIMALS = 15, FINEST_FRACTION = 1024, LONGEST_CHOICES = 300 };

static const char *const FORMAT_NAMES[FORMAT_COUNT] = {"text", "json", "csv", "scad", "html", "dxf"};
static const char *const CSV_NAMES[CSV_DIALECTS - CSV_EXCEL] = {"excel", "semicolon"};

static bool set_format(dxfprim_options *options, const char *given) {
    for (report_format format = FORMAT_TEXT; format < FORMAT_COUNT; format++) {
        if (same_name(given, FORMAT_NAMES[format]) && !(options->is_summary && format == FORMAT_SCAD)) {
            options->format = format;
            return true;
        }
    }
    return false;
}

static bool set_summary(dxfprim_options *options, const char *given) {
    options->is_summary = !given && options->format != FORMAT_SCAD;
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

static bool set_by_layer(dxfprim_options *options, const char *given) {
    options->is_by_layer = !given;
    return options->is_by_layer;
}

static bool set_csv(dxfprim_options *options, const char *given) {
    for (csv_dialect dialect = CSV_EXCEL; dialect < CSV_DIALECTS; dialect++) {
        if (same_name(given, CSV_NAMES[dialect - CSV_EXCEL])) {
            options->csv = dialect;
            return true;
        }
    }
    return false;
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

static bool set_number(double *setting, const char *given, double least, double most) {
    double number = 0;
    bool is_valid = parse_real(given, strlen(given), &number) && number >= least && number <= most;
    *setting = is_valid ? number : *setting;
    return is_valid;
}

static bool set_tolerance(dxfprim_options *options, const char *given) {
    return set_number(&options->tolerance, given, DBL_TRUE_MIN, LARGEST_COORDINATE);
}

static bool set_whole_number(int *setting, const char *given, int least, int most) {
    double number = 0;
    bool is_valid = set_number(&number, given, least, most) && number == floor(number);
    *setting = is_valid ? (int)number : *setting;
    return is_valid;
}

static bool set_precision(dxfprim_options *options, const char *given) {
    return set_whole_number(&options->precision, given, 0, MOST_DECIMALS);
}

static bool set_fractions(dxfprim_options *options, const char *given) {
    return set_whole_number(&options->fractions, given, 1, FINEST_FRACTION);
}

static bool set_density(dxfprim_options *options, const char *given) {
    return set_number(&options->density, given, DBL_TRUE_MIN, LARGEST_COORDINATE);
}

static bool set_text_height(dxfprim_options *options, const char *given) {
    return set_number(&options->text_height, given, 1 / LARGEST_COORDINATE, LARGEST_COORDINATE);
}

static bool set_k_factor(dxfprim_options *options, const char *given) {
    return set_number(&options->k_factor, given, 0, 1);
}

#define OPTION(option_name, value_name, scope, words) \
    { .name = (option_name), .argument = (value_name), .use = (scope), .help = (words) }

static const struct {
    dxfprim_option info;
    bool (*set)(dxfprim_options *, const char *);
    const char *takes; /* any choices follow it */
} OPTIONS[] = {
    {OPTION("format", "F", DXFPRIM_FOR_REPORTS, "the report's format (default: text, or as the -o name ends):"),
     set_format, "(with --summary, any but scad)"},
    {OPTION("summary", NULL, DXFPRIM_FOR_REPORTS, "a cut list: equal parts, grouped with a count"), set_summary,
     "no value, and any format but scad"},
    {OPTION("by-layer", NULL, DXFPRIM_FOR_REPORTS, "with --summary: layers never share a row"), set_by_layer,
     "no value"},
    {OPTION("density", "KG_PER_M3", DXFPRIM_FOR_REPORTS, "add each body's mass, in kg (steel: 7850)"), set_density,
     "a density above 0"},
    {OPTION("csv", "STYLE", DXFPRIM_FOR_REPORTS, "CSV for a spreadsheet, the second with decimal commas:"), set_csv,
     "the style"},
    {OPTION("flat", NULL, DXFPRIM_FOR_BOTH, "also flat parts: the outlines in 2D drawings"), set_flat, "no value"},
    {OPTION("type", "T,...", DXFPRIM_FOR_BOTH, "only these types (with --annotate the default is box):"), set_types,
     "a list from"},
    {OPTION("layer", "NAME", DXFPRIM_FOR_BOTH, "only this layer; may be repeated"), set_layer, "a name"},
    {OPTION("skip-layer", "NAME", DXFPRIM_FOR_BOTH, "not this layer; may be repeated"), set_skipped_layer, "a name"},
    {OPTION("units", "U", DXFPRIM_FOR_BOTH, "convert lengths to"), set_units, "a unit such as"},
    {OPTION("assume-units", "U", DXFPRIM_FOR_BOTH, "the input's unit, where it declares none or the wrong one:"),
     set_assumed_units, "a unit such as"},
    {OPTION("native", NULL, DXFPRIM_FOR_ANNOTATION, "DIMENSION entities that CAD can edit"), set_native, "no value"},
    {OPTION("text-height", "H", DXFPRIM_FOR_ANNOTATION, "one size of text and arrowheads, in the drawing's units"),
     set_text_height, "a height above 0"},
    {OPTION("tolerance", "T", DXFPRIM_FOR_BOTH, "how far a vertex may be from its shape, in the input's units"),
     set_tolerance, "a distance above 0"},
    {OPTION("k-factor", "K", DXFPRIM_FOR_REPORTS,
            "where sheet metal keeps its length in a bend, as a fraction of its thickness (default: 0.44)"),
     set_k_factor, "a fraction from 0 to 1"},
    {OPTION("precision", "N", DXFPRIM_FOR_BOTH, "decimals in text and in dimension labels"), set_precision,
     "a number of decimals from 0 to 15"},
    {OPTION("fractions", "N", DXFPRIM_FOR_BOTH, "inches to the nearest 1/N, as 33 5/8; ~ marks a rounded value"),
     set_fractions, "a whole number from 1 to 1024"},
};

const dxfprim_option *dxfprim_option_at(size_t index) {
    return index < COUNT_OF(OPTIONS) ? &OPTIONS[index].info : NULL;
}

static const char *extension_at(size_t index) {
    for (size_t i = 0; file_format_at(i); i++) {
        const file_format *format = file_format_at(i);
        for (size_t k = 0; k < COUNT_OF(format->extensions) && format->extensions[k]; k++) {
            if (index-- == 0) {
                return format->extensions[k];
            }
        }
    }
    return NULL;
}

const char *dxfprim_choice_at(const char *topic, size_t index) {
    static const char *const usual_units[] = {"mm", "cm", "m", "in", "ft"};
    if (equal(topic, "format")) {
        return index < FORMAT_COUNT ? FORMAT_NAMES[index] : NULL;
    }
    if (equal(topic, "csv")) {
        return index < COUNT_OF(CSV_NAMES) ? CSV_NAMES[index] : NULL;
    }
    if (equal(topic, "type")) {
        return index < SHAPE_KINDS ? shape_name((shape_kind)index) : index == SHAPE_KINDS ? "all" : NULL;
    }
    if (equal(topic, "units") || equal(topic, "assume-units")) {
        return index < COUNT_OF(usual_units) ? usual_units[index] : NULL;
    }
    return equal(topic, "extension") ? extension_at(index) : NULL;
}

typedef struct {
    dxfprim_options *options;
    const char *name, *value;
} setting;

static void refuse(call *c, const setting *s, const char *takes) {
    char choices[LONGEST_CHOICES] = "";
    for (size_t i = 0, used = 0; dxfprim_choice_at(s->name, i) && used < sizeof choices; i++) {
        const char *before = i == 0 ? " " : dxfprim_choice_at(s->name, i + 1) ? ", " : " or ";
        used += (size_t)snprintf(choices + used, sizeof choices - used, "%s%s", before, dxfprim_choice_at(s->name, i));
    }
    log_error(&c->log, 0, "--%s takes %s%s%s%.40s%s", s->name, takes, choices, s->value ? ", not \"" : "",
              s->value ? s->value : "", s->value ? "\"" : "");
}

static dxfprim_status set(call *c, void *argument) {
    const setting *s = argument;
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        if (!equal(s->name, OPTIONS[i].info.name)) {
            continue;
        }
        if ((s->value || !OPTIONS[i].info.argument) && OPTIONS[i].set(s->options, s->value)) {
            return DXFPRIM_OK;
        }
        refuse(c, s, OPTIONS[i].takes);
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
