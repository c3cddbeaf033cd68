#include "cli/arguments.h"

#include "cli/console.h"
#include "cli/streams.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 1024 };

const char HELP[] = "Usage: dxfprim [options] PATH...\n"
                    "       dxfprim --annotate IN OUT [options]\n"
                    "\n"
                    "Names every 3D body in DXF, STL and IGES files, with its true dimensions, holes,\n"
                    "pockets and slots. PATH is a file, a folder (searched to any depth) or - for\n"
                    "standard input. --annotate copies the DXF drawing IN to OUT with dimensions\n"
                    "added; OUT may be IN, or -.\n"
                    "\n"
                    "  --format F        text, json, csv, scad or html (default: text, or as -o ends)\n"
                    "  -o FILE           write the report there\n"
                    "  --summary         a cut list: equal parts, grouped with a count\n"
                    "  --type T,...      only these of box, wedge, cylinder, cone, sphere, dome, torus,\n"
                    "                    pyramid, prism, tube, ellipsoid, other; or all\n"
                    "                    (with --annotate the default is box)\n"
                    "  --layer NAME      only this layer; may be repeated\n"
                    "  --units U         convert lengths to mm, cm, m, in or ft\n"
                    "  --assume-units U  the input's unit, where it declares none or the wrong one\n"
                    "  --native          with --annotate: DIMENSION entities that CAD can edit\n"
                    "  --tolerance T     how far a vertex may be from its shape, in the input's units\n"
                    "  --precision N     decimals in text and in dimension labels\n"
                    "  --patterns FILE   more feature patterns; may be repeated\n"
                    "  -j N              read N files at a time (default: one for each core)\n"
                    "  --help, --version\n"
                    "\n"
                    "Exit status: 0 all was read, 1 some input was unreadable or damaged, or output\n"
                    "failed, 2 wrong usage.\n"
                    "\n"
                    "  dxfprim frame.dxf\n"
                    "  dxfprim --summary --units mm drawings/ -o cut-list.csv\n"
                    "  dxfprim --annotate frame.dxf dimensioned.dxf --type all\n";

typedef enum { OWN_OPTION, FOR_BOTH, FOR_REPORTS, FOR_ANNOTATION } option_scope;

static const struct {
    const char *name;
    bool takes_value;
    option_scope scope;
} OPTIONS[] = {
    {"--format", true, FOR_REPORTS},   {"--summary", false, FOR_REPORTS},  {"--type", true, FOR_BOTH},
    {"--layer", true, FOR_BOTH},       {"--skip-layer", true, FOR_BOTH},   {"--flat", false, FOR_BOTH},
    {"--units", true, FOR_BOTH},       {"--assume-units", true, FOR_BOTH}, {"--native", false, FOR_ANNOTATION},
    {"--tolerance", true, FOR_BOTH},   {"--precision", true, FOR_BOTH},    {"--patterns", true, OWN_OPTION},
    {"--annotate", false, OWN_OPTION}, {"-o", true, OWN_OPTION},           {"-j", true, OWN_OPTION},
    {"--help", false, OWN_OPTION},     {"-h", false, OWN_OPTION},          {"--version", false, OWN_OPTION},
};
enum { OPTION_COUNT = sizeof OPTIONS / sizeof *OPTIONS };

static const dxfprim_handler PRINTER = {.on_message = print_message};

typedef struct {
    command *command;
    const char *only_for[FOR_ANNOTATION + 1]; /* an option that was given, for each scope */
    bool has_format;
} parser;

static int usage_error(const char *subject, const char *cause) {
    if (cause) {
        print_error(subject, cause);
    }
    fputs("Try 'dxfprim --help'.\n", stderr);
    return EXIT_USAGE;
}

static int add_patterns(dxfprim_options *options, const char *path) {
    dxfprim_input source = open_input(path, false);
    if (!source.user) {
        print_error(path, strerror(errno));
    }
    bool is_read = source.user && dxfprim_options_add_patterns(options, &source, &PRINTER) == DXFPRIM_OK;
    close_input(&source);
    return is_read ? EXIT_FINE : EXIT_TROUBLE;
}

