/* The libFuzzer targets. The environment's FUZZ_TARGET picks one; each gets its own seeds from run-fuzzers. */
#include "dxfprim.h"
#include "read/acis/acis.h"
#include "recognize/recognize.h"
#include "recognize/split/split.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static int discard(void *user, const void *bytes, size_t size) {
    (void)user, (void)bytes, (void)size;
    return 0;
}

/* A file may rightly hold millions of bodies, which would only slow the search. */
typedef struct {
    dxfprim_report *report;
    int bodies;
} listener;

static int on_body(void *user, const dxfprim_value *body) {
    listener *l = user;
    if (l->report) {
        dxfprim_report_add(l->report, body);
    }
    return ++l->bodies > 100;
}

/* The size picks the report's format, so that every writer sees odd records. */
static void read_and_report(const uint8_t *bytes, size_t size, dxfprim_options *options) {
    static const char *const formats[] = {"json", "text", "csv", "scad", "html", "text"};
    dxfprim_options_set(options, "format", formats[size % 6], NULL);
    if (size % 6 == 5) {
        dxfprim_options_set(options, "summary", NULL, NULL);
    }
    listener l = {dxfprim_report_new(&(dxfprim_output){.write = discard}, options, NULL), 0};
    dxfprim_read(&(dxfprim_input){.name = "input", .bytes = bytes, .size = size}, options,
                 &(dxfprim_handler){.on_body = on_body, .user = &l});
    dxfprim_report_finish(l.report);
}

static void recognize_lumps(pool *owner, span data) {
    acis_solid solid = acis_read(owner, data);
    for (uint32_t i = 0; i < solid.lumps.count; i++) {
        mesh *m = solid.lumps.at[i].mesh;
        bool is_in_range = m->triangles.count > 0;
        for (uint32_t v = 0; v < m->points.count; v++) {
            is_in_range &= is_sane(m->points.at[v]);
        }
        mesh_pieces pieces = is_in_range ? split_mesh(owner, m, NULL) : (mesh_pieces){0};
        if (pieces.count == 0 || group_size(&pieces.triangles, 0) == 0) {
            continue;
        }
        shell s = split_extract(owner, &pieces, 0, &IDENTITY);
        if (s.area > 0) {
            recognize(owner, &s, &(recognition_options){.patterns = &(catalogue){0}}, NULL);
        }
    }
}

static void read_solid(const uint8_t *bytes, size_t size) {
    pool *owner = pool_create();
    if (owner && !setjmp(*pool_escape(owner))) {
        recognize_lumps(owner, (span){(const char *)bytes, size});
    }
    pool_destroy(owner);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const char *chosen = getenv("FUZZ_TARGET");
    const char *target = chosen ? chosen : "any";
    dxfprim_options *options = dxfprim_options_new();
    dxfprim_input source = {.name = "input", .bytes = bytes, .size = size};
    if (equal(target, "sat") || equal(target, "sab")) {
        read_solid(bytes, size);
    } else if (equal(target, "patterns")) {
        if (dxfprim_options_add_patterns(options, &source, NULL) == DXFPRIM_OK) {
            dxfprim_read(&(dxfprim_input){.name = SOURCE_DIR "/samples/plate.stl"}, options, NULL);
        }
    } else if (equal(target, "annotate")) {
        dxfprim_options_set(options, "type", "all", NULL);
        if (size % 2) {
            dxfprim_options_set(options, "native", NULL, NULL);
        }
        if (dxfprim_read(&source, options, &(dxfprim_handler){.on_body = on_body, .user = &(listener){NULL, 0}}) ==
            DXFPRIM_OK) {
            dxfprim_annotate(&source, &(dxfprim_output){.write = discard}, options, NULL);
        }
    } else {
        if (equal(target, "flat")) {
            dxfprim_options_set(options, "flat", NULL, NULL);
        }
        read_and_report(bytes, size, options);
    }
    dxfprim_options_free(options);
    return 0;
}
