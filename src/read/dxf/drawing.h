/* The state of the DXF reader, which its entity readers share. One entity is held at a time; only block
   definitions, insertions, loose faces and solids that wait for their data outlast it. */
#ifndef DXF_DRAWING_H
#define DXF_DRAWING_H

#include "base/names.h"
#include "model/assembly.h"
#include "model/shape.h"
#include "read/dxf/encoding.h"
#include "read/dxf/tags.h"

enum { FIRST_FIELD = 10, FIELD_COUNT = 70, HANDLE_SIZE = 33 };

/* The tags that entities have in common, and the last value of each code from 10 to 79. */
typedef struct {
    const char *type;
    uint64_t place;
    char handle[HANDLE_SIZE];
    uint32_t layer;
    uint32_t linetype; /* read only for curves */
    vec3 normal;
    double fields[FIELD_COUNT];
    uint8_t has[FIELD_COUNT];
    bool is_damaged;
    bool may_be_unwanted; /* unless it is thick or curves are wanted, a bad number in it is only a warning */
} entity;

typedef struct {
    bool is_off, is_frozen;
    uint32_t linetype;
} layer_state;
typedef struct {
    uint64_t entities, invisible, curves;
    bool is_annotation; /* it draws a hatch or a dimension */
} block_counts;
typedef struct {
    uint32_t block, layer;
    mesh *mesh;
    provenance source;
} loose_faces;
typedef struct {
    uint32_t block;
    provenance source;
    text data;
    bool lies;
} sealed_solid;

typedef struct {
    pool *pool;
    pool *scratch; /* cleared after each entity */
    tag_reader tags;
    sink *sink;
    name_encoding encoding;
    text name;      /* the last one decoded */
    text raw_layer; /* of the last entity, to spare decoding it again */
    uint32_t last_layer;
    name_table layers;
    ARRAY(layer_state) layer_states;
    name_table linetypes;
    ARRAY(linetype_kind) linetype_kinds;
    name_table block_names; /* numbered as in `assembly` */
    assembly assembly;
    uint32_t block;           /* being defined; 0 in model space */
    flat_curve curve;         /* of the entity being read */
    vec3_array stored_points; /* the first of the curves */
    mesh mesh;                /* of the entity being read */
    ARRAY(loose_faces) faces;
    name_table face_keys;
    uint32_t last_faces;
    face_queue queue;     /* for the mesh of `last_faces` */
    uint64_t plain_bytes; /* of the run of plain faces so far */
    uint32_t plain_pause; /* faces until the next is tried */
    ARRAY(sealed_solid) solids;
    name_table solid_handles;
    index_array solid_of_handle;
    ARRAY(block_counts) counts; /* for each block */
    uint64_t proxies;           /* custom objects in model space */
} drawing;

static inline bool has_field(const entity *e, int code) {
    return e->has[code - FIRST_FIELD];
}
static inline double field_or(const entity *e, int code, double absent) {
    return has_field(e, code) ? e->fields[code - FIRST_FIELD] : absent;
}
static inline double field(const entity *e, int code) {
    return field_or(e, code, 0);
}
static inline int32_t whole_field(const entity *e, int code) {
    return (int32_t)field(e, code);
}
/* Before R11 the height is the elevation, code 38. */
static inline vec3 point_field(const entity *e, int code) {
    return (vec3){field(e, code), field(e, code + 10), field_or(e, code + 20, field(e, 38))};
}

/* One reader for each kind of entity, called at its first tag. */
void dxf_read_polyline(drawing *d, entity *e);
void dxf_read_face(drawing *d, entity *e);
void dxf_read_mesh(drawing *d, entity *e);
void dxf_read_lwpolyline(drawing *d, entity *e);
void dxf_read_line(drawing *d, entity *e);
void dxf_read_arc(drawing *d, entity *e);   /* and CIRCLE */
void dxf_read_trace(drawing *d, entity *e); /* and SOLID */
void dxf_read_ellipse(drawing *d, entity *e);
void dxf_read_spline(drawing *d, entity *e);
void dxf_read_insert(drawing *d, entity *e);
void dxf_read_solid(drawing *d, entity *e);

/* thickness.c: a 2D polyline, swept along its normal. */
typedef struct {
    outline_corner corner;
    double start_width, end_width;
} path_vertex;
typedef ARRAY(path_vertex) path;
void dxf_extrude_path(drawing *d, const entity *e, path *vertices, double elevation, bool is_closed);

/* faces.c, blocks.c, solids.c */
void dxf_finish_faces(drawing *d, bool is_cut_short);
void dxf_read_block_start(drawing *d);
uint32_t dxf_block_named(drawing *d, const char *name);
void dxf_read_solid_data(drawing *d);
void dxf_finish_solids(drawing *d);

#endif
