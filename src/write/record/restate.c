#include "write/record/restate.h"

#include "base/number.h"
#include "write/record/form_keys.h"
#include "write/record/words.h"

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

static const char *restated(pool *owner, const value *record, const char *reason, double factor) {
    const value *made = item_of(record, "form");
    if (!made) {
        return scaled_reason(owner, reason, factor);
    }
    field_reader r = {.pool = owner};
    shape s = {.reason = reason, .form = decode_form(&r, made), .area = field_number(&r, record, "area")};
    s.uncertainty = field_optional_number(&r, record, "uncertainty");
    notation how = quantity_notation_for(&s, -1);
    text words = {.pool = owner};
    words_for_reason(&words, &how, &s);
    return text_string(&words);
}

void record_restate(pool *owner, value *record, double factor) {
    for (value *item = record->kind <= VALUE_LIST ? record->first : NULL; item; item = item->next) {
        if (item->kind == VALUE_TEXT && item->key && equal(item->key, "reason")) {
            item->text = restated(owner, record, item->text, factor);
        }
        record_restate(owner, item, factor);
    }
}
