/* What each part is cut from, and how much of each section and thickness a list needs. */
#ifndef CUT_LIST_MATERIAL_H
#define CUT_LIST_MATERIAL_H

#include "write/cut_list/tally.h"

typedef struct {
    form stock;          /* FORM_NONE when the part is not cut from bar or sheet */
    double length, area; /* of one part: a bar's length, or the rectangle round a blank; the other is 0 */
} material;

/* Its form, or the one that a box, cylinder, tube or hexagonal prism amounts to. */
material material_of(const shape *s);
/* As "angle 50 x 50 x 5". Two free profiles of one height and width are told apart by their areas. */
const char *material_name(pool *owner, const notation *how, const material *m);

typedef struct {
    const part_row *first;
    material material;
    uint64_t count;
    double length, area, volume;
} material_total;
typedef ARRAY(material_total) material_total_array;

/* Bars and then sheets, by falling size. Units never share a total, and layers do not where they share no row. */
material_total_array material_totals(pool *owner, pool *scratch, const tally *t);

#endif
