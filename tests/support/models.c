#include "base/delaunay.h"
#include "base/input.h"
#include "support/support.h"

static bool is_same(vec3 a, vec3 b) {
    return distance(a, b) == 0;
}

static void add_quad(model *m, vec3 a, vec3 b, vec3 c, vec3 d) {
    if (is_same(a, b) && is_same(c, d)) {
        return;
    }
    PUSH(test_pool(), *m, is_same(a, b) ? (quad){{b, c, d, d}} : (quad){{a, b, c, d}});
}

static vec3 at_height(vec2 p, double z) {
    return (vec3){p.x, p.y, z};
}

model prism_model(const vec2 *outline_corners, uint32_t count, double height) {
    const vec2 *p = outline_corners;
    model m = {0};
    vec2 middle = {0, 0};
    for (uint32_t i = 0; i < count; i++) {
        middle = add2(middle, scale2(p[i], 1.0 / count));
    }
    for (uint32_t i = 0; i < count; i++) {
        vec2 next = p[(i + 1) % count];
        add_quad(&m, at_height(p[i], 0), at_height(next, 0), at_height(next, height), at_height(p[i], height));
        if (count == 4) {
            continue;
        }
        add_quad(&m, at_height(middle, 0), at_height(middle, 0), at_height(next, 0), at_height(p[i], 0));
        add_quad(&m, at_height(middle, height), at_height(middle, height), at_height(p[i], height),
                 at_height(next, height));
    }
    if (count == 4) {
        add_quad(&m, at_height(p[3], 0), at_height(p[2], 0), at_height(p[1], 0), at_height(p[0], 0));
        add_quad(&m, at_height(p[0], height), at_height(p[1], height), at_height(p[2], height),
                 at_height(p[3], height));
    }
    return m;
}

model extruded_model(const vec2 *points, const uint32_t *loop_ends, uint32_t loop_count, double height) {
    model m = {0};
    triangle_array cap = {0};
    assert_true(delaunay_triangulate(test_pool(),
                                     &(flat_region){.points = points,
                                                    .point_count = loop_ends[loop_count - 1],
                                                    .loop_ends = loop_ends,
                                                    .loop_count = loop_count},
                                     &cap));
    for (uint32_t t = 0; t < cap.count; t++) {
        vec2 a = points[cap.at[t].v[0]];
        vec2 b = points[cap.at[t].v[1]];
        vec2 c = points[cap.at[t].v[2]];
        add_quad(&m, at_height(a, height), at_height(a, height), at_height(b, height), at_height(c, height));
        add_quad(&m, at_height(a, 0), at_height(a, 0), at_height(c, 0), at_height(b, 0));
    }
    for (uint32_t loop = 0, i = 0; loop < loop_count; loop++) {
        for (uint32_t first = i; i < loop_ends[loop]; i++) {
            vec2 next = points[i + 1 < loop_ends[loop] ? i + 1 : first];
            add_quad(&m, at_height(points[i], 0), at_height(next, 0), at_height(next, height),
                     at_height(points[i], height));
        }
    }
    return m;
}

model rounded_model(const outline_corner *corners, uint32_t count, double height) {
    vec2_array points = {0};
    outline_points(test_pool(), &(outline){pool_copy(test_pool(), corners, count, sizeof *corners), count, count},
                   15 * DEGREE, &points);
    return extruded_model(points.at, &points.count, 1, height);
}

model box_model(vec3 corner, vec3 size) {
    return moved(prism_model(LIST(vec2, {0, 0}, {size.x, 0}, {size.x, size.y}, {0, size.y}), size.z),
                 (affine){UNIT_X, UNIT_Y, UNIT_Z, corner});
}

model turned_model(const vec2 *profile, uint32_t count, uint32_t segments) {
    model m = {0};
    for (uint32_t i = 0; i + 1 < count; i++) {
        for (uint32_t j = 0; j < segments; j++) {
            double from = TURN * j / segments;
            double to = TURN * ((j + 1) % segments) / segments;
            vec2 a = profile[i];
            vec2 b = profile[i + 1];
            add_quad(&m, at_height(polar(a.x, from), a.y), at_height(polar(a.x, to), a.y),
                     at_height(polar(b.x, to), b.y), at_height(polar(b.x, from), b.y));
        }
    }
    return m;
}

