#include "recognize/features/prism.h"

#include "model/outline.h"
#include "recognize/flat/loop.h"

#define SIDE_PREFERENCE \
    1.5 /* a rectangle along a straight side is taken unless it is this much larger than the least */
#define CENTROID_STEP (2 * DEGREE)

void prism_add_wall(part *p, prism *cut, uint32_t f) {
    for (uint32_t i = cut->walls.count; i > 0; i--) {
        if (cut->walls.at[i - 1] == f) {
            return;
        }
    }
    PUSH(p->pool, cut->walls, f);
}

void prism_measure(const part *p, prism *cut) {
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < cut->walls.count; i++) {
        face_extend_bounds(p->graph, cut->walls.at[i], &cut->frame, &box);
        features_reach_over_rim(p, cut->walls.at[i], &cut->frame, &box);
    }
    cut->low = cut->has_floor ? cut->low : box.low.z;
    cut->high = box.high.z;
}

static index_array faces_of(const part *p, const prism *cut) {
    index_array faces = {0};
    for (uint32_t i = 0; i < cut->walls.count + cut->others.count; i++) {
        PUSH(p->pool, faces, i < cut->walls.count ? cut->walls.at[i] : cut->others.at[i - cut->walls.count]);
    }
    return faces;
}

bool prism_is_clear(part *p, const prism *cut) {
    index_array faces = faces_of(p, cut);
    feature air = {.frame = cut->frame, .profile = cut->loop, .islands = cut->islands, .run = cut->high - cut->low};
    air.frame.origin = along(air.frame.origin, air.frame.z, (cut->low + cut->high) / 2);
    bool is_clear = features_is_clear(p, &air, faces.at, faces.count);
    pool_free(faces.at);
    return is_clear;
}

bool prism_is_known(const part *p, const prism *cut) {
    uint32_t first = p->feature_of[cut->walls.at[0]];
    for (uint32_t i = 0; i < cut->walls.count; i++) {
        uint32_t index = p->feature_of[cut->walls.at[i]];
        if (index == NONE || p->features.at[index].open_edges > 0 ||
            (cut->has_floor && index != first && p->features.at[index].profile.count &&
             p->feature_of[cut->others.at[0]] == index)) {
            return false;
        }
    }
    return true;
}

void prism_take_back_patterns(part *p, const prism *cut) {
    index_array faces = faces_of(p, cut);
    ranked_array owners = {0};
    for (uint32_t i = 0; i < faces.count; i++) {
        if (p->feature_of[faces.at[i]] != NONE) {
            PUSH(p->pool, owners, (ranked){p->feature_of[faces.at[i]], faces.at[i]});
        }
    }
    sort_ranked(owners.at, owners.count);
    for (uint32_t first = 0, end = 0; first < owners.count; first = end) {
        while (end < owners.count && owners.at[end].key == owners.at[first].key) {
            end++;
        }
        feature *it = &p->features.at[(uint32_t)owners.at[first].key];
        bool may_share_floor = it->has_floor || (cut->islands.count && it->open_edges);
        if (it->is_from_pattern && end - first + may_share_floor >= it->face_count) {
            it->pattern = NULL;
            for (uint32_t i = first; i < end; i++) {
                p->feature_of[owners.at[i].index] = NONE;
            }
        }
    }
    pool_free(owners.at);
    pool_free(faces.at);
}

static double rectangle_area(const outline *loop, vec2 x_axis) {
    vec2 x = outline_extent(loop, x_axis);
    vec2 y = outline_extent(loop, left_of2(x_axis));
    return (x.y - x.x) * (y.y - y.x);
}

static vec2 length_direction(const part *p, const outline *loop) {
    loop_shape least = loop_recognize(p->pool, loop, SAME_FIT * p->graph->tolerance);
    vec2 side = {0, 0};
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        side = e.bulge == 0 && distance2(e.from, e.to) > norm2(side) ? sub2(e.to, e.from) : side;
    }
    double straight = 0; /* a side may be broken by notches */
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        vec2 run = sub2(e.to, e.from);
        bool is_parallel = fabs(cross2(run, side)) <= MOST_NOISE_ANGLE * norm2(run) * norm2(side);
        straight += e.bulge == 0 && is_parallel && dot2(run, side) > 0 ? norm2(run) : 0;
    }
    if (straight < least.width / 2 ||
        rectangle_area(loop, unit2(side)) > SIDE_PREFERENCE * least.length * least.width) {
        return least.x_axis;
    }
    vec2 x = outline_extent(loop, unit2(side));
    return square(x.y - x.x) >= rectangle_area(loop, unit2(side)) ? unit2(side) : left_of2(unit2(side));
}

vec2 features_centroid(pool *owner, const outline *loop) {
    vec2_array points = {0};
    outline_points(owner, loop, CENTROID_STEP, &points);
    double area = points.count < 3 ? 0 : polygon_area(points.at, points.count);
    vec2 centroid = loop->at[0].point;
    for (uint32_t i = 2; i < points.count && area != 0; i++) {
        vec2 a = sub2(points.at[i - 1], points.at[0]);
        vec2 b = sub2(points.at[i], points.at[0]);
        centroid = add2(centroid, scale2(add2(a, b), cross2(a, b) / (6 * area)));
    }
    pool_free(points.at);
    return centroid;
}

feature *prism_add_feature(part *p, const prism *cut, const char *name, vec2 x_axis) {
    index_array faces = faces_of(p, cut);
    prism_take_back_patterns(p, cut);
    bool is_notch = norm2(x_axis) > 0;
    x_axis = is_notch ? x_axis : length_direction(p, &cut->loop);
    vec2 center = features_centroid(p->pool, &cut->loop);
    feature made = {.pattern = name,
                    .profile = loop_seen_from(p->pool, &cut->loop, center, x_axis),
                    .run = cut->high - cut->low,
                    .has_floor = cut->has_floor};
    made.frame = frame_from(map_point(&cut->frame, (vec3){center.x, center.y, (cut->low + cut->high) / 2}),
                            cut->frame.z, map_vector(&cut->frame, (vec3){x_axis.x, x_axis.y, 0}));
    for (uint32_t i = 0; i < cut->islands.count; i++) {
        PUSH(p->pool, made.islands, loop_seen_from(p->pool, &cut->islands.at[i], center, x_axis));
    }
    vec2 x = outline_extent(&made.profile, (vec2){1, 0});
    vec2 y = outline_extent(&made.profile, (vec2){0, 1});
    const double sizes[3] = {x.y - x.x, y.y - y.x, made.run};
    for (int k = 0; k < 3; k++) { /* a notch's length is its run, and its width is along its mouth */
        int direction = is_notch ? (k + 2) % 3 : k;
        made.spans[direction] = (size_key)(SIZE_LENGTH + k);
        feature_set_size(&made, made.spans[direction], sizes[direction]);
    }
    for (uint32_t i = 0; i < faces.count; i++) {
        if (is_unclaimed(p, faces.at[i])) {
            p->feature_of[faces.at[i]] = p->features.count;
            made.face_count++;
            made.blend_count += i > cut->walls.count;
        }
    }
    PUSH(p->pool, p->features, made);
    return &LAST(p->features);
}
