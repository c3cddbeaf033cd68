/* JSON Lines: one object a body. */
#include "write/record/json.h"
#include "write/report/report.h"

static void add_body(report *r, const body_record *body) {
    json_write(&r->out, body->tree);
    text_char(&r->out, '\n');
}

const report_writer JSON_WRITER = {.add = add_body, .takes_tree_only = true};