static vec3 ring_point(vec3 ring, uint32_t i) {
    return at_height(polar(ring.x, TURN * (i % (uint32_t)ring.z) / ring.z), ring.y);
}

model unevenly_turned_model(const vec3 *rings, uint32_t count) {
    model m = {0};
    for (const vec3 *ring = rings; ring + 1 < rings + count; ring++) {
        for (uint32_t i = 0, j = 0; i < ring[0].z || j < ring[1].z;) {
            vec3 lower = ring_point(ring[0], i);
            vec3 upper = ring_point(ring[1], j);
            vec3 next =
                (i + 1) / ring[0].z <= (j + 1) / ring[1].z ? ring_point(ring[0], ++i) : ring_point(ring[1], ++j);
            if (!is_same(next, lower) && !is_same(next, upper)) {
                add_quad(&m, lower, next, upper, upper);
            }
        }
    }
    return m;
}

model sphere_model(double radius, double from_pole, uint32_t bands, uint32_t segments) {
    vec2 *profile = NEW(test_pool(), vec2, bands + 2);
    for (uint32_t i = 0; i <= bands; i++) {
        profile[i + 1] = polar(radius, PI / 2 - from_pole * (bands - i) / bands);
    }
    profile[0] = (vec2){0, profile[1].y};
    profile[bands + 1].x = 0;
    profile[1].x = from_pole < PI ? profile[1].x : 0;
    return turned_model(profile, bands + 2, segments);
}

model torus_model(double major, double minor, uint32_t tube_segments, uint32_t segments) {
    vec2 *profile = NEW(test_pool(), vec2, tube_segments + 1);
    for (uint32_t i = 0; i <= tube_segments; i++) {
        profile[i] = add2((vec2){major, 0}, polar(minor, TURN * (i % tube_segments) / tube_segments));
    }
    return turned_model(profile, tube_segments + 1, segments);
}

model model_of_stl(text binary) {
    model m = {0};
    for (size_t at = 84 + 12; at + 36 <= binary.length; at += 50) {
        vec3 p[3];
        for (size_t k = 0; k < 3; k++) {
            p[k] = (vec3){load_float(binary.at + at + 12 * k), load_float(binary.at + at + 12 * k + 4),
                          load_float(binary.at + at + 12 * k + 8)};
        }
        add_quad(&m, p[0], p[1], p[2], p[2]);
    }
    return m;
}

model joined_models(model a, model b) {
    model both = {0};
    for (uint32_t i = 0; i < a.count + b.count; i++) {
        PUSH(test_pool(), both, i < a.count ? a.at[i] : b.at[i - a.count]);
    }
    return both;
}

model moved(model m, affine map) {
    model result = joined_models(m, (model){0});
    for (uint32_t i = 0; i < 4 * m.count; i++) {
        result.at[i / 4].corners[i % 4] = map_point(&map, m.at[i / 4].corners[i % 4]);
    }
    return result;
}

model shuffled(model m) {
    model result = joined_models(m, (model){0});
    for (uint32_t i = 0; i < m.count; i++) {
        uint32_t other = (uint32_t)uniform(i, m.count);
        quad q = result.at[other];
        const vec3 *c = q.corners;
        result.at[other] = result.at[i];
        result.at[i] = uniform(0, 1) < 0.5 ? q : (quad){{c[1], c[0], c[3], c[2]}};
    }
    return result;
}

model block_number(model all, uint32_t index) {
    model one = {0};
    for (uint32_t i = 0; i < all.count; i++) {
        if ((uint32_t)((all.at[i].corners[0].x + 10) / 100) == index) {
            PUSH(test_pool(), one, all.at[i]);
        }
    }
    return moved(one, (affine){UNIT_X, UNIT_Y, UNIT_Z, {-100.0 * index, 0, 0}});
}
