/* Compares a set of faces with the catalogue. */
#ifndef FEATURES_MATCH_H
#define FEATURES_MATCH_H

#include "recognize/features/part.h"

/* Adds the feature of the first pattern that accounts for all the faces, and returns that pattern, or NULL. */
const pattern *match_faces(part *p, const catalogue *patterns, const uint32_t *faces, uint32_t count);

#endif
