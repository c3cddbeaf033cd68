#include "write/record/restate.h"

#include "base/number.h"
#include "base/text.h"

static const char *scaled_reason(pool *owner, const char *reason, double factor) {
    const char *words = strstr(reason, OUT_OF_ROUND);
    const char *digits = words ? words + strlen(OUT_OF_ROUND) : NULL;
    double length = 0;
    if (!digits || !parse_real(digits, strlen(digits), &length)) {
        return reason;
    }
    text converted = {.pool = owner};
    text_append(&converted, reason, (size_t)(digits - reason));
    text_real(&converted, tidy(length * factor, REASON_FRACTION * fabs(length * factor)));
    return converted.at;
}

void record_restate(pool *owner, value *record, double factor) {
    for (value *item = record->kind <= VALUE_LIST ? record->first : NULL; item; item = item->next) {
        if (item->kind == VALUE_TEXT && item->key && equal(item->key, "reason")) {
            item->text = scaled_reason(owner, item->text, factor);
        }
        record_restate(owner, item, factor);
    }
}
