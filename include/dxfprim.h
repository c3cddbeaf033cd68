/* dxfprim: names and measures the 3D bodies in DXF, STL and IGES files.

   The library has no global state, and never prints or exits. Options may be shared between threads once they
   are set. Give structs designated initialisers: later versions add fields at the end, and zero is the default. */
#ifndef DXFPRIM_H
#define DXFPRIM_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DXFPRIM_VERSION "1.0.0"

typedef enum {
    DXFPRIM_OK,
    DXFPRIM_BAD_INPUT, /* unreadable or damaged: messages told why, and every whole body was delivered */
    DXFPRIM_BAD_OPTION,
    DXFPRIM_BAD_OUTPUT, /* the write function failed */
    DXFPRIM_NO_MEMORY,
    DXFPRIM_STOPPED /* on_body asked for it */
} dxfprim_status;

/* ---- Records ----
   A body is a tree of values with the keys of the JSON report (docs/output.md). Every function here takes NULL
   for a value that is absent, and then gives NULL or 0. */

typedef struct dxfprim_value dxfprim_value;

const dxfprim_value *dxfprim_get(const dxfprim_value *object, const char *key);
const dxfprim_value *dxfprim_first(const dxfprim_value *list_or_object);
const dxfprim_value *dxfprim_next(const dxfprim_value *item);
const char *dxfprim_key(const dxfprim_value *item);
const char *dxfprim_text(const dxfprim_value *item);          /* UTF-8 */
double dxfprim_number(const dxfprim_value *item);             /* true is 1 */
int dxfprim_vector(const dxfprim_value *item, double xyz[3]); /* returns whether it is one */

/* A body lasts only for the call that delivers it. A copy (NULL when out of memory) lasts until it is freed. */
dxfprim_value *dxfprim_copy(const dxfprim_value *item);
void dxfprim_free(dxfprim_value *copy);

/* ---- Input and output ---- */

/* A path (only `name` is set), a buffer (`bytes` and `size`) or a stream (`read`). */
typedef struct {
    const char *name; /* the record's `file` */
    const void *bytes;
    size_t size;
    ptrdiff_t (*read)(void *user, void *buffer, size_t size); /* the bytes read: 0 at the end, -1 on failure */
    int (*rewind)(void *user);                                /* 0 on success; only annotation needs it */
    void *user;
} dxfprim_input;

typedef struct {
    int (*write)(void *user, const void *bytes, size_t size); /* 0 on success */
    void *user;
} dxfprim_output;

typedef enum { DXFPRIM_NOTE, DXFPRIM_WARNING, DXFPRIM_ERROR } dxfprim_severity;

typedef struct {
    dxfprim_severity severity;
    const char *file;        /* the input's name, or NULL */
    unsigned long long line; /* 0 when there is none */
    const char *text;        /* printable UTF-8 */
} dxfprim_message;

/* Either function may be NULL, and so may a pointer to this. */
typedef struct {
    int (*on_body)(void *user, const dxfprim_value *body); /* not 0 stops the reading */
    void (*on_message)(void *user, const dxfprim_message *message);
    void *user;
} dxfprim_handler;

/* ---- Options ----
   They have the command line's names and values: "format", "summary", "type", "layer", "units", "assume-units",
   "native", "tolerance", "precision". A switch takes NULL. A NULL pointer to options means the defaults. */

typedef struct dxfprim_options dxfprim_options;

dxfprim_options *dxfprim_options_new(void); /* NULL when out of memory */
dxfprim_status dxfprim_options_set(dxfprim_options *options, const char *name, const char *argument,
                                   const dxfprim_handler *handler);
dxfprim_status dxfprim_options_add_patterns(dxfprim_options *options, const dxfprim_input *patterns,
                                            const dxfprim_handler *handler);
void dxfprim_options_free(dxfprim_options *options);

/* ---- Work ---- */

/* Delivers each body of a DXF, STL or IGES file, or of an earlier JSON report. */
dxfprim_status dxfprim_read(const dxfprim_input *source, const dxfprim_options *options,
                            const dxfprim_handler *handler);

/* Copies a DXF with dimensions added. Nothing is written when it is damaged. */
dxfprim_status dxfprim_annotate(const dxfprim_input *source, const dxfprim_output *output,
                                const dxfprim_options *options, const dxfprim_handler *handler);

/* Writes bodies in the options' format. Read them with the same options, which must outlast the report. */
typedef struct dxfprim_report dxfprim_report;

dxfprim_report *dxfprim_report_new(const dxfprim_output *output, const dxfprim_options *options,
                                   const dxfprim_handler *handler); /* NULL when out of memory */
dxfprim_status dxfprim_report_add(dxfprim_report *writer, const dxfprim_value *body);
dxfprim_status dxfprim_report_finish(dxfprim_report *writer); /* also frees it */

#ifdef __cplusplus
}
#endif

#endif
