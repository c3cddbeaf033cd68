/* The command line. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/strings.h"
#include "dxfprim.h"

typedef struct {
    enum { ACTION_REPORT, ACTION_ANNOTATE, ACTION_HELP, ACTION_VERSION } action;
    dxfprim_options *options;
    string_list paths;
    const char *output; /* "-" unless -o was given */
    unsigned threads;
} command;

extern const char HELP[];

/* Returns an exit status, having explained any but EXIT_FINE. `arguments` must outlast the command. */
int parse_command(const string_list *arguments, command *out);

#endif
