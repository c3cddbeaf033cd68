/* The rows of the table of kinds for flat parts. */
#include "recognize/primitives/kind.h"

static void outline_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    sizes[0] = (named_size){"length", s->size.x};
    sizes[1] = (named_size){"width", s->size.y};
}

static void circle_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    sizes[0] = (named_size){"diameter", 2 * s->radius};
}

/* The centre of a polygon with an odd number of sides is not that of its rectangle. */
static bounds outline_bounds(const shape *s) {
    vec2 x = outline_extent(s->form.profile.at, (vec2){1, 0});
    vec2 y = outline_extent(s->form.profile.at, (vec2){0, 1});
    return (bounds){{x.x, y.x, 0}, {x.y, y.y, 0}};
}

#define LOOP_KEYS KEY("center", ORIGIN), KEY("x_axis", X_AXIS), KEY("length", SIZE_X), KEY("width", SIZE_Y)
#define FLAT_KIND(...)                                                                               \
    {                                                                                                \
        .keys = {__VA_ARGS__}, .cut_sizes = outline_sizes, .extent = outline_bounds, .dimensions = { \
            DIM_FLAT_LENGTH,                                                                         \
            DIM_FLAT_WIDTH,                                                                          \
            DIM_CORNER_RADIUS                                                                        \
        }                                                                                            \
    }

const shape_type KIND_RECTANGLE = FLAT_KIND(LOOP_KEYS);
const shape_type KIND_SLOT = FLAT_KIND(LOOP_KEYS);
const shape_type KIND_POLYGON = FLAT_KIND(LOOP_KEYS, KEY("sides", SIDES), KEY("radius", RADIUS));
const shape_type KIND_ELLIPSE = FLAT_KIND(LOOP_KEYS);
const shape_type KIND_OUTLINE = FLAT_KIND(LOOP_KEYS);
const shape_type KIND_CIRCLE = {.keys = {LOOP_KEYS, KEY("radius", RADIUS)},
                                .cut_sizes = circle_sizes,
                                .extent = outline_bounds,
                                .dimensions = {DIM_FLAT_DIAMETER}};