static int apply_own(parser *p, const char *name, const char *value) {
    command *c = p->command;
    char *end = NULL;
    if (strcmp(name, "--patterns") == 0) {
        return add_patterns(c->options, value);
    }
    if (strcmp(name, "-j") == 0) {
        long threads = strtol(value, &end, 10);
        c->threads = (unsigned)threads;
        return *end || threads < 1 || threads > MOST_THREADS ? usage_error(name, "takes a number from 1 to 1024")
                                                             : EXIT_FINE;
    }
    if (strcmp(name, "-o") == 0) {
        c->output = value;
        p->only_for[FOR_REPORTS] = name;
    } else if (c->action <= ACTION_ANNOTATE) {
        c->action = strcmp(name, "--annotate") == 0  ? ACTION_ANNOTATE
                    : strcmp(name, "--version") == 0 ? ACTION_VERSION
                                                     : ACTION_HELP;
    }
    return EXIT_FINE;
}

/* A value may follow as the next argument, after = for a long option, or at once for a short one. */
static int parse_option(parser *p, const string_list *arguments, size_t *at) {
    const char *given = arguments->at[*at];
    size_t length = given[1] == '-' ? strcspn(given, "=") : 2;
    size_t i = 0;
    while (i < OPTION_COUNT && (strlen(OPTIONS[i].name) != length || strncmp(given, OPTIONS[i].name, length) != 0)) {
        i++;
    }
    if (i == OPTION_COUNT) {
        return usage_error(given, "there is no such option");
    }
    const char *name = OPTIONS[i].name;
    if (!OPTIONS[i].takes_value && given[length]) {
        return usage_error(name, "takes no value");
    }
    if (OPTIONS[i].takes_value && !given[length] && ++*at == arguments->count) {
        return usage_error(name, "needs a value");
    }
    const char *value = !OPTIONS[i].takes_value ? NULL
                        : given[length]         ? given + length + (given[1] == '-')
                                                : arguments->at[*at];
    if (OPTIONS[i].scope == OWN_OPTION) {
        return apply_own(p, name, value ? value : "");
    }
    p->only_for[OPTIONS[i].scope] = name;
    p->has_format |= strcmp(name, "--format") == 0;
    return dxfprim_options_set(p->command->options, name + 2, value, &PRINTER) == DXFPRIM_OK ? EXIT_FINE
                                                                                             : usage_error(NULL, NULL);
}

static int take_format_from_name(const command *c) {
    static const char *const formats[][2] = {{"json", "json"}, {"jsonl", "json"}, {"csv", "csv"},
                                             {"scad", "scad"}, {"html", "html"},  {"htm", "html"}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (has_extension(c->output, formats[i][0]) &&
            dxfprim_options_set(c->options, "format", formats[i][1], &PRINTER) != DXFPRIM_OK) {
            return usage_error(NULL, NULL);
        }
    }
    return EXIT_FINE;
}

static int check_whole(const parser *p) {
    const command *c = p->command;
    if (c->action == ACTION_ANNOTATE) {
        if (p->only_for[FOR_REPORTS]) {
            return usage_error(p->only_for[FOR_REPORTS], "does not go with --annotate");
        }
        return c->paths.count == 2 ? EXIT_FINE : usage_error("--annotate", "takes two paths, IN and OUT");
    }
    if (c->action != ACTION_REPORT) {
        return EXIT_FINE;
    }
    if (p->only_for[FOR_ANNOTATION]) {
        return usage_error(p->only_for[FOR_ANNOTATION], "goes only with --annotate");
    }
    if (c->paths.count == 0) {
        return usage_error(NULL, "no input: give a file, a folder or -");
    }
    return p->has_format ? EXIT_FINE : take_format_from_name(c);
}

int parse_command(const string_list *arguments, command *out) {
    *out = (command){.options = checked(dxfprim_options_new()), .output = "-", .threads = os_core_count()};
    parser p = {.command = out};
    bool only_paths = false;
    int status = EXIT_FINE;
    for (size_t at = 0; at < arguments->count && status == EXIT_FINE; at++) {
        const char *given = arguments->at[at];
        if (only_paths || given[0] != '-' || !given[1]) {
            list_add(&out->paths, joined(given, "", ""));
        } else if (strcmp(given, "--") == 0) {
            only_paths = true;
        } else {
            status = parse_option(&p, arguments, &at);
        }
    }
    return status == EXIT_FINE ? check_whole(&p) : status;
}
