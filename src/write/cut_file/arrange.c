/* Sets the parts out in rows, the widest first: "next fit, decreasing height" in Coffman, Garey, Johnson and Tarjan,
   "Performance bounds for level-oriented two-dimensional packing algorithms" (1980). Thicknesses stay together. */
#include "base/number.h"
#include "write/cut_file/sheet.h"

#include <stdlib.h>

#define TEXT_FRACTION 0.04   /* of a part's length and width on average */
#define CHARACTER_WIDTH 0.95 /* of the text's height; enough for the usual CAD fonts */
#define SHEET_ASPECT 1.5     /* as a screen or a sheet of paper has it */
#define SAME_THICKNESS 1e-3  /* of a thickness: more than the noise of any file */
#define LABEL_DEPTH (LABEL_LINES * LINE_SPACING)
enum { GAP = 3 }; /* between parts, in text heights */

static double width_with_label(const cut_sheet *sheet, const sheet_part *part) {
    double width = part->blank.size.x;
    for (int line = 0; line < LABEL_LINES; line++) {
        width = greater(width, CHARACTER_WIDTH * sheet->text_height * (double)utf8_width(part->label[line]));
    }
    return width;
}

static double stock_thickness(const sheet_part *part) {
    return tidy(part->blank.thickness, SAME_THICKNESS * part->blank.thickness);
}

static int compare_parts(const void *left, const void *right) {
    const sheet_part *a = left;
    const sheet_part *b = right;
    const double differences[] = {stock_thickness(b) - stock_thickness(a), b->blank.size.y - a->blank.size.y,
                                  (double)a->order - (double)b->order};
    for (size_t i = 0; i < COUNT_OF(differences); i++) {
        if (differences[i] != 0) {
            return differences[i] < 0 ? -1 : 1;
        }
    }
    return 0;
}

/* One height for all: that of the geometric mean, so that neither the largest part nor the smallest decides. */
static double common_text_height(const cut_sheet *sheet) {
    double sum = 0;
    for (uint32_t i = 0; i < sheet->parts.count; i++) {
        vec2 size = sheet->parts.at[i].blank.size;
        sum += log(greater((size.x + size.y) / 2, 1 / LARGEST_COORDINATE));
    }
    double height = TEXT_FRACTION * exp(sum / sheet->parts.count);
    return tidy(height, 0.2 * height);
}

static bool starts_thickness(const cut_sheet *sheet, uint32_t i) {
    return i == 0 || stock_thickness(&sheet->parts.at[i]) != stock_thickness(&sheet->parts.at[i - 1]);
}

/* Whether part i fits in `room`; and if it is the first of its thickness, all the others too. */
static bool fits(const cut_sheet *sheet, uint32_t i, double room) {
    bool needs_all = starts_thickness(sheet, i);
    do {
        room -= width_with_label(sheet, &sheet->parts.at[i++]) + GAP * sheet->text_height;
    } while (needs_all && room >= 0 && i < sheet->parts.count && !starts_thickness(sheet, i));
    return room >= 0;
}

/* Places a row's worth of parts from `first` on, above those before. Returns the first that is left. */
static uint32_t fill_row(cut_sheet *sheet, uint32_t first, double longest) {
    double gap = GAP * sheet->text_height;
    vec2 corner = {0, sheet->size.y + (first ? gap : 0) + LABEL_DEPTH * sheet->text_height};
    uint32_t i = first;
    do {
        sheet_part *part = &sheet->parts.at[i++];
        part->corner = corner;
        corner.x += width_with_label(sheet, part);
        sheet->size = (vec2){greater(sheet->size.x, corner.x), greater(sheet->size.y, corner.y + part->blank.size.y)};
        corner.x += gap;
    } while (i < sheet->parts.count && fits(sheet, i, longest + gap - corner.x));
    return i;
}

void cut_sheet_arrange(cut_sheet *sheet) {
    if (sheet->parts.count == 0) {
        return;
    }
    double height = sheet->text_height = common_text_height(sheet);
    double area = 0;
    double longest = 0;
    for (uint32_t i = 0; i < sheet->parts.count; i++) {
        sheet_part *part = &sheet->parts.at[i];
        part->order = i;
        area += (width_with_label(sheet, part) + GAP * height) * (part->blank.size.y + (LABEL_DEPTH + GAP) * height);
        longest = greater(longest, width_with_label(sheet, part));
    }
    qsort(sheet->parts.at, sheet->parts.count, sizeof *sheet->parts.at, compare_parts);
    for (uint32_t first = 0; first < sheet->parts.count;) {
        first = fill_row(sheet, first, greater(longest, SHEET_ASPECT * sqrt(area)));
    }
}
