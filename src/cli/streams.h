/* Files and the standard streams, as the library's inputs and outputs. "-" names a standard stream. */
#ifndef CLI_STREAMS_H
#define CLI_STREAMS_H

#include "cli/os.h"
#include "dxfprim.h"

/* `input->user` is NULL after a failure, whose cause is in errno. With `must_rewind` a pipe is first copied. */
dxfprim_input streams_open_input(const char *path, bool must_rewind);
void streams_close_input(const dxfprim_input *source);

typedef struct {
    const char *path;
    FILE *file;
    bool is_replacement, is_terminal;
    int failure; /* the first errno */
} destination;

/* A file appears whole or not at all. Both report their own errors. */
bool streams_open_destination(destination *d, const char *path);
bool streams_close_destination(destination *d, bool keep);
dxfprim_output streams_output_to(destination *d);

#endif
