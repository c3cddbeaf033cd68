/* The dxfprim program: a thin layer of files, folders and threads on the library. */
#include "cli/arguments.h"
#include "cli/batch.h"
#include "cli/console.h"
#include "cli/help.h"
#include "cli/paths.h"
#include "cli/streams.h"
#include "cli/workers.h"

#include <errno.h>
#include <string.h>

enum { ANNOTATION_PASSES = 3 };

/* A note of success waits until the drawing is really in place. */
static void hold_note(void *user, const dxfprim_message *message) {
    if (message->severity == DXFPRIM_NOTE) {
        strings_add(user, strings_join(message->text, "", ""));
    } else {
        console_message(NULL, message);
    }
}

static int annotate(const command *c) {
    const char *from = c->paths.at[0];
    destination out;
    dxfprim_input source = streams_open_input(from, true);
    if (!source.user) {
        console_error(from, strerror(errno));
    }
    if (!source.user || !streams_open_destination(&out, c->paths.at[1])) {
        streams_close_input(&source);
        return EXIT_TROUBLE;
    }
    console_start_progress(ANNOTATION_PASSES * os_look_up(from).size);
    string_list notes = {0};
    dxfprim_output output = streams_output_to(&out);
    workers *helpers = workers_new(c->threads);
    dxfprim_handler handler = {.on_message = hold_note, .user = &notes, .threads = workers_for_library(helpers)};
    dxfprim_status status = dxfprim_annotate(&source, &output, c->options, &handler);
    workers_free(helpers);
    streams_close_input(&source);
    bool is_written = streams_close_destination(&out, status == DXFPRIM_OK);
    if (status == DXFPRIM_BAD_INPUT) {
        console_error(out.path, "not written");
    }
    for (size_t i = 0; i < notes.count && is_written; i++) {
        console_message(NULL, &(dxfprim_message){.severity = DXFPRIM_NOTE, .file = out.path, .text = notes.at[i]});
    }
    strings_free(&notes);
    return is_written ? EXIT_FINE : EXIT_TROUBLE;
}

static bool is_among(os_entry target, const string_list *paths) {
    for (size_t i = 0; i < paths->count && target.kind == OS_FILE; i++) {
        if (os_is_same_file(target,
                            strcmp(paths->at[i], "-") == 0 ? os_look_up_stream(stdin) : os_look_up(paths->at[i]))) {
            return true;
        }
    }
    return false;
}

/* By the comment that --format dxf starts with. CAD programs drop it when they save, so their work is safe. */
static bool is_cut_file(const char *path) {
    static const char mark[] = "999\ndxfprim cut file\n";
    char start[sizeof mark] = "";
    FILE *file = os_open(path, false);
    if (!file) {
        return false;
    }
    size_t got = fread(start, 1, sizeof mark - 1, file);
    fclose(file);
    return got == sizeof mark - 1 && strcmp(start, mark) == 0;
}

/* Why the report must not go where -o says, or NULL. In `-o *.dxf` the shell makes the first drawing the output. */
static const char *harm_of_output(const command *c, const string_list *files) {
    os_entry target = strcmp(c->output, "-") == 0 ? (os_entry){.kind = OS_SPECIAL} : os_look_up(c->output);
    if (is_among(target, files) || is_among(target, &c->pattern_files)) {
        return "this is one of the inputs, and the report would replace it";
    }
    bool is_model = paths_has_model_name(c->output) || strings_has_extension(c->output, "dwg");
    return target.kind == OS_FILE && target.size > 0 && is_model && !is_cut_file(c->output)
               ? "this is named like a model, and the report would replace it: give -o another name, or remove the file"
               : NULL;
}

static int write_report(const command *c, const string_list *files) {
    const char *harm = harm_of_output(c, files);
    if (harm) {
        console_error(c->output, harm);
        return EXIT_USAGE;
    }
    destination out;
    if (!streams_open_destination(&out, c->output)) {
        return EXIT_TROUBLE;
    }
    if (files->count == 1) {
        os_expect_input(os_look_up(files->at[0]).size, !c->is_flat);
    }
    dxfprim_output output = streams_output_to(&out);
    dxfprim_report *report =
        memory_checked(dxfprim_report_new(&output, c->options, &(dxfprim_handler){.on_message = console_message}));
    bool is_whole = batch_run(files, c->threads, c->options, report);
    return streams_close_destination(&out, dxfprim_report_finish(report) == DXFPRIM_OK) && is_whole ? EXIT_FINE
                                                                                                    : EXIT_TROUBLE;
}

static int inform(const command *c) {
    if (c->action == ACTION_HELP) {
        help_print();
    } else if (c->action == ACTION_CHOICES) {
        help_print_choices(c->topic);
    } else {
        puts("dxfprim " DXFPRIM_VERSION);
    }
    return fflush(stdout) != 0 || ferror(stdout) ? EXIT_TROUBLE : EXIT_FINE;
}

static int run(const command *c) {
    if (c->action == ACTION_ANNOTATE) {
        return annotate(c);
    }
    if (c->action != ACTION_REPORT) {
        return inform(c);
    }
    string_list files = {0};
    bool found_all = paths_collect(&c->paths, &files);
    int status = write_report(c, &files);
    strings_free(&files);
    return status == EXIT_FINE && !found_all ? EXIT_TROUBLE : status;
}

int main(int argc, char **argv) {
    static char buffer[BUFSIZ];
    setvbuf(stderr, buffer, _IOFBF, sizeof buffer); /* each message then goes out in one piece */
    string_list arguments = {0};
    os_start(argc, argv, &arguments);
    command c;
    int status = arguments_parse(&arguments, &c);
    status = status == EXIT_FINE ? run(&c) : status;
    dxfprim_options_free(c.options);
    strings_free(&c.paths);
    strings_free(&c.pattern_files);
    strings_free(&arguments);
    return status;
}
