/* BLOCK and INSERT. A block may be defined after its use, so insertions are placed once the file is read. */
#include "read/dxf/entity.h"

enum { XREF = 4, XREF_OVERLAY = 8 };

uint32_t dxf_block_named(drawing *d, const char *name) {
    uint32_t index = names_add(&d->block_names, same_name(name, "$MODEL_SPACE") ? "*Model_Space" : name);
    block *b = assembly_block(&d->assembly, index);
    b->name = b->name || index == 0 ? b->name : d->block_names.spelling.at[index];
    if (index == d->counts.count) {
        PUSH(d->pool, d->counts, (block_counts){.is_annotation = name[0] == '*' && name[1] && strchr("XxDd", name[1])});
    }
    return index;
}

typedef struct {
    uint32_t block;
    const char *path;
} block_reference;

static void read_reference_tag(drawing *d, entity *e, void *user) {
    block_reference *reference = user;
    (void)e;
    if (d->tags.code == 2) {
        reference->block = dxf_block_named(d, dxf_tag_name(d));
    }
    if (d->tags.code == 1 && trim(d->tags.value).length) {
        reference->path = pool_string(d->pool, dxf_tag_name(d));
    }
}

void dxf_read_block_start(drawing *d) {
    entity e = {.type = "BLOCK"};
    block_reference reference = {NONE, "another file"};
    dxf_read_entity(d, &e, read_reference_tag, &reference);
    d->block = reference.block == NONE || e.is_damaged ? dxf_block_named(d, "") : reference.block;
    block *b = assembly_block(&d->assembly, d->block);
    b->is_defined = true;
    b->base = point_field(&e, 10);
    if (whole_field(&e, 70) & (XREF | XREF_OVERLAY)) {
        b->external_path = reference.path;
    }
}

/* Lower for a tag that more surely names a part, and NONE for one that does not. Case, blanks and punctuation are
   ignored, so PART_NO and "Part No." are alike. */
static uint32_t rank_of_tag(const char *tag) {
    static const char *const tags[] = {"PARTNAME", "NAME", "PART",   "PARTNUMBER", "PARTNO", "PARTID", "PIECEMARK",
                                       "MARK",     "ITEM", "ITEMNO", "ITEMNUMBER", "POS",    "POSNO",  "POSITION"};
    char letters[16];
    size_t length = 0;
    for (; *tag && length < sizeof letters; tag++) {
        letters[length] = *tag;
        length += !strchr(" _-.#", *tag);
    }
    for (uint32_t i = 0; i < COUNT_OF(tags); i++) {
        if (spells(letters, length, tags[i])) {
            return i;
        }
    }
    return NONE;
}

typedef struct {
    const char *value;
    uint32_t rank;
} attribute;

static void read_attribute_tag(drawing *d, attribute *a) {
    if (d->tags.code == 1 && !a->value) {
        a->value = pool_string(d->scratch, dxf_tag_name(d));
    }
    if (d->tags.code == 2 && a->rank == NONE) {
        a->rank = rank_of_tag(dxf_tag_name(d));
    }
}

/* Reads the ATTRIBs that follow an INSERT. NULL if none names the part. */
static const char *read_part_name(drawing *d) {
    attribute best = {NULL, NONE};
    while (tag_is(&d->tags, 0, "ATTRIB")) {
        attribute a = {NULL, NONE};
        while (tags_next_field(&d->tags)) {
            read_attribute_tag(d, &a);
        }
        best = a.rank < best.rank && a.value && *a.value ? a : best;
    }
    return best.value ? pool_string(d->pool, best.value) : NULL;
}

/* world = OCS(position + rotation * scale * (p - base)). A grid of insertions turns, but is not scaled. */
void dxf_read_insert(drawing *d, entity *e) {
    block_reference reference = {NONE, NULL};
    dxf_read_entity(d, e, read_reference_tag, &reference);
    if (reference.block == NONE && !e->is_damaged) {
        e->is_damaged = !log_error(d->tags.log, e->place, "INSERT is skipped: it names no block");
    }
    if (!dxf_is_in_model(d, e)) {
        return;
    }
    const block *inner = assembly_block(&d->assembly, reference.block);
    vec2 turn = polar(1, field(e, 50) * DEGREE);
    affine ocs = frame_about(ZERO3, e->normal);
    affine turned = compose(&ocs, &(affine){{turn.x, turn.y, 0}, {-turn.y, turn.x, 0}, UNIT_Z, point_field(e, 10)});
    vec3 factors = {field(e, 41), field(e, 42), field(e, 43)};
    affine stretch = scaling((vec3){factors.x == 0 ? 1 : factors.x, factors.y == 0 ? 1 : factors.y,
                                    factors.z == 0 ? 1 : factors.z}); /* 0 is unset */
    member insertion = {
        .block = reference.block, .source = dxf_provenance(d, e, false), .placement = compose(&turned, &stretch)};
    insertion.source.handle = inner->name ? NULL : "*Model_Space";
    insertion.source.name = read_part_name(d);
    insertion.columns = (uint32_t)greater(1, field(e, 70));
    insertion.rows = (uint32_t)greater(1, field(e, 71));
    insertion.column_step = scale(turned.x, field(e, 44));
    insertion.row_step = scale(turned.y, field(e, 45));
    block *outer = assembly_block(&d->assembly, d->block);
    PUSH(d->pool, outer->members, insertion);
}
