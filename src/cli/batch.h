/* Reads many files on several threads, and reports them in their order. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "cli/strings.h"
#include "dxfprim.h"

/* Returns whether every file was read whole. Stops early only when the report cannot be written. */
bool batch_run(const string_list *files, unsigned threads, const dxfprim_options *options, dxfprim_report *report);

#endif
