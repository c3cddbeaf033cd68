/* Points that tell one part from another, whatever its pose and however it was meshed: a few for each face. */
#ifndef MODEL_LANDMARKS_H
#define MODEL_LANDMARKS_H

#include "base/vec.h"

typedef struct {
    vec3 point;
    double tag;   /* a length that must agree too: a whole turn's radius, negative when hollow; else 0 */
    double slack; /* how far meshing and rounding may have moved either */
} landmark;
typedef ARRAY(landmark) landmark_array;

/* A record's `signature`. Lengths are kept as fractions of `size`, so that it needs no converting with the units. */
const char *landmarks_to_text(pool *owner, const landmark_array *marks, double size);
/* False when the text is no signature. */
bool landmarks_from_text(pool *owner, const char *signature, double size, landmark_array *out);

#endif
