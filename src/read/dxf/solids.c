/* Entities that hold ACIS data: up to R2010 as scrambled text of their own, from R2013 as bytes in ACDSDATA.
   That section comes last, and blocks that are never inserted need no reading, so most solids wait. */
#include "read/acis/acis.h"
#include "read/dxf/entity.h"

enum { CUT_LENGTH = 255, SCRAMBLE_SUM = 159 };

typedef struct {
    text data;
    bool is_reading;
    int full_code; /* of the last value, if that was long enough to be a cut line; else 0 */
} sat_text;

/* A line that is cut goes on after 255 characters, and one of the two values has code 3: AutoCAD gives it to the
   second, ezdxf to the first. LibreDWG never cuts. Trailing blanks matter at a cut. */
static void read_sat_tag(drawing *d, entity *e, void *user) {
    sat_text *sat = user;
    span line = d->tags.value;
    (void)e;
    if (d->tags.code == 100) {
        sat->is_reading = tag_is(&d->tags, 100, "AcDbModelerGeometry");
    }
    if (!sat->is_reading || (d->tags.code != 1 && d->tags.code != 3)) {
        return;
    }
    while (!d->tags.code_size && line.length && line.at[line.length - 1] == '\r') {
        line.length--;
    }
    if (sat->full_code == 1 && d->tags.code == 1) {
        text_char(&sat->data, '\n');
    }
    sat->full_code = line.length < CUT_LENGTH ? 0 : d->tags.code;
    for (size_t i = 0; i < line.length; i++) {
        text_char(&sat->data, (char)(line.at[i] == ' ' ? ' ' : SCRAMBLE_SUM - (unsigned char)line.at[i]));
        i += !d->tags.code_size && line.at[i] == '^' && i + 1 < line.length && line.at[i + 1] == ' ';
    }
    if (line.length < CUT_LENGTH) {
        text_char(&sat->data, '\n');
    }
}

static const char *handle_of(const provenance *source) {
    return source->handle ? source->handle : "without a handle";
}

/* The lumps go into a block of `kept`, or without that to `out`. */
static void pass_on(const acis_solid *solid, provenance source, sink *out, assembly *kept, uint32_t block) {
    if (solid->fault[0]) {
        log_error(out->log, source.place, "%s %s is not measured: its ACIS data is damaged: %s", source.entity,
                  handle_of(&source), solid->fault);
    } else if (solid->lumps.count == 0) {
        log_warning(out->log, source.place, "%s %s is empty", source.entity, handle_of(&source));
    }
    for (uint32_t i = 0; i < solid->lumps.count; i++) {
        const acis_lump *lump = &solid->lumps.at[i];
        source.vertex_count = lump->vertex_count;
        source.caveat = lump->untrimmed_faces
                            ? "has a face that could not be fitted to its edges; the size is that of its edges"
                            : NULL;
        if (lump->mesh->triangles.count == 0) {
            log_warning(out->log, source.place, "%s %s is not measured: it has no face with edges or a simple surface",
                        source.entity, handle_of(&source));
        } else if (kept) {
            assembly_add_mesh(kept, block, lump->mesh, &source);
        } else {
            out->take(out, lump->mesh, &source, &IDENTITY);
        }
    }
}

static void make_meshes(pool *scratch, span data, const provenance *source, sink *out) {
    acis_solid solid = acis_read(scratch, data);
    pass_on(&solid, *source, out, NULL, 0);
}

typedef struct {
    drawing *drawing; /* only for keep_in_block */
    sealed_solid sealed;
    acis_solid solid;
} block_solid;

static void translate(void *data, pool *own) {
    block_solid *it = data;
    it->solid = acis_read(own, (span){it->sealed.data.at, it->sealed.data.length});
}

static void keep_in_block(void *data) {
    const block_solid *it = data;
    pass_on(&it->solid, it->sealed.source, it->drawing->sink, &it->drawing->assembly, it->sealed.block);
}

