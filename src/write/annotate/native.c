/* A DIMENSION needs a style, a block with its picture, and a record for that block. One style serves all: each
   dimension overrides the scale, unit and decimals, so that CAD redraws it as it was drawn, whichever run made the
   style. */
#include "write/annotate/emitter.h"

#include <stdio.h>

enum { DIMSCALE = 40, DIMZIN = 78, DIMLFAC = 144, DIMDEC = 271 };
enum { ROTATED = 0, DIAMETRIC = 3, RADIAL = 4, OWNS_BLOCK = 32, TEXT_WAS_PLACED = 128 };

static void emit_block_name(emitter *e, int code, uint32_t index) {
    char name[24];
    snprintf(name, sizeof name, "*D%u", e->facts->next_block + index);
    emit_string(e, code, name);
}

static double zeros_dropped(const label_style *style) {
    enum { TRAILING_ZEROS = 8 };
    return style->precision < 0 ? TRAILING_ZEROS : 0;
}

static double decimals_shown(const label_style *style) {
    return style->precision < 0 ? 4 : lesser(style->precision, 8);
}

void emit_dimension_style(emitter *e, const label_style *style) {
    const struct {
        int code;
        double value;
    } settings[] = {
        {70, 0},
        {DIMSCALE, 1},
        {41, ARROW_LENGTH},
        {42, EXTENSION_GAP},
        {44, OVERSHOOT},
        {140, TEXT_HEIGHT},
        {DIMLFAC, style->factor},
        {147, TEXT_GAP},
        {73, 0},
        {74, 0},
        {77, 1},
        {DIMZIN, zeros_dropped(style)},
        {176, 251},
        {177, 251}, /* text along and above the line; no trailing zeros; grey lines */
    };
    emit_marker(e, "AcDbDimStyleTableRecord");
    emit_string(e, 2, DIMENSION_STYLE);
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        emit_number(e, settings[i].code, settings[i].value);
    }
    if (is_since(e, VERSION_R13)) {
        emit_number(e, DIMDEC, decimals_shown(style));
    }
    if (is_since(e, VERSION_2000)) {
        emit_number(e, 278, '.');
    }
    if (is_since(e, VERSION_R13) && e->facts->text_style) {
        emit_handle(e, 340, e->facts->text_style);
    }
}

void emit_block_record(emitter *e, uint32_t index) {
    emit_marker(e, "AcDbBlockTableRecord");
    emit_block_name(e, 2, index);
    if (is_since(e, VERSION_2000)) {
        emit_handle(e, 340, 0);
    }
}

void emit_dimension_block(emitter *e, const dimension *d, uint32_t index, uint64_t record) {
    emit_entity(e, "BLOCK", record, "0");
    emit_marker(e, "AcDbBlockBegin");
    emit_block_name(e, 2, index);
    emit_number(e, 70, 1);
    emit_point(e, 10, ZERO3);
    emit_block_name(e, 3, index);
    emit_string(e, 1, "");
    emit_figure(e, d, record, true);
    emit_entity(e, "ENDBLK", record, "0");
    emit_marker(e, "AcDbBlockEnd");
}

static void emit_override(emitter *e, int variable, double setting) {
    emit_number(e, 1070, variable);
    emit_number(e, tag_type_of_code(variable) == STORED_DOUBLE ? 1040 : 1070, setting);
}

static void emit_overrides(emitter *e, double unit_size, const label_style *style) {
    emit_string(e, 1001, "ACAD");
    emit_string(e, 1000, "DSTYLE");
    emit_string(e, 1002, "{");
    emit_override(e, DIMSCALE, unit_size);
    emit_override(e, DIMLFAC, style->factor);
    emit_override(e, DIMZIN, zeros_dropped(style));
    if (is_since(e, VERSION_R13)) {
        emit_override(e, DIMDEC, decimals_shown(style));
    }
    emit_string(e, 1002, "}");
}

/* <> stands for the measured value. CAD puts its own R before a radius. It would not mark a rounded
   fraction, so those are fixed text. */
static void emit_text_template(emitter *e, const dimension *d, const label_style *style) {
    char template_text[LABEL_SIZE];
    snprintf(template_text, sizeof template_text, "%s<>%s",
             d->kind == DIMENSION_LINEAR ? d->prefix
             : d->prefix[0] == 'S'       ? "S"
                                         : "",
             style->suffix);
    emit_string(e, 1, d->kind == DIMENSION_CALLOUT || style->fractions ? d->label : template_text);
}

void emit_dimension(emitter *e, const dimension *d, uint32_t index, const label_style *style) {
    affine ocs = frame_about(ZERO3, d->text.z);
    int type = d->kind == DIMENSION_LINEAR ? ROTATED : d->kind == DIMENSION_RADIUS ? RADIAL : DIAMETRIC;
    emit_entity(e, "DIMENSION", e->facts->model_space, DIMENSION_LAYER);
    emit_marker(e, "AcDbDimension");
    if (is_since(e, VERSION_2010)) {
        emit_number(e, 280, 0);
    }
    emit_block_name(e, 2, index);
    emit_point(e, 10, type == ROTATED ? d->line_to : type == RADIAL ? d->from : sub(scale(d->from, 2), d->to));
    emit_point(e, 11, vector_in(&ocs, d->text.origin));
    emit_number(e, 70, type + TEXT_WAS_PLACED + (is_since(e, VERSION_R13) ? OWNS_BLOCK : 0));
    if (is_since(e, VERSION_2000)) {
        emit_number(e, 71, 5);
        emit_number(e, 42, type == DIAMETRIC ? 2 * distance(d->from, d->to) : d->value);
    }
    emit_text_template(e, d, style);
    emit_point(e, 210, ocs.z);
    emit_string(e, 3, DIMENSION_STYLE);
    emit_marker(e, type == ROTATED  ? "AcDbAlignedDimension"
                   : type == RADIAL ? "AcDbRadialDimension"
                                    : "AcDbDiametricDimension");
    if (type == ROTATED) {
        emit_point(e, 13, d->from);
        emit_point(e, 14, d->to);
        emit_number(e, 50, positive_angle(heading(flatten(vector_in(&ocs, d->text.x)))) / DEGREE);
        emit_marker(e, "AcDbRotatedDimension");
    } else {
        emit_point(e, 15, d->to);
        emit_number(e, 40, 0);
    }
    emit_overrides(e, d->unit, style);
}
