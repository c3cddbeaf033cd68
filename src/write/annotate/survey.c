#include "write/annotate/survey.h"

#include "base/number.h"
#include "write/dimension/dimension.h"

const char *const TABLE_NAMES[TABLE_COUNT] = {"LAYER", "APPID", "DIMSTYLE", "BLOCK_RECORD"};

enum { WORD_SIZE = 32 };

/* The little that is needed of each record. */
typedef struct {
    char type[WORD_SIZE], name[WORD_SIZE];
    uint64_t offset, handle, owner;
    bool is_on_our_layer, is_hidden, is_in_paper_space;
    int32_t count;
    extent count_value;
    vec3 points[2], normal; /* codes 10 and 11 */
    double height, scale;   /* code 40; and the first 1040, which is DIMSCALE in our DIMENSIONs */
} record_facts;

typedef struct {
    pool *pool;
    tag_reader tags;
    drawing_facts facts;
    char section[WORD_SIZE], variable[WORD_SIZE];
    table_facts *table;
    bool has_markers, has_seen_model;
} surveyor;

static void keep(char *out, size_t size, span word) {
    word = trim(word);
    word.length = word.length < size ? word.length : 0;
    memcpy(out, word.at, word.length);
    out[word.length] = '\0';
}

static extent value_extent(const tag_reader *tags) {
    span value = tags->code_size ? tags->value : trim(tags->value);
    return (extent){input_offset(tags->in) - (uint64_t)(tags->in->at - value.at), value.length};
}

static void read_variable(surveyor *s) {
    const tag_reader *tags = &s->tags;
    span value = trim(tags->value);
    double version = 0;
    int32_t handling = 0;
    if (same_name(s->variable, "$ACADVER") && value.length > 2) {
        s->facts.version =
            parse_real(value.at + 2, value.length - 2, &version) && version > VERSION_R12 && version < 1e4
                ? (int)version
                : VERSION_R12;
    }
    if (same_name(s->variable, "$HANDLING") && tag_integer(tags, &handling)) {
        s->facts.has_handles = handling != 0;
    }
    if (same_name(s->variable, "$HANDSEED")) {
        s->facts.seed_value = value_extent(tags);
    }
    keep(s->variable, WORD_SIZE, tags->code == 9 ? value : (span){"", 0});
}

static void read_coordinate(const tag_reader *tags, record_facts *r) {
    int code = tags->code;
    vec3 *point = code >= 210 ? &r->normal : &r->points[code % 10];
    int k = code >= 210 ? (code - 210) / 10 : code / 10 - 1;
    tag_real(tags, k == 0 ? &point->x : k == 1 ? &point->y : &point->z);
}

static void read_state(const tag_reader *tags, record_facts *r) {
    enum { FROZEN = 1 };
    int32_t number = 0;
    if ((tags->code == 62 || tags->code == 67 || tags->code == 70) && tag_integer(tags, &number)) {
        r->is_hidden |= tags->code == 62 ? number < 0 : tags->code == 70 && (number & FROZEN);
        r->is_in_paper_space |= tags->code == 67 && number != 0;
    }
    if (tags->code == 330) {
        tag_handle(tags, &r->owner); /* any before the last are reactors */
    }
}

static void read_tag(surveyor *s, record_facts *r) {
    const tag_reader *tags = &s->tags;
    int code = tags->code;
    uint64_t handle = 0;
    if ((code == 5 || code == 105) && tag_handle(tags, &handle)) {
        handle -= *s->variable && handle; /* the seed is itself free */
        s->facts.next_handle = handle >= s->facts.next_handle ? handle + 1 : s->facts.next_handle;
        r->handle = handle;
    }
    if (code == 9 || *s->variable) {
        read_variable(s);
    } else if (code == 2 && !*r->name) {
        keep(r->name, WORD_SIZE, tags->value);
    } else if (code == 8) {
        r->is_on_our_layer = span_is(trim(tags->value), DIMENSION_LAYER);
    } else if (r->is_on_our_layer &&
               ((code >= 10 && code <= 31 && code % 10 < 2) || code == 210 || code == 220 || code == 230)) {
        read_coordinate(tags, r);
    } else if (r->is_on_our_layer && (code == 40 || (code == 1040 && r->scale == 0))) {
        tag_real(tags, code == 40 ? &r->height : &r->scale);
    } else if (code == 70 && r->type[0] && same_name(r->type, "TABLE") && tag_integer(tags, &r->count)) {
        r->count_value = value_extent(tags);
    } else if (code == 6 && equal(r->name, "0")) {
        keep(s->facts.linetype, sizeof s->facts.linetype, tags->value);
    } else if (code == 390 && same_name(r->type, "LAYER") && (equal(r->name, "0") || !*s->facts.plot_style)) {
        keep(s->facts.plot_style, sizeof s->facts.plot_style, tags->value);
    }
    read_state(tags, r);
    s->has_markers |= code == 100;
    s->facts.has_owners |= code == 330;
}

