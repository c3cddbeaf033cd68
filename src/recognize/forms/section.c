/* A rolled section is proposed from its longest inner sides, in each of the eight ways that it can lie. It is verified
   when every edge lies on the ideal polygon, or only rounds one of its corners. */
#include "recognize/forms/section.h"

#include "model/outline.h"
#include "model/tolerances.h"
#include "recognize/flat/loop.h"

#define THICKEST_WALL 0.25 /* of the width: with thicker walls it is a board with a groove */
#define THICKEST_LEG 0.4   /* of the width: 20 x 20 x 6 is a stock angle */
#define ROOT_REACH 3       /* times the wall: the root and corner radii of the standards are less */
#define CORNER_REACH 0.25  /* of a solid bar's width: a larger rounding is its shape */
enum { MOST_CORNERS = 12, MOST_EDGES = 400 };

typedef struct {
    vec2 at[MOST_CORNERS];
    uint32_t count;
} polygon;

#define POLYGON(...) ((polygon){{__VA_ARGS__}, (uint32_t)COUNT_OF(((const vec2[]){__VA_ARGS__}))})

typedef struct {
    double width, height;
    double web_side, flange; /* where the web's right side is from the left, and the top flange's thickness */
} section_sizes;

static bool lies_on_side(edge2 e, const polygon *ideal, double slack) {
    for (uint32_t i = 0; i < ideal->count; i++) {
        edge2 side = {ideal->at[i], ideal->at[(i + 1) % ideal->count], 0};
        if (edge2_distance(side, e.from) <= slack && edge2_distance(side, e.to) <= slack && edge2_sagitta(e) <= slack) {
            return true;
        }
    }
    return false;
}

/* A step in a corner has sides that are square to the section, and is no rounding. */
static bool rounds_corner(edge2 e, const polygon *ideal, double reach, double slack) {
    bool is_square = edge2_sagitta(e) <= slack && lesser(fabs(e.to.x - e.from.x), fabs(e.to.y - e.from.y)) <= slack;
    for (uint32_t i = 0; i < ideal->count && !is_square; i++) {
        if (distance2(e.from, ideal->at[i]) <= reach + slack && distance2(e.to, ideal->at[i]) <= reach + slack) {
            return true;
        }
    }
    return false;
}

static bool follows(const outline *loop, const polygon *ideal, double reach, double slack) {
    double straight = 0;
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        bool is_side = lies_on_side(e, ideal, slack);
        if (!is_side && !rounds_corner(e, ideal, reach, slack)) {
            return false;
        }
        straight += is_side ? edge2_length(e) : 0;
    }
    double area = polygon_area(ideal->at, ideal->count);
    return straight > outline_perimeter(loop) / 2 && fabs(fabs(outline_area(loop)) - area) < area / 2;
}

static polygon rectangle_of(double x, double y) {
    return POLYGON({-x, -y}, {x, -y}, {x, y}, {-x, y});
}

/* About the origin, with the web upright and a flange on top. */
static polygon ideal_of(bar_section kind, const section_sizes *s) {
    double x = s->width / 2;
    double y = s->height / 2;
    double web = s->web_side - x;
    double under = y - s->flange;
    switch (kind) {
    case SECTION_ANGLE:
        return POLYGON({-x, -y}, {web, -y}, {web, under}, {x, under}, {x, y}, {-x, y});
    case SECTION_CHANNEL:
        return POLYGON({-x, -y}, {x, -y}, {x, -under}, {web, -under}, {web, under}, {x, under}, {x, y}, {-x, y});
    case SECTION_TEE:
        return POLYGON({-web, -y}, {web, -y}, {web, under}, {x, under}, {x, y}, {-x, y}, {-x, under}, {-web, under});
    default:
        return POLYGON({-x, -y}, {x, -y}, {x, -under}, {web, -under}, {web, under}, {x, under}, {x, y}, {-x, y},
                       {-x, under}, {-web, under}, {-web, -under}, {-x, -under});
    }
}

/* The loop runs anticlockwise, so a side with air on its right runs up, and one with air below runs right. */
static section_sizes measure_walls(const outline *loop, double slack) {
    section_sizes s = {2 * outline_extent(loop, (vec2){1, 0}).y, 2 * outline_extent(loop, (vec2){0, 1}).y, 0, 0};
    vec2 longest = {0, 0};
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        vec2 run = edge2_sagitta(e) <= slack ? sub2(e.to, e.from) : (vec2){0, 0};
        vec2 middle = midpoint2(e.from, e.to);
        if (fabs(run.x) <= slack && run.y > longest.y && middle.x < s.width / 2 - slack) {
            longest.y = run.y;
            s.web_side = middle.x + s.width / 2;
        }
        if (fabs(run.y) <= slack && run.x > longest.x && middle.y > slack - s.height / 2) {
            longest.x = run.x;
            s.flange = s.height / 2 - middle.y;
        }
    }
    return s;
}

static bool try_rolled(const outline *loop, double slack, form *bar) {
    section_sizes s = measure_walls(loop, slack);
    for (bar_section kind = SECTION_ANGLE; kind <= SECTION_TEE && s.web_side > 0 && s.flange > 0; kind++) {
        double web = kind <= SECTION_CHANNEL ? s.web_side : 2 * s.web_side - s.width;
        double wall = greater(web, s.flange);
        bool is_sound = kind == SECTION_ANGLE ? fabs(web - s.flange) <= slack && s.height >= s.width - slack &&
                                                    wall <= THICKEST_LEG * s.width
                                              : web > slack && wall <= THICKEST_WALL * s.width + slack;
        polygon ideal = ideal_of(kind, &s);
        if (is_sound && follows(loop, &ideal, ROOT_REACH * wall, slack)) {
            bar->section = kind;
            bar->sizes[kind == SECTION_ANGLE ? FORM_WALL : FORM_WEB] = web;
            bar->sizes[FORM_FLANGE] = kind == SECTION_ANGLE ? 0 : s.flange;
            return true;
        }
    }
    return false;
}

