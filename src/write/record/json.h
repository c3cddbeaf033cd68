/* Records as JSON, and back. */
#ifndef RECORD_JSON_H
#define RECORD_JSON_H

#include "base/input.h"
#include "base/log.h"
#include "model/value.h"

/* On one line. It is safe inside an HTML script element too, since < is escaped. */
void json_write(text *out, const value *v);
/* The object on the next line that is not blank. NULL at the end of the input, and after an error in the line. */
value *json_read_line(pool *owner, input *in, logger *log);

#endif
