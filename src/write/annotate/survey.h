/* What must be known of a drawing before anything is added to it, and where in its bytes additions go. */
#ifndef ANNOTATE_SURVEY_H
#define ANNOTATE_SURVEY_H

#include "base/vec.h"
#include "read/dxf/tags.h"

#define DIMENSION_LAYER "DXFPRIM_DIMS"
#define DIMENSION_STYLE "DXFPRIM"

enum { VERSION_R12 = 1009, VERSION_R13 = 1012, VERSION_2000 = 1015, VERSION_2010 = 1024 };

/* Bytes of the stream. An offset of 0 means that there are none. */
typedef struct {
    uint64_t offset, length;
} extent;

typedef enum { TABLE_LAYER, TABLE_APPID, TABLE_DIMSTYLE, TABLE_BLOCK_RECORD, TABLE_COUNT } table_kind;
extern const char *const TABLE_NAMES[TABLE_COUNT];

typedef struct {
    uint64_t handle, end; /* `end` is the offset of its ENDTAB */
    extent count_value;
    int32_t count;
    bool has_ours; /* the record that annotation needs in it */
} table_facts;

typedef struct {
    int version;
    bool has_version; /* in a header */
    bool has_handles, has_owners;
    bool is_our_layer_hidden; /* frozen or off */
    int code_size;            /* as in tag_reader */
    char newline[8];
    uint64_t next_handle, model_space, text_style;
    extent seed_value;
    table_facts tables[TABLE_COUNT];
    char linetype[256], plot_style[32];            /* layer 0's; the plot style is else any layer's */
    uint64_t tables_end, blocks_end, entities_end; /* offsets of ENDSEC */
    uint64_t blocks_start, entities_start;         /* one more than the offsets of SECTION, which may be 0 */
    uint32_t next_block;                           /* an unused n for the name *Dn */
    vec3_array anchors;                            /* of the labels on our layer */
    real_array text_heights;                       /* likewise */
} drawing_facts;

drawing_facts survey(pool *owner, input *in);

#endif
