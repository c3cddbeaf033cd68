/* From a flat part to its record: the keys of docs/flat.md. */
#ifndef RECORD_DESCRIBE_FLAT_H
#define RECORD_DESCRIBE_FLAT_H

#include "model/value.h"
#include "recognize/flat/gaps.h"
#include "recognize/flat/parts.h"

/* The `type` of the record that shows the page where outlines are broken. It is no body. */
#define OPEN_CURVES_TYPE "open_curves"

/* Adds `type`, the sizes of the outer loop, `cutouts`, `area` and `cut_length`. */
void describe_flat_part(pool *owner, const flat_part *part, const affine *plane, value *record);

/* Add to the lists `paths` and `gaps`, in world coordinates. Each takes at most `*room` points or gaps, and lowers it.
 */
void describe_open_paths(pool *owner, const drawn_edges *edges, const affine *plane, uint32_t *room, value *paths);
void describe_gaps(pool *owner, const flat_gap_array *found, const affine *plane, uint32_t *room, value *gaps);

#endif
