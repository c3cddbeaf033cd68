/* From an input to records: reader, splitting, recognition, description. */
#ifndef LIBRARY_PIPELINE_H
#define LIBRARY_PIPELINE_H

#include "library/pipeline_state.h"
#include "read/formats.h"

void pipeline_run(pipeline *p, pool *owner, input *in, const file_format *format);

#define NO_UNITS_WARNING "it declares no units, so its lengths are left as they are; say which with --assume-units"

/* The factor that the options call for, given the unit that a record or a file declares (or NULL), and in
   `result` the unit afterwards. */
double pipeline_conversion_factor(const dxfprim_options *options, const length_unit *declared,
                                  const length_unit **result);

#endif