static bool try_rectangular(const outline_array *loops, double slack, form *bar) {
    vec2 half = {outline_extent(loops->at, (vec2){1, 0}).y, outline_extent(loops->at, (vec2){0, 1}).y};
    polygon outer = rectangle_of(half.x, half.y);
    if (loops->count == 1) {
        bar->section = SECTION_RECTANGLE;
        return half.y >= half.x - slack && follows(loops->at, &outer, CORNER_REACH * 2 * half.x, slack);
    }
    double wall = half.x - outline_extent(&loops->at[1], (vec2){1, 0}).y;
    polygon inner = rectangle_of(half.x - wall, half.y - wall);
    double reach = greater(ROOT_REACH * wall, CORNER_REACH * 2 * half.x);
    bool is_tube = loops->count == 2 && half.y >= half.x - slack && follows(loops->at, &outer, reach, slack) &&
                   follows(&loops->at[1], &inner, reach, slack);
    bar->section = SECTION_RECTANGULAR_TUBE;
    bar->sizes[FORM_WALL] = is_tube ? wall : 0;
    return is_tube;
}

/* Turns the profile and the frame to put x along `x_axis`, and the origin in the middle. Turning over reverses z. */
static void lay(pool *owner, form *bar, vec2 x_axis, bool turns_over) {
    vec2 x = outline_extent(bar->profile.at, x_axis);
    vec2 y = outline_extent(bar->profile.at, left_of2(x_axis));
    vec2 middle = from_axes2((vec2){(x.x + x.y) / 2, (y.x + y.y) / 2}, x_axis);
    bar->frame = frame_from(map_flat(&bar->frame, middle), scale(bar->frame.z, turns_over ? -1 : 1),
                            map_vector(&bar->frame, (vec3){x_axis.x, x_axis.y, 0}));
    for (outline *loop = bar->profile.at; loop < bar->profile.at + bar->profile.count; loop++) {
        *loop = loop_seen_from(owner, loop, middle, x_axis);
        for (uint32_t i = 0; i < loop->count && turns_over; i++) {
            loop->at[i] = (outline_corner){{loop->at[i].point.x, -loop->at[i].point.y}, -loop->at[i].bulge};
        }
        if (turns_over) {
            outline_reverse(loop);
        }
    }
    bar->sizes[FORM_WIDTH] = x.y - x.x;
    bar->sizes[FORM_HEIGHT] = y.y - y.x;
}

static vec2 longest_side(const outline *loop) {
    vec2 longest = {0, 0};
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        longest = e.bulge == 0 && distance2(e.from, e.to) > norm2(longest) ? sub2(e.to, e.from) : longest;
    }
    return unit2(longest);
}

static bool try_flat_sided(pool *owner, double slack, form *bar) {
    vec2 side = longest_side(bar->profile.at);
    for (int way = 0; way < 8 && norm2(side) > 0 && bar->profile.at->count <= MOST_EDGES; way++) {
        lay(owner, bar, way == 0 ? side : (vec2){0, 1}, way == 4);
        if (try_rectangular(&bar->profile, slack, bar) ||
            (bar->profile.count == 1 && try_rolled(bar->profile.at, slack, bar))) {
            return true;
        }
    }
    return false;
}

static bool try_round(pool *owner, const loop_shape *outer, double slack, form *bar) {
    loop_shape inner = bar->profile.count == 2 ? loop_recognize(owner, &bar->profile.at[1], slack) : *outer;
    if (bar->profile.count > 2 || outer->kind != LOOP_CIRCLE || inner.kind != LOOP_CIRCLE ||
        distance2(inner.center, outer->center) > slack) {
        return false;
    }
    lay(owner, bar, (vec2){1, 0}, false);
    bar->section = bar->profile.count == 2 ? SECTION_PIPE : SECTION_ROUND;
    bar->sizes[FORM_DIAMETER] = 2 * outer->radius;
    bar->sizes[FORM_WALL] = outer->radius - inner.radius;
    bar->sizes[FORM_WIDTH] = bar->sizes[FORM_HEIGHT] = 0;
    return true;
}

void form_name_section(pool *owner, double tolerance, form *bar) {
    double slack = CLEAR_OF_NOISE * tolerance;
    loop_shape outer = loop_recognize(owner, bar->profile.at, slack);
    if (try_round(owner, &outer, slack, bar)) {
        return;
    }
    if (bar->profile.count == 1 && outer.kind == LOOP_POLYGON && outer.sides == 6) {
        lay(owner, bar, left_of2(longest_side(bar->profile.at)), false);
        bar->section = SECTION_HEXAGON;
        bar->sizes[FORM_HEIGHT] = 0;
    } else if (!try_flat_sided(owner, slack, bar)) {
        /* An angle with unequal legs has its least rectangle across the diagonal, so its own sides go first. */
        vec2 side = longest_side(bar->profile.at);
        bool has_sides = norm2(side) > 0 && outer.kind == LOOP_OUTLINE;
        lay(owner, bar, has_sides ? side : loop_recognize(owner, bar->profile.at, slack).x_axis, false);
        lay(owner, bar, bar->sizes[FORM_WIDTH] > bar->sizes[FORM_HEIGHT] ? (vec2){0, 1} : (vec2){1, 0}, false);
        bar->section = SECTION_OUTLINE;
    }
}
