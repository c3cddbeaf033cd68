/* The lines and arrowheads of a dimension. */
#include "base/text.h"
#include "write/dimension/dimension.h"

static void add_line(figure *f, vec3 from, vec3 to) {
    f->lines[f->line_count][0] = from;
    f->lines[f->line_count++][1] = to;
}

static void add_arrow(figure *f, const dimension *d, vec3 tip, vec3 backward) {
    vec3 tail = along(tip, backward, ARROW_LENGTH * d->unit);
    vec3 side = scale(cross(d->text.z, backward), ARROW_WIDTH * d->unit / 2);
    vec3 *corners = f->arrows[f->arrow_count++];
    corners[0] = tip;
    corners[1] = add(tail, side);
    corners[2] = sub(tail, side);
}

figure figure_of(const dimension *d) {
    figure f = {0};
    vec3 direction = unit(sub(d->line_to, d->line_from));
    if (d->kind != DIMENSION_LINEAR) {
        add_line(&f, d->kind == DIMENSION_RADIUS ? d->from : d->to, d->line_to);
        add_arrow(&f, d, d->to, direction);
        return f;
    }
    vec3 away = unit(sub(d->line_to, d->to));
    bool arrows_fit = distance(d->line_from, d->line_to) >= 2.5 * ARROW_LENGTH * d->unit;
    double tail = arrows_fit ? 0 : (ARROW_LENGTH + OVERSHOOT) * d->unit;
    add_line(&f, along(d->from, away, EXTENSION_GAP * d->unit), along(d->line_from, away, OVERSHOOT * d->unit));
    add_line(&f, along(d->to, away, EXTENSION_GAP * d->unit), along(d->line_to, away, OVERSHOOT * d->unit));
    add_line(&f, along(d->line_from, direction, -tail), along(d->line_to, direction, tail));
    add_arrow(&f, d, d->line_from, arrows_fit ? direction : negate(direction));
    add_arrow(&f, d, d->line_to, arrows_fit ? negate(direction) : direction);
    return f;
}

solid_box dim_label_box(const dimension *d) {
    const double character_width = 0.85; /* of the text's height, in the usual CAD fonts */
    double height = TEXT_HEIGHT * d->unit;
    double characters = (double)strlen(d->label);
    for (const char *sign = strstr(d->label, "%%"); sign; sign = strstr(sign + 2, "%%")) {
        characters -= 2;
    }
    solid_box box = {d->text, {character_width * height * characters, 1.2 * height, height / 2}};
    box.frame.origin = along(box.frame.origin, box.frame.x, -d->alignment * box.size.x / 2);
    return box;
}
