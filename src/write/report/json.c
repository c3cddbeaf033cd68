/* JSON Lines: one object a body. */
#include "write/record/json.h"
#include "write/report/report.h"

static void add_body(report *r, const value *body) {
    json_write(&r->out, body);
    text_char(&r->out, '\n');
}

const report_writer JSON_WRITER = {NULL, add_body, NULL};
