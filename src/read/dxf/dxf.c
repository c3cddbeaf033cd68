/* Walks the sections, and hands each record to its reader. */
#include "read/dxf/dxf.h"

#include "read/dxf/entity.h"

#include <inttypes.h>

#define FIRST_UNICODE_VERSION "AC1021"

static const struct {
    const char *type;
    void (*read)(drawing *, entity *);
} READERS[] = {
    {"3DFACE", dxf_read_face},        {"POLYLINE", dxf_read_polyline},
    {"LINE", dxf_read_line},          {"LWPOLYLINE", dxf_read_lwpolyline},
    {"CIRCLE", dxf_read_arc},         {"ARC", dxf_read_arc},
    {"SOLID", dxf_read_trace},        {"TRACE", dxf_read_trace},
    {"INSERT", dxf_read_insert},      {"MINSERT", dxf_read_insert},
    {"MESH", dxf_read_mesh},          {"3DSOLID", dxf_read_solid},
    {"BODY", dxf_read_solid},         {"REGION", dxf_read_solid},
    {"SURFACE", dxf_read_solid},      {"EXTRUDEDSURFACE", dxf_read_solid},
    {"PLANESURFACE", dxf_read_solid}, {"REVOLVEDSURFACE", dxf_read_solid},
    {"SWEPTSURFACE", dxf_read_solid}, {"LOFTEDSURFACE", dxf_read_solid},
    {"NURBSURFACE", dxf_read_solid},  {"SPLINE", dxf_read_spline},
    {"ELLIPSE", dxf_read_ellipse},
};

typedef enum { NO_SECTION, WITH_ENTITIES, WITH_TABLES, WITH_DATA, OTHER_SECTION } section_kind;

/* A dynamic block's state is an anonymous block, whose record points at the record with the readable name. */
typedef struct {
    name_table handles;
    index_array block_of_handle;
    index_array aliases; /* pairs of a block and a handle */
} block_records;

/* False, with nothing read, for a record that makes no body or curve. */
static bool read_any_entity(drawing *d) {
    span type = trim(d->tags.value);
    for (size_t i = 0; i < COUNT_OF(READERS) && type.length; i++) {
        if (ascii_upper(*type.at) == *READERS[i].type && span_is(type, READERS[i].type)) {
            entity e;
            e.type = READERS[i].type;
            e.may_be_unwanted = false;
            d->counts.at[d->block].entities++;
            READERS[i].read(d, &e);
            mesh_clear(&d->mesh);
            pool_clear(d->scratch);
            return true;
        }
    }
    return false;
}

static void read_other_record(drawing *d) {
    span type = trim(d->tags.value);
    if (span_is(type, "BLOCK")) {
        dxf_read_block_start(d);
        return;
    }
    d->block = span_is(type, "ENDBLK") ? 0 : d->block;
    d->counts.at[d->block].entities++;
    d->proxies +=
        d->block == 0 && (span_is(type, "ACAD_PROXY_ENTITY") || (type.length > 3 && spells(type.at, 3, "AEC")));
    dxf_skip_record(d);
}

static void read_layer(drawing *d) {
    uint32_t layer = NONE;
    layer_state state = {0};
    while (tags_next_field(&d->tags)) {
        int32_t value = 0;
        if (d->tags.code == 2) {
            layer = dxf_layer_named(d, dxf_tag_name(d));
        }
        if (d->tags.code == 6) {
            state.linetype = dxf_linetype_named(d, dxf_tag_name(d));
        }
        if (d->tags.code == 62 && tag_integer(&d->tags, &value)) {
            state.is_off = value < 0;
        }
        if (d->tags.code == 70 && tag_integer(&d->tags, &value)) {
            state.is_frozen = value % 2 == 1;
        }
    }
    if (layer != NONE) {
        d->layer_states.at[layer] = state;
    }
}

