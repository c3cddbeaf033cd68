/* Reads the tags that entities share, and says where an entity belongs. */
#include "read/dxf/entity.h"

const char *dxf_tag_name(drawing *d) {
    d->name.length = 0;
    dxf_decode_name(&d->name, trim(d->tags.value), d->encoding);
    return text_string(&d->name);
}

uint32_t dxf_layer_named(drawing *d, const char *name) {
    uint32_t layer = names_add(&d->layers, *name ? name : "0");
    if (layer == d->layer_states.count) {
        PUSH(d->pool, d->layer_states, (layer_state){0});
    }
    return layer;
}

/* Until a table defines it, one of AutoCAD's standard names says what a linetype is. */
static linetype_kind standard_linetype(const char *name) {
    static const char *const dashed[] = {"DASH", "DOT", "HIDDEN", "CENTER", "PHANTOM", "DIVIDE", "BORDER", "ACAD_ISO"};
    for (size_t i = 0; i < COUNT_OF(dashed); i++) {
        if (span_starts_with((span){name, strlen(name)}, dashed[i])) {
            return LINETYPE_DASHED;
        }
    }
    return same_name(name, "BYLAYER")   ? LINETYPE_BY_LAYER
           : same_name(name, "BYBLOCK") ? LINETYPE_BY_BLOCK
                                        : LINETYPE_SOLID;
}

uint32_t dxf_linetype_named(drawing *d, const char *name) {
    uint32_t linetype = names_add(&d->linetypes, *name ? name : "BYLAYER");
    if (linetype == d->linetype_kinds.count) {
        PUSH(d->pool, d->linetype_kinds, standard_linetype(d->linetypes.spelling.at[linetype]));
    }
    return linetype;
}

static uint32_t tag_layer(drawing *d) {
    span raw = d->tags.value;
    size_t same = 0;
    while (same < raw.length && same < d->raw_layer.length && raw.at[same] == d->raw_layer.at[same]) {
        same++;
    }
    if (same < raw.length || same < d->raw_layer.length) {
        d->raw_layer.length = 0;
        text_append(&d->raw_layer, raw.at, raw.length);
        d->last_layer = dxf_layer_named(d, dxf_tag_name(d));
    }
    return d->last_layer;
}

static void complain(drawing *d, entity *e, const char *expected) {
    const tag_reader *tags = &d->tags;
    span value = tags->code_size ? (span){"", 0} : trim(tags->value);
    if (!e->is_damaged && e->may_be_unwanted && !d->sink->take_curve && tags->code != 39 && field(e, 39) == 0) {
        log_warning(tags->log, tag_place(tags), "%s: group %d should be %s, not \"%.*s\"", e->type, tags->code,
                    expected, quoted(value.length), value.at);
    } else if (!e->is_damaged) {
        log_error(tags->log, tag_place(tags), "%s is skipped: group %d should be %s, not \"%.*s\"", e->type, tags->code,
                  expected, quoted(value.length), value.at);
    }
    e->is_damaged = true;
}

double dxf_entity_number(drawing *d, entity *e) {
    double value = 0;
    bool is_integer = d->tags.code >= FIRST_WHOLE_CODE && d->tags.code < 100;
    if (!tag_real(&d->tags, &value) || fabs(value) > (is_integer ? INT32_MAX : LARGEST_COORDINATE) ||
        (is_integer && value != (int32_t)value)) {
        complain(d, e, is_integer ? "a whole number" : "a number between -1e30 and 1e30");
        return 0;
    }
    return value;
}

static void read_common(drawing *d, entity *e) {
    const tag_reader *tags = &d->tags;
    int code = tags->code;
    if (code >= FIRST_FIELD && code < FIRST_FIELD + FIELD_COUNT) {
        if (code == 48 || code == 62 || code == 66) {
            return; /* these say nothing of the shape */
        }
        double *number = &e->fields[code - FIRST_FIELD];
        if (code >= FIRST_WHOLE_CODE || !tag_plain_real(tags, number)) {
            *number = dxf_entity_number(d, e);
        }
        e->has[code - FIRST_FIELD] = 1;
    } else if (code == 8) {
        e->layer = tag_layer(d);
    } else if (code == 5) {
        span handle = trim(tags->value);
        size_t length = handle.length < HANDLE_SIZE ? handle.length : HANDLE_SIZE - 1;
        memcpy(e->handle, handle.at, length);
        e->handle[length] = '\0';
    } else if (code == 6 && d->sink->take_curve) {
        e->linetype = dxf_linetype_named(d, dxf_tag_name(d));
    } else if (code == 210 || code == 220 || code == 230) {
        *(code == 210 ? &e->normal.x : code == 220 ? &e->normal.y : &e->normal.z) = dxf_entity_number(d, e);
    }
}

void dxf_read_entity(drawing *d, entity *e, tag_hook *on_tag, void *user) {
    tag_reader *tags = &d->tags;
    uint64_t faults = tags->faults;
    e->place = tag_place(tags);
    e->handle[0] = '\0';
    e->layer = e->linetype = 0;
    e->normal = UNIT_Z;
    e->is_damaged = false;
    memset(e->has, 0, sizeof e->has);
    bool in_group = false; /* an application's group and an embedded object use the codes in their own ways */
    bool is_embedded = false;
    while (tags_next_field(tags)) {
        if (tags->code == 102) {
            in_group = trim(tags->value).length && trim(tags->value).at[0] == '{';
        }
        is_embedded |= tags->code == 101;
        if (in_group || is_embedded) {
            continue;
        }
        read_common(d, e);
        if (on_tag) {
            on_tag(d, e, user);
        } else if (tags_have_number(tags)) {
            tags_take_numbers(tags, e->fields, e->has);
        }
    }
    e->is_damaged |= tags->faults != faults || tags->code == NO_TAG;
}

void dxf_skip_record(drawing *d) {
    while (tags_next_field(&d->tags)) {
    }
}

bool dxf_is_in_model(drawing *d, const entity *e) {
    if (e->is_damaged || (field(e, 67) == 1 && d->block == 0)) {
        return false;
    }
    d->counts.at[d->block].invisible += field(e, 60) == 1;
    return field(e, 60) != 1;
}

provenance dxf_provenance(drawing *d, const entity *e, bool outlasts_entity) {
    const char *handle = !e->handle[0]                 ? NULL
                         : outlasts_entity || d->block ? pool_string(d->pool, e->handle)
                                                       : e->handle;
    layer_state layer = d->layer_states.at[e->layer];
    return (provenance){.entity = e->type,
                        .handle = handle,
                        .layer = d->layers.spelling.at[e->layer],
                        .place = e->place,
                        .is_hidden = layer.is_off || layer.is_frozen,
                        .is_frozen = layer.is_frozen,
                        .is_layer_dashed = d->linetype_kinds.at[layer.linetype] == LINETYPE_DASHED,
                        .linetype = d->linetype_kinds.at[e->linetype]};
}

void dxf_deliver_mesh(drawing *d, const provenance *source) {
    if (d->mesh.triangles.count == 0) {
        log_warning(d->tags.log, source->place, "%s is skipped: it has no face with any area", source->entity);
    } else if (d->block) {
        assembly_add_mesh(&d->assembly, d->block, mesh_copy(d->pool, &d->mesh), source);
    } else {
        d->sink->take(d->sink, &d->mesh, source, &IDENTITY);
    }
}
