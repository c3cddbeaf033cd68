/* Names the section of a bar. */
#ifndef FORMS_SECTION_H
#define FORMS_SECTION_H

#include "model/form.h"

/* Takes `bar->profile` in any place, in the plane of `bar->frame`. Sets the section and its sizes, and turns both to
 * suit. */
void form_name_section(pool *owner, double tolerance, form *bar);

#endif