/* A negative length in its pattern is a gap. */
static void read_linetype(drawing *d) {
    uint32_t linetype = 0;
    bool has_gap = false;
    while (tags_next_field(&d->tags)) {
        double length = 0;
        if (d->tags.code == 2) {
            linetype = dxf_linetype_named(d, dxf_tag_name(d));
        }
        has_gap |= d->tags.code == 49 && tag_real(&d->tags, &length) && length < 0;
    }
    if (d->linetype_kinds.at[linetype] >= LINETYPE_SOLID) {
        d->linetype_kinds.at[linetype] = has_gap ? LINETYPE_DASHED : LINETYPE_SOLID;
    }
}

static uint32_t handle_number(drawing *d, block_records *records) {
    uint32_t number = names_add(&records->handles, dxf_tag_name(d));
    if (number == records->block_of_handle.count) {
        PUSH(d->pool, records->block_of_handle, NONE);
    }
    return number;
}

static void read_block_record(drawing *d, block_records *records) {
    uint32_t handle = NONE;
    uint32_t index = NONE;
    bool is_state = false;
    while (tags_next_field(&d->tags)) {
        if (d->tags.code == 5) {
            handle = handle_number(d, records);
        }
        if (d->tags.code == 2) {
            index = dxf_block_named(d, dxf_tag_name(d));
        }
        if (d->tags.code == 1001) {
            is_state = tag_is(&d->tags, 1001, "AcDbBlockRepBTag");
        }
        if (d->tags.code == 1005 && is_state && index != NONE) {
            PUSH(d->pool, records->aliases, index);
            PUSH(d->pool, records->aliases, handle_number(d, records));
        }
    }
    if (handle != NONE) {
        records->block_of_handle.at[handle] = index;
    }
}

static void rename_dynamic_blocks(drawing *d, const block_records *records) {
    for (uint32_t i = 0; i < records->aliases.count; i += 2) {
        uint32_t original = records->block_of_handle.at[records->aliases.at[i + 1]];
        if (original != NONE && original && records->aliases.at[i]) {
            d->assembly.blocks.at[records->aliases.at[i]].name = d->block_names.spelling.at[original];
        }
    }
}

/* The header's variables are all fields of the SECTION record. */
static section_kind read_section_start(drawing *d) {
    tag_reader *tags = &d->tags;
    section_kind kind = NO_SECTION;
    bool is_units = false;
    bool is_code_page = false;
    bool is_version = false;
    while (tags_next_field(tags)) {
        int32_t unit = 0;
        if (tags->code == 2 && kind == NO_SECTION) {
            bool has_entities = tag_is(tags, 2, "ENTITIES") || tag_is(tags, 2, "BLOCKS");
            kind = has_entities                  ? WITH_ENTITIES
                   : tag_is(tags, 2, "TABLES")   ? WITH_TABLES
                   : tag_is(tags, 2, "ACDSDATA") ? WITH_DATA
                                                 : OTHER_SECTION;
        }
        if (is_units && tag_integer(tags, &unit)) {
            d->sink->unit = unit_of_insunits(unit);
        }
        if (is_code_page) {
            d->encoding.code_page = dxf_code_page_number(tags->value);
        }
        d->encoding.is_unicode |= is_version && strcmp(dxf_tag_name(d), FIRST_UNICODE_VERSION) >= 0;
        is_version = tag_is(tags, 9, "$ACADVER");
        is_units = tag_is(tags, 9, "$INSUNITS");
        is_code_page = tag_is(tags, 9, "$DWGCODEPAGE");
    }
    d->block = 0;
    return kind == NO_SECTION ? WITH_ENTITIES : kind;
}