static void open_solid(drawing *d, const sealed_solid *sealed) {
    const provenance *source = &sealed->source;
    if (sealed->data.length == 0 || sealed->lies) {
        log_error(d->tags.log, source->place, "%s %s is not measured: its ACIS data is %s", source->entity,
                  handle_of(source), sealed->lies ? "not as long as it claims" : "missing");
    } else if (sealed->block) {
        pool *own = pool_branch(d->pool);
        block_solid *it = NEW(own, block_solid, 1);
        *it = (block_solid){.drawing = d, .sealed = *sealed};
        tasks_add(d->sink->tasks, (task){translate, keep_in_block, it, own, .is_kept = true,
                                         .weight = sealed->data.length / BYTES_PER_TRIANGLE});
    } else {
        d->sink->take_data(d->sink, make_meshes, (span){sealed->data.at, sealed->data.length}, source);
    }
}

void dxf_read_solid(drawing *d, entity *e) {
    sat_text sat = {.data = {.pool = d->scratch}, .is_reading = true};
    dxf_read_entity(d, e, read_sat_tag, &sat);
    if (!dxf_is_in_model(d, e)) {
        return;
    }
    bool waits = d->block || sat.data.length == 0;
    sealed_solid sealed = {d->block, dxf_provenance(d, e, waits), sat.data, false};
    if (!waits) {
        open_solid(d, &sealed);
        return;
    }
    sealed.data = (text){.pool = d->pool};
    if (sat.data.length) {
        text_append(&sealed.data, sat.data.at, sat.data.length);
    } else if (names_add(&d->solid_handles, e->handle) == d->solid_of_handle.count) {
        PUSH(d->pool, d->solid_of_handle, d->solids.count);
    }
    PUSH(d->pool, d->solids, sealed);
}

static void add_chunk(const tag_reader *tags, text *data) {
    span chunk = tags->code_size ? tags->value : trim(tags->value);
    if (tags->code_size) {
        text_append(data, chunk.at, chunk.length);
    }
    for (size_t i = 0;
         !tags->code_size && i + 1 < chunk.length && hex_digit(chunk.at[i]) >= 0 && hex_digit(chunk.at[i + 1]) >= 0;
         i += 2) {
        text_char(data, (char)(hex_digit(chunk.at[i]) * 16 + hex_digit(chunk.at[i + 1])));
    }
}

/* An ACDSRECORD: code 320 is the entity's handle, 94 the length, and 310 the data. */
void dxf_read_solid_data(drawing *d) {
    tag_reader *tags = &d->tags;
    uint32_t known = NONE;
    bool is_acis = false;
    int32_t claimed = 0;
    text data = {.pool = d->pool};
    while (tags_next_field(tags)) {
        if (tags->code == 320) {
            known = names_find(&d->solid_handles, dxf_tag_name(d));
        }
        if (tags->code == 2) {
            is_acis = tag_is(tags, 2, "ASM_Data");
        }
        if (tags->code == 94 && is_acis) {
            tag_integer(tags, &claimed);
        }
        if (tags->code == 310 && is_acis) {
            add_chunk(tags, &data);
        }
    }
    if (known == NONE || data.length == 0) {
        pool_free(data.at);
        return;
    }
    sealed_solid *sealed = &d->solids.at[d->solid_of_handle.at[known]];
    sealed->data = data;
    sealed->lies = claimed < 0 || (size_t)claimed != data.length;
}

void dxf_finish_solids(drawing *d) {
    assembly_reach(&d->assembly);
    for (uint32_t i = 0; i < d->solids.count && !d->sink->stop; i++) {
        const sealed_solid *sealed = &d->solids.at[i];
        if (assembly_block(&d->assembly, sealed->block)->is_reached) {
            open_solid(d, sealed);
        }
    }
    tasks_finish(d->sink->tasks);
}
