#include "write/record/words.h"

#include "base/number.h"

#define WORKSHOP_FRACTION 2e-5 /* of a length: a hundredth of a millimetre in half a metre */
#define WORKSHOP_DEGREES 0.02  /* less than any saw or brake is set to */

void words_for_length(text *out, const notation *how, double length) {
    char buffer[NUMBER_SIZE];
    notation rounder = *how;
    rounder.uncertainty = greater(2 * how->uncertainty, WORKSHOP_FRACTION * fabs(length));
    text_add(out, format_quantity(buffer, &rounder, QUANTITY_LENGTH, length));
}

void words_for_angle(text *out, const notation *how, double radians) {
    (void)how;
    text_real(out, tidy(radians / DEGREE, WORKSHOP_DEGREES));
}

static void fill(text *out, const notation *how, const form *made, const char *words) {
    while (*words) {
        size_t length = strcspn(words + 1, *words == '{' ? "}" : "{");
        if (*words != '{') {
            text_append(out, words, length + 1);
        } else if (spells(words + 1, length, "section")) {
            fill(out, how, made, SECTION_WORDS[made->section]);
        }
        for (form_size size = 0; size < FORM_SIZES && *words == '{'; size++) {
            if (spells(words + 1, length, FORM_SIZE_NAMES[size])) {
                words_for_length(out, how, made->sizes[size]);
            }
        }
        words += length + (*words == '{' ? 2 : 1);
    }
}

void words_for_form(text *out, const notation *how, const form *made) {
    bool is_disc = made->outline && equal(made->outline, "circle");
    text_add(out, made->outline && !is_disc && !equal(made->outline, "rectangle") ? "shaped " : "");
    fill(out, how, made, is_disc ? "round plate dia {length} x {thickness}" : FORM_WORDS[made->kind]);
    if (made->end_angles[0] != 0 || made->end_angles[1] != 0) {
        text_add(out, ", ends ");
        words_for_angle(out, how, greater(made->end_angles[0], made->end_angles[1]));
        text_char(out, '/');
        words_for_angle(out, how, lesser(made->end_angles[0], made->end_angles[1]));
    }
    if (made->bends.count) {
        text_format(out, ", %u bend%s", made->bends.count, plural(made->bends.count));
    }
}

void words_for_stock(text *out, const notation *how, const form *made) {
    fill(out, how, made,
         made->section != SECTION_NONE ? SECTION_WORDS[made->section]
         : made->kind == FORM_TURNED   ? SECTION_WORDS[SECTION_ROUND]
                                       : "sheet {thickness} thick");
}

void words_for_reason(text *out, const notation *how, const shape *s) {
    const char *rest = s->form.kind == FORM_NONE ? s->reason : strstr(s->reason, AFTER_FORM);
    words_for_form(out, how, &s->form);
    text_add(out, rest ? rest : "");
}