/* Returns whether the entities may be cut short. */
static bool read_sections(drawing *d, block_records *records) {
    tag_reader *tags = &d->tags;
    section_kind section = NO_SECTION;
    bool has_entities = false;
    while (tags->code != NO_TAG && !d->sink->stop) {
        if (tags->code == 0 && section <= WITH_ENTITIES && read_any_entity(d)) {
            continue;
        }
        if (tag_is(tags, 0, "SECTION")) {
            section = read_section_start(d);
            has_entities |= section == WITH_ENTITIES;
        } else if (tag_is(tags, 0, "ENDSEC")) {
            section = NO_SECTION;
            dxf_skip_record(d);
        } else if (tag_is(tags, 0, "EOF")) {
            break;
        } else if (tags->code == 0 && section <= WITH_ENTITIES) {
            read_other_record(d);
        } else if (section == WITH_TABLES && tag_is(tags, 0, "LAYER")) {
            read_layer(d);
        } else if (section == WITH_TABLES && tag_is(tags, 0, "LTYPE")) {
            read_linetype(d);
        } else if (section == WITH_TABLES && tag_is(tags, 0, "BLOCK_RECORD")) {
            read_block_record(d, records);
        } else if (section == WITH_DATA && tag_is(tags, 0, "ACDSRECORD")) {
            dxf_read_solid_data(d);
        } else {
            dxf_skip_record(d);
        }
    }
    if (tags->code != NO_TAG) {
        return false;
    }
    uint64_t place = tags->code_size ? input_offset(tags->in) : tags->in->line;
    bool is_cut_short = section != NO_SECTION || !has_entities;
    if (is_cut_short && !tags->has_given_up) {
        log_error(tags->log, place, "the file ends %s: it is cut short",
                  section == NO_SECTION ? "before its entities" : "inside a section");
    } else if (!tags->has_given_up) {
        log_warning(tags->log, place, "there is no EOF record: the file may be cut short");
    }
    return section == WITH_ENTITIES;
}

/* Blocks that are never inserted are no part of the model, so nothing is said of them. */
static void tell_what_is_left_out(const drawing *d) {
    logger *log = d->tags.log;
    uint64_t invisible = 0;
    for (uint32_t i = 0; i < d->counts.count; i++) {
        const block *b = &d->assembly.blocks.at[i];
        invisible += b->is_reached ? d->counts.at[i].invisible : 0;
        d->sink->unread_curves += b->is_reached ? d->counts.at[i].curves : 0;
        if (i && b->is_reached && b->is_defined && !b->external_path && d->counts.at[i].entities == 0) {
            log_warning(log, 0, "block %s is inserted but empty", b->name);
        }
    }
    if (invisible) {
        log_warning(log, 0, "%" PRIu64 " invisible %s left out", invisible,
                    invisible == 1 ? "entity is" : "entities are");
    }
    if (d->proxies) {
        log_warning(log, 0, "%" PRIu64 " custom %s not read; EXPLODE in CAD turns such objects into plain geometry",
                    d->proxies, d->proxies == 1 ? "object is" : "objects are");
    }
}

void dxf_read(pool *owner, input *in, sink *out) {
    drawing d = {.pool = owner,
                 .scratch = pool_scratch(owner),
                 .sink = out,
                 .encoding = {DEFAULT_CODE_PAGE, in->encoding != ENCODING_BYTES}};
    block_records records = {.handles.pool = owner};
    d.name.pool = d.raw_layer.pool = d.layers.pool = d.linetypes.pool = d.block_names.pool = d.assembly.pool =
        d.mesh.pool = d.face_keys.pool = d.solid_handles.pool = owner;
    dxf_linetype_named(&d, "BYLAYER");
    dxf_layer_named(&d, "0");
    dxf_block_named(&d, "*Model_Space");
    tags_open(&d.tags, in, out->log);
    dxf_finish_faces(&d, read_sections(&d, &records));
    dxf_finish_solids(&d);
    rename_dynamic_blocks(&d, &records);
    assembly_place(&d.assembly, out);
    out->curve_rounding = rounding_of(d.stored_points.at, d.stored_points.count);
    tell_what_is_left_out(&d);
}

static bool is_group_code(span word) {
    for (size_t i = 0; i < word.length; i++) {
        if (word.at[i] < '0' || word.at[i] > '9') {
            return false;
        }
    }
    return word.length > 0;
}

bool dxf_probe_text(span start) {
    span rest = start;
    span first = span_word(&rest);
    return is_group_code(first) && (span_is(first, "999") || span_is(first, "0") || span_mentions(start, "SECTION"));
}

bool dxf_probe_binary(span start) {
    return span_starts_with(start, "AutoCAD Binary DXF");
}
