/* Records as JSON. */
#ifndef RECORD_JSON_H
#define RECORD_JSON_H

#include "base/text.h"
#include "model/value.h"

/* On one line. It is safe inside an HTML script element too, since < is escaped. */
void json_write(text *out, const value *v);

#endif
