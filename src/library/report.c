/* dxfprim_report: runs a writer, and passes its text on after each body. */
#include "library/call.h"
#include "library/options.h"
#include "write/cut_file/cut_file.h"
#include "write/record/describe_flat.h"
#include "write/record/mass.h"

struct dxfprim_report {
    call call; /* first, so that it leads back here */
    report report;
    const report_writer *writer;
    dxfprim_output output;
    dxfprim_status status; /* the first failure; nothing is written after it */
    bool has_told_of_mass, has_told_of_fractions;
};

typedef struct {
    const dxfprim_options *options;
    dxfprim_report *made;
} creation;

static dxfprim_status flush(dxfprim_report *r) {
    text *out = &r->report.out;
    size_t length = out->length;
    out->length = 0;
    return length == 0 || r->output.write(r->output.user, out->at, length) == 0 ? DXFPRIM_OK : DXFPRIM_BAD_OUTPUT;
}

static dxfprim_status create(call *c, void *argument) {
    static const report_writer *const writers[FORMAT_COUNT] = {&TEXT_WRITER, &JSON_WRITER, &CSV_WRITER,
                                                               &SCAD_WRITER, &HTML_WRITER, &CUT_FILE_WRITER};
    creation *wish = argument;
    const dxfprim_options *options = options_or_default(wish->options, c->pool);
    dxfprim_report *r = wish->made = NEW(c->pool, dxfprim_report, 1);
    call_start(&r->call, NULL, &c->handler);
    r->call.pool = c->pool;
    r->writer = options->is_summary && options->format != FORMAT_DXF ? &CUT_LIST_WRITER : writers[options->format];
    r->report = (report){.pool = c->pool,
                         .scratch = pool_child(c->pool),
                         .out.pool = c->pool,
                         .log = &r->call.log,
                         .format = options->format,
                         .precision = options->precision,
                         .fractions = options->fractions,
                         .density = options->density,
                         .is_by_layer = options->is_by_layer,
                         .csv = options->csv};
    if (r->writer->start) {
        r->writer->start(&r->report);
    }
    return DXFPRIM_OK;
}

dxfprim_report *dxfprim_report_new(const dxfprim_output *output, const dxfprim_options *options,
                                   const dxfprim_handler *handler) {
    creation wish = {options, NULL};
    call c;
    call_start(&c, NULL, handler);
    c.pool = pool_create();
    if (call_guarded(&c, c.pool, create, &wish) != DXFPRIM_OK) {
        pool_destroy(c.pool);
        return NULL;
    }
    wish.made->output = *output;
    return wish.made;
}

/* An option that does nothing for a body is said once. */
static void check_units(dxfprim_report *r, const value *body) {
    const char *units = r->report.density > 0 || r->report.fractions ? text_of(body, "units") : NULL;
    if (r->report.density > 0 && !r->has_told_of_mass && !unit_named(units)) {
        log_warning(r->report.log, 0, "%s declares no units, so it gets no mass; say which with --assume-units",
                    text_of(body, "file"));
        r->has_told_of_mass = true;
    }
    if (r->report.fractions && !r->has_told_of_fractions && !equal(units, "in")) {
        log_warning(r->report.log, 0,
                    "%s is not in inches, so it keeps its decimals; --fractions goes with --%sunits in",
                    text_of(body, "file"), *units ? "" : "assume-");
        r->has_told_of_fractions = true;
    }
}

static void add_body(dxfprim_report *r, const value *body) {
    body_record decoded = {.tree = body};
    check_units(r, decoded.tree);
    if (r->report.density > 0) {
        decoded.tree = record_with_mass(r->report.scratch, decoded.tree, r->report.density);
    }
    if (r->writer->takes_tree_only || record_decode(r->report.scratch, decoded.tree, r->report.log, 0, &decoded)) {
        r->writer->add(&r->report, &decoded);
        r->report.bodies++;
    }
}

static dxfprim_status add_record(call *c, void *argument) {
    dxfprim_report *r = (dxfprim_report *)c;
    const value *record = *(const value **)argument;
    if (!equal(text_of(record, "type"), OPEN_CURVES_TYPE)) {
        add_body(r, record);
    } else if (r->writer->add_open_curves) {
        r->writer->add_open_curves(&r->report, record);
    }
    pool_clear(r->report.scratch);
    return flush(r);
}

dxfprim_status dxfprim_report_add(dxfprim_report *writer, const dxfprim_value *body) {
    if (writer->status == DXFPRIM_OK && body && body->kind == VALUE_OBJECT) {
        writer->status = call_guarded(&writer->call, writer->call.pool, add_record, &body);
    }
    return writer->status;
}

static dxfprim_status finish(call *c, void *argument) {
    dxfprim_report *r = argument;
    if (r->writer->finish) {
        r->writer->finish(&r->report);
    }
    log_finish(&c->log);
    return flush(r);
}

dxfprim_status dxfprim_report_finish(dxfprim_report *writer) {
    if (!writer) {
        return DXFPRIM_NO_MEMORY;
    }
    dxfprim_status status =
        writer->status == DXFPRIM_OK ? call_guarded(&writer->call, writer->call.pool, finish, writer) : writer->status;
    pool_destroy(writer->call.pool);
    return status;
}
