/* Where a reader sends what it finds. Readers know nothing of what happens next. */
#ifndef MODEL_SINK_H
#define MODEL_SINK_H

#include "base/log.h"
#include "model/flat_curve.h"
#include "model/mesh.h"
#include "model/units.h"
#include "model/value.h"

typedef enum { LINETYPE_BY_LAYER, LINETYPE_BY_BLOCK, LINETYPE_SOLID, LINETYPE_DASHED } linetype_kind;

/* Where in its file a mesh or a curve came from. Strings are UTF-8, and NULL where they do not apply. */
typedef struct {
    const char *entity, *handle, *layer, *block, *name;
    const char *caveat;    /* why it only outlines a body, which is then `other` and has just a size */
    uint64_t place;        /* for messages */
    uint32_t vertex_count; /* as stored, or 0 */
    bool is_hidden;        /* on a layer that is frozen or off */
    bool is_frozen;        /* which, unlike off, also hides what an insertion has on other layers */
    bool lost_faces;       /* to damage, so only its closed pieces are whole bodies */
    bool is_layer_dashed;
    linetype_kind linetype;
    /* AutoCAD's box mesh says which edges from the picked corner are the length and the height. */
    vec3 length_edge, height_edge;
} provenance;

static inline bool provenance_is_dashed(const provenance *source) {
    return source->linetype == LINETYPE_BY_LAYER ? source->is_layer_dashed : source->linetype == LINETYPE_DASHED;
}

typedef struct sink {
    /* May repair the mesh in place, and empty it unless it recurs. */
    void (*take)(struct sink *self, mesh *m, const provenance *source, const affine *placement);
    /* For a body that an earlier run has recognised. It may be added to, from `scratch`. */
    void (*take_record)(struct sink *self, value *record, pool *scratch);
    /* NULL unless flat parts are wanted. `placement` is NULL outside blocks. The strings of `source` last until the
       reading is over, except its handle. */
    void (*take_curve)(struct sink *self, const flat_curve *c, const provenance *source, const affine *placement);
    uint64_t unread_curves;  /* how many there are, when none is taken */
    rounding curve_rounding; /* set by the end of the reading */
    logger *log;
    const length_unit *unit; /* what the file declares, set before the first mesh */
    bool stop;               /* the receiver wants no more */
} sink;

#endif
