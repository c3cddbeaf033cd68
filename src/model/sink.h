/* Where a reader sends what it finds. Readers know nothing of what happens next. */
#ifndef MODEL_SINK_H
#define MODEL_SINK_H

#include "base/input.h"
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

/* With its own handle and name. The other strings last until the reading is over. */
static inline provenance provenance_copy(pool *owner, const provenance *source) {
    provenance copy = *source;
    copy.handle = source->handle ? pool_string(owner, source->handle) : NULL;
    copy.name = source->name ? pool_string(owner, source->name) : NULL;
    return copy;
}

enum { BYTES_PER_TRIANGLE = 4 }; /* of a solid's data, that make about as much work: for the weight of a task */

struct sink;
/* Makes meshes of `data`, for `out`. It may run on another thread, so it uses nothing but its arguments. */
typedef void mesh_maker(pool *scratch, span data, const provenance *source, struct sink *out);

typedef struct sink {
    /* May repair the mesh in place, and empty it unless it has several placings. What its patches point to must last
       until the reading is over, or within a mesh_maker until that returns. */
    void (*take)(struct sink *self, mesh *m, const provenance *source, const affine *placement);
    /* For data that is slow to translate. Its meshes and messages keep their place among the others. */
    void (*take_data)(struct sink *self, mesh_maker *make, span data, const provenance *source);
    /* For a body that an earlier run has recognised. It may be added to, from `scratch`. */
    void (*take_record)(struct sink *self, value *record, pool *scratch);
    /* NULL unless flat parts are wanted. `placement` is NULL outside blocks. The strings of `source` last until the
       reading is over, except its handle. */
    void (*take_curve)(struct sink *self, const flat_curve *c, const provenance *source, const affine *placement);
    uint64_t unread_curves;  /* how many there are, when none is taken */
    rounding curve_rounding; /* set by the end of the reading */
    logger *log;
    task_queue *tasks;       /* for a reader's own slow work, which it finishes before it returns; or NULL */
    const length_unit *unit; /* what the file declares, set before the first mesh */
    bool stop;               /* the receiver wants no more */
} sink;

#endif
