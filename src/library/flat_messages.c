/* The warnings and notes about a drawing's curves. Lengths are in the file's units, as --tolerance is. */
#include "library/flat_messages.h"

#include "base/number.h"

#include <inttypes.h>

/* A width is shown to three digits or so, and a place to six. */
#define WIDTH_PRECISION 2e-3
#define PLACE_PRECISION 2e-6

static const char *curves_are(uint64_t count) {
    return count == 1 ? "curve is" : "curves are";
}

/* Without a z of 0. */
static const char *place_text(pool *owner, vec3 p, double slack) {
    text out = {.pool = owner};
    slack = greater(slack, PLACE_PRECISION * norm(p));
    for (int k = 0; k < (tidy(p.z, slack) == 0 ? 2 : 3); k++) {
        text_add(&out, k ? ", " : "(");
        text_real(&out, tidy(component(p, k), slack));
    }
    text_char(&out, ')');
    return out.at;
}

/* Rounded up to two digits. */
static double closing_tolerance(double width, double digits) {
    double step = power_of_ten((int)floor(log10(width)) - 1);
    return step * ceil((width - digits / 2) / step);
}

static void tell_open_curves(call *c, const flat_findings *found) {
    text message = {.pool = c->pool};
    text_format(&message, "%u curve%s close%s nothing, and %s left out", found->open, plural(found->open),
                found->open == 1 ? "s" : "", found->open == 1 ? "is" : "are");
    if (found->gap_width > 0) {
        text_add(&message, "; the narrowest gap is ");
        text_real(&message, tidy(found->gap_width, WIDTH_PRECISION * found->gap_width));
        text_format(&message, " wide, at %s, and --tolerance ", place_text(c->pool, found->gap.point, found->digits));
        text_real(&message, closing_tolerance(found->gap_width, found->digits));
        text_add(&message, " would close it");
    }
    log_warning(&c->log, found->gap.place, "%s", message.at);
}

static void tell_frames(call *c, const flat_findings *found) {
    char length[NUMBER_SIZE];
    char width[NUMBER_SIZE];
    log_warning(&c->log, found->frame.place, "a paper frame of %s x %s round the parts is left out%s",
                format_real(length, tidy(found->frame_size.x, WIDTH_PRECISION * found->frame_size.y)),
                format_real(width, tidy(found->frame_size.y, WIDTH_PRECISION * found->frame_size.y)),
                found->frames > 1 ? ", and so are the other frames and borders" : "");
}

static void note_uncut(call *c, const flat_findings *found) {
    const uint64_t counts[] = {found->dashed, found->hidden, found->on_defpoints};
    static const char *const reasons[] = {"dashed", "on layers that are frozen or off", "on Defpoints"};
    uint64_t total = counts[0] + counts[1] + counts[2];
    text note = {.pool = c->pool};
    text_format(&note, "%" PRIu64 " %s not cut", total, curves_are(total));
    const char *separator = ": ";
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        if (counts[i]) {
            text_format(&note, "%s%" PRIu64 " %s", separator, counts[i], reasons[i]);
            separator = ", ";
        }
    }
    if (total) {
        call_note(c, note.at);
    }
}

static void note_count(call *c, uint32_t count, const char *what) {
    if (count) {
        text note = {.pool = c->pool};
        text_format(&note, "%u %s %s", count, curves_are(count), what);
        call_note(c, note.at);
    }
}

void flat_tell_findings(call *c, const flat_findings *found) {
    if (found->open) {
        tell_open_curves(c, found);
    }
    if (found->crossings) {
        log_warning(&c->log, found->crossing.place,
                    "loops cross each other or themselves in %u place%s, first at %s: their areas may be wrong",
                    found->crossings, plural(found->crossings),
                    place_text(c->pool, found->crossing.point, found->digits));
    }
    if (found->frames) {
        tell_frames(c, found);
    }
    if (found->unplaced) {
        log_warning(&c->log, 0, "%u %s left out of a figure that is not flat", found->unplaced,
                    curves_are(found->unplaced));
    }
    note_count(c, found->copies, "drawn again as a copy, and counted once");
    note_count(c, found->inner, "left out for lying within or between outlines, as bend lines do");
    note_count(c, found->specks, "left out for having no length or area");
    note_uncut(c, found);
}
