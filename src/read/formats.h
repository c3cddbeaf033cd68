/* The file formats that are read, and which of them an input is. */
#ifndef READ_FORMATS_H
#define READ_FORMATS_H

#include "base/input.h"
#include "model/sink.h"

typedef struct {
    const char *name;
    const char *extensions[2]; /* that a folder is searched for */
    bool is_text;
    bool (*probe)(span start); /* sees the first kilobyte; of a text format, as UTF-8 */
    void (*read)(pool *owner, input *in, sink *out);
} file_format;

/* formats.c: in the order in which they are probed, and then NULL. */
const file_format *file_format_at(size_t index);

/* detect.c: leaves the input ready for that format's reader. Says what the file is instead when it gives NULL. */
const file_format *file_format_detect(input *in, logger *log);

#endif
