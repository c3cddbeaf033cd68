/* LINE, SOLID and MTEXT or TEXT, with their codes in the order that AutoCAD writes them. */
#include "write/annotate/emitter.h"

enum { GREY = 251 };

typedef struct {
    emitter *out;
    uint64_t owner;
    affine ocs;
    bool is_flat;
} pen;

void emit_entity(emitter *e, const char *type, uint64_t owner, const char *layer) {
    emit_record(e, type, 0, owner);
    emit_marker(e, "AcDbEntity");
    emit_string(e, 8, layer);
}

static vec3 in_ocs(const pen *p, vec3 at) {
    vec3 local = vector_in(&p->ocs, at);
    return (vec3){local.x, local.y, p->is_flat ? 0 : local.z};
}

static vec3 in_world(const pen *p, vec3 at) {
    return p->is_flat ? in_ocs(p, at) : at;
}

static void emit_normal(const pen *p) {
    if (!p->is_flat) {
        emit_point(p->out, 210, p->ocs.z);
    }
}

static void draw_line(const pen *p, const vec3 ends[2]) {
    emit_entity(p->out, "LINE", p->owner, DIMENSION_LAYER);
    emit_number(p->out, 62, GREY);
    emit_marker(p->out, "AcDbLine");
    emit_point(p->out, 10, in_world(p, ends[0]));
    emit_point(p->out, 11, in_world(p, ends[1]));
}

static void draw_arrow(const pen *p, const vec3 corners[3]) {
    emit_entity(p->out, "SOLID", p->owner, DIMENSION_LAYER);
    emit_marker(p->out, "AcDbTrace");
    for (int k = 0; k < 4; k++) {
        vec3 at = in_ocs(p, corners[k < 3 ? k : 2]);
        emit_point(p->out, 10 + k, (vec3){at.x, at.y, in_ocs(p, corners[0]).z});
    }
    emit_normal(p);
}

static void draw_mtext(const pen *p, const dimension *d) {
    enum { MIDDLE_CENTER = 5 };
    emit_entity(p->out, "MTEXT", p->owner, DIMENSION_LAYER);
    emit_marker(p->out, "AcDbMText");
    emit_point(p->out, 10, in_world(p, d->text.origin));
    emit_number(p->out, 40, TEXT_HEIGHT * d->unit);
    emit_number(p->out, 41, 0);
    emit_number(p->out, 71, MIDDLE_CENTER + d->alignment);
    emit_number(p->out, 72, 1);
    emit_string(p->out, 1, d->label);
    emit_normal(p);
    emit_point(p->out, 11, in_world(p, d->text.x));
}

/* Code 11 is the anchor. Code 10, the start of the baseline, is for readers that ignore the alignment. */
static void draw_text(const pen *p, const dimension *d) {
    enum { CENTER = 1, MIDDLE = 2 };
    solid_box box = dim_label_box(d);
    vec3 anchor = in_ocs(p, d->text.origin);
    vec3 start = in_ocs(p, map_flat(&box.frame, (vec2){-box.size.x / 2, -TEXT_HEIGHT * d->unit / 2}));
    emit_entity(p->out, "TEXT", p->owner, DIMENSION_LAYER);
    emit_point(p->out, 10, (vec3){start.x, start.y, anchor.z});
    emit_number(p->out, 40, TEXT_HEIGHT * d->unit);
    emit_string(p->out, 1, d->label);
    emit_number(p->out, 50, heading(flatten(in_ocs(p, d->text.x))) / DEGREE);
    emit_number(p->out, 72, CENTER + d->alignment);
    emit_point(p->out, 11, anchor);
    emit_normal(p);
    emit_number(p->out, 73, MIDDLE);
}

void emit_figure(emitter *e, const dimension *d, uint64_t owner, bool is_flat) {
    pen p = {e, owner, frame_about(ZERO3, d->text.z), is_flat};
    figure f = figure_of(d);
    for (uint32_t i = 0; i < f.line_count; i++) {
        draw_line(&p, f.lines[i]);
    }
    for (uint32_t i = 0; i < f.arrow_count; i++) {
        draw_arrow(&p, f.arrows[i]);
    }
    (is_since(e, VERSION_R13) ? draw_mtext : draw_text)(&p, d);
}
