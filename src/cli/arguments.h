/* The command line. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/strings.h"
#include "dxfprim.h"

typedef struct {
    enum { ACTION_REPORT, ACTION_ANNOTATE, ACTION_HELP, ACTION_VERSION, ACTION_CHOICES } action;
    dxfprim_options *options;
    string_list paths, pattern_files;
    const char *output; /* "-" unless -o was given */
    const char *topic;  /* of ACTION_CHOICES */
    unsigned threads;
    bool is_flat;
} command;

/* Returns an exit status, having explained any but EXIT_FINE. `arguments` must outlast the command. */
int arguments_parse(const string_list *arguments, command *out);

#endif
