/* From a reader's curves to the records of flat parts. Curves are kept until the input ends, since any may join any. */
#ifndef LIBRARY_FLAT_PARTS_H
#define LIBRARY_FLAT_PARTS_H

#include "library/call.h"
#include "library/options.h"
#include "model/sink.h"

typedef struct flat_reading flat_reading;

flat_reading *flat_reading_start(pool *owner, call *c, const dxfprim_options *options, sink *out);
/* Returns false for a curve that the options leave out. */
bool flat_reading_add(flat_reading *f, const flat_curve *curve, const provenance *source, const affine *placement);
/* With `shows_open_curves`, a record of type OPEN_CURVES_TYPE follows the parts if any curve closes nothing. */
typedef void flat_receiver(sink *out, value *record, pool *scratch);
void flat_reading_finish(flat_reading *f, flat_receiver *receive, bool shows_open_curves);

#endif