static void note_boundary(surveyor *s, const record_facts *r) {
    drawing_facts *f = &s->facts;
    if (same_name(r->type, "SECTION")) {
        memcpy(s->section, r->name, WORD_SIZE);
        if (same_name(r->name, "BLOCKS")) {
            f->blocks_start = r->offset + 1;
        }
        if (same_name(r->name, "ENTITIES") && !f->entities_start) {
            f->entities_start = r->offset + 1;
        }
        return;
    }
    if (same_name(s->section, "TABLES")) {
        f->tables_end = r->offset;
    }
    if (same_name(s->section, "BLOCKS")) {
        f->blocks_end = r->offset;
    }
    if (same_name(s->section, "ENTITIES")) {
        f->entities_end = r->offset;
    }
    s->section[0] = '\0';
}

static void note_table_record(surveyor *s, const record_facts *r) {
    static const char *const ours[TABLE_COUNT] = {DIMENSION_LAYER, "ACAD", DIMENSION_STYLE, NULL};
    drawing_facts *f = &s->facts;
    for (int t = 0; t < TABLE_COUNT; t++) {
        if (same_name(r->type, "TABLE") && same_name(r->name, TABLE_NAMES[t])) {
            *(s->table = &f->tables[t]) = (table_facts){r->handle, 0, r->count_value, r->count, false};
        }
        f->tables[t].has_ours |= ours[t] && same_name(r->type, TABLE_NAMES[t]) && same_name(r->name, ours[t]);
    }
    f->is_our_layer_hidden |= same_name(r->type, "LAYER") && same_name(r->name, DIMENSION_LAYER) && r->is_hidden;
    if (same_name(r->type, "ENDTAB") && s->table) {
        s->table->end = r->offset;
        s->table = NULL;
    }
    if (same_name(r->type, "STYLE") && same_name(r->name, "Standard")) {
        f->text_style = r->handle;
    }
    if (same_name(r->type, "BLOCK_RECORD") && same_name(r->name, "*Model_Space")) {
        f->model_space = r->handle;
    }
}

static bool is_subentity(const record_facts *r) {
    return same_name(r->type, "VERTEX") || same_name(r->type, "ATTRIB") || same_name(r->type, "SEQEND");
}

static void note_record(surveyor *s, const record_facts *r) {
    double number = 0;
    if (same_name(r->type, "SECTION") || same_name(r->type, "ENDSEC") || same_name(r->type, "EOF")) {
        note_boundary(s, r);
    } else if (same_name(s->section, "TABLES")) {
        note_table_record(s, r);
    } else if (same_name(s->section, "ENTITIES") && !s->has_seen_model && !r->is_in_paper_space && !is_subentity(r)) {
        s->has_seen_model = true; /* its owner is the model space, whatever that record is named */
        s->facts.model_space = s->facts.model_space ? s->facts.model_space : r->owner;
    }
    if (r->name[0] == '*' && ascii_upper(r->name[1]) == 'D' && parse_real(r->name + 2, strlen(r->name + 2), &number) &&
        number >= s->facts.next_block && number < 1e9) {
        s->facts.next_block = (uint32_t)number + 1;
    }
    if (!r->is_on_our_layer || !same_name(s->section, "ENTITIES")) {
        return;
    }
    affine ocs = frame_about(ZERO3, r->normal);
    bool is_mtext = same_name(r->type, "MTEXT");
    vec3 anchor = is_mtext ? r->points[0] : map_point(&ocs, r->points[1]);
    if ((is_mtext || same_name(r->type, "TEXT") || same_name(r->type, "DIMENSION")) && is_sane(anchor)) {
        PUSH(s->pool, s->facts.anchors, anchor);
        PUSH(s->pool, s->facts.text_heights, same_name(r->type, "DIMENSION") ? TEXT_HEIGHT * r->scale : r->height);
    }
}

static void learn_newline(surveyor *s) {
    size_t length = 0;
    for (span value = s->tags.value;
         length < 2 && length < value.length && value.at[value.length - 1 - length] == '\r';) {
        s->facts.newline[length++] = '\r';
    }
    s->facts.newline[length] = s->tags.in->newline;
}

static void ignore_message(void *user, bool is_error, uint64_t line, const char *message) {
    (void)user, (void)is_error, (void)line, (void)message;
}

drawing_facts survey(pool *owner, input *in) {
    logger silent = {.deliver = ignore_message}; /* the reading that came first has said it all */
    surveyor s = {.pool = owner, .facts = {.next_handle = 1, .next_block = 1}};
    tags_open(&s.tags, in, &silent);
    s.facts.code_size = s.tags.code_size;
    learn_newline(&s);
    for (bool is_last = false; s.tags.code != NO_TAG && !is_last;) {
        record_facts r = {.offset = s.tags.offset, .normal = UNIT_Z};
        keep(r.type, WORD_SIZE, s.tags.value);
        is_last = same_name(r.type, "EOF");
        while (!is_last && tags_next_field(&s.tags)) {
            read_tag(&s, &r);
        }
        note_record(&s, &r);
    }
    s.facts.has_version = s.facts.version != 0;
    if (!s.facts.has_version) {
        s.facts.version = s.has_markers ? VERSION_R13 : VERSION_R12;
    }
    s.facts.has_handles |= s.facts.version >= VERSION_R13;
    s.facts.has_owners &= s.facts.version >= VERSION_R13;
    return s.facts;
}
