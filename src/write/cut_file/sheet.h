/* Blanks with their labels, set out in rows and drawn. */
#ifndef CUT_FILE_SHEET_H
#define CUT_FILE_SHEET_H

#include "model/units.h"
#include "write/cut_file/blank.h"

enum { LABEL_LINES = 2 };
#define LINE_SPACING 1.7 /* of the text's height */

typedef struct {
    cut_blank blank;
    const char *label[LABEL_LINES]; /* in UTF-8, from the top down */
    vec2 corner;                    /* where the blank's origin stands */
    uint32_t order;                 /* in the cut list */
} sheet_part;

typedef struct {
    ARRAY(sheet_part) parts;
    const length_unit *unit; /* or NULL */
    vec2 size;
    double text_height;
} cut_sheet;

/* arrange.c: sorts the parts, and sets their corners, and the sheet's size and text height. */
void cut_sheet_arrange(cut_sheet *sheet);
/* drawing.c: adds the whole DXF file to `out`. */
void cut_sheet_draw(text *out, const cut_sheet *sheet);

#endif
