/* Parses the command line. */
#include "cli/arguments.h"

#include "cli/console.h"
#include "cli/help.h"
#include "cli/streams.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 1024 };

static const dxfprim_handler PRINTER = {.on_message = console_message};

typedef struct {
    command *command;
    const dxfprim_option *only_for[DXFPRIM_FOR_ANNOTATION + 1]; /* one that was given, for each use */
    bool has_format, has_csv_style;
} parser;

static int usage_error(const char *subject, const char *cause) {
    if (cause) {
        console_error(subject, cause);
    }
    fputs("Try 'dxfprim --help'.\n", stderr);
    return EXIT_USAGE;
}

static int option_error(const dxfprim_option *option, const char *cause) {
    char *typed = strings_join(dashes_of(option), option->name, "");
    int status = usage_error(typed, cause);
    free(typed);
    return status;
}

static int add_patterns(dxfprim_options *options, const char *path) {
    dxfprim_input source = streams_open_input(path, false);
    if (!source.user) {
        console_error(path, strerror(errno));
    }
    bool is_read = source.user && dxfprim_options_add_patterns(options, &source, &PRINTER) == DXFPRIM_OK;
    streams_close_input(&source);
    return is_read ? EXIT_FINE : EXIT_TROUBLE;
}

static int apply_own(command *c, const char *name, const char *value) {
    char *end = NULL;
    if (strcmp(name, "patterns") == 0) {
        strings_add(&c->pattern_files, strings_join(value, "", ""));
        return add_patterns(c->options, value);
    }
    if (strcmp(name, "j") == 0) {
        long threads = strtol(value, &end, 10);
        c->threads = (unsigned)threads;
        return *end || threads < 1 || threads > MOST_THREADS ? usage_error("-j", "takes a number from 1 to 1024")
                                                             : EXIT_FINE;
    }
    if (strcmp(name, "o") == 0) {
        c->output = value;
    } else if (strcmp(name, "choices") == 0) {
        c->action = ACTION_CHOICES;
        c->topic = value;
    } else if (c->action <= ACTION_ANNOTATE) {
        c->action = strcmp(name, "annotate") == 0  ? ACTION_ANNOTATE
                    : strcmp(name, "version") == 0 ? ACTION_VERSION
                                                   : ACTION_HELP;
    }
    return EXIT_FINE;
}

/* A value may follow as the next argument, after = for a long option, or at once for a short one. */
static int parse_option(parser *p, const string_list *arguments, size_t *at) {
    const char *given = arguments->at[*at];
    size_t length = given[1] == '-' ? strcspn(given, "=") : 2;
    const dxfprim_option *option = help_find_option(given, length);
    if (!option) {
        return usage_error(given, "there is no such option");
    }
    if (!option->argument && given[length]) {
        return option_error(option, "takes no value");
    }
    if (option->argument && !given[length] && ++*at == arguments->count) {
        return option_error(option, "needs a value");
    }
    const char *value = given[length] ? given + length + (given[1] == '-') : arguments->at[*at];
    p->only_for[option->use] = option;
    if (help_is_own_option(option)) {
        return apply_own(p->command, option->name, value);
    }
    p->has_csv_style |= strcmp(option->name, "csv") == 0;
    p->has_format |= strcmp(option->name, "format") == 0;
    p->command->is_flat |= strcmp(option->name, "flat") == 0;
    return dxfprim_options_set(p->command->options, option->name, option->argument ? value : NULL, &PRINTER) ==
                   DXFPRIM_OK
               ? EXIT_FINE
               : usage_error(NULL, NULL);
}

static int take_format_from_name(const command *c) {
    static const char *const formats[][2] = {{"json", "json"}, {"jsonl", "json"}, {"csv", "csv"}, {"scad", "scad"},
                                             {"html", "html"}, {"htm", "html"},   {"dxf", "dxf"}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (strings_has_extension(c->output, formats[i][0]) &&
            dxfprim_options_set(c->options, "format", formats[i][1], &PRINTER) != DXFPRIM_OK) {
            return usage_error(NULL, NULL);
        }
    }
    return EXIT_FINE;
}

static int check_whole(const parser *p) {
    const command *c = p->command;
    if (c->action == ACTION_ANNOTATE) {
        if (p->only_for[DXFPRIM_FOR_REPORTS]) {
            return option_error(p->only_for[DXFPRIM_FOR_REPORTS], "does not go with --annotate");
        }
        return c->paths.count == 2 ? EXIT_FINE : usage_error("--annotate", "takes two paths, IN and OUT");
    }
    if (c->action != ACTION_REPORT) {
        return EXIT_FINE;
    }
    if (p->only_for[DXFPRIM_FOR_ANNOTATION]) {
        return option_error(p->only_for[DXFPRIM_FOR_ANNOTATION], "goes only with --annotate");
    }
    if (c->paths.count == 0) {
        return usage_error(NULL, "no input: give a file, a folder or -");
    }
    if (p->has_csv_style && !p->has_format) { /* unless the -o name says otherwise */
        dxfprim_options_set(c->options, "format", "csv", &PRINTER);
    }
    return p->has_format ? EXIT_FINE : take_format_from_name(c);
}

int arguments_parse(const string_list *arguments, command *out) {
    *out = (command){.options = memory_checked(dxfprim_options_new()), .output = "-", .threads = os_core_count()};
    parser p = {.command = out};
    bool only_paths = false;
    int status = EXIT_FINE;
    for (size_t at = 0; at < arguments->count && status == EXIT_FINE; at++) {
        const char *given = arguments->at[at];
        if (only_paths || given[0] != '-' || !given[1]) {
            strings_add(&out->paths, strings_join(given, "", ""));
        } else if (strcmp(given, "--") == 0) {
            only_paths = true;
        } else {
            status = parse_option(&p, arguments, &at);
        }
    }
    return status == EXIT_FINE ? check_whole(&p) : status;
}
