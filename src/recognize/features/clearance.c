/* The tests that every cut must pass. A cut leaves air: walls that merely look like one, such as two sides of raised
   lettering, have more of the part between them. And its faces are a designer's, and not a mesher's. */
#include "recognize/features/part.h"

enum { MOST_TESTED = 4096 };
#define NEAR_CORNER 0.8 /* of the way from a triangle's middle to its corner */
#define MARGIN 0.02     /* of the cut's own size, within which its rim may be touched */
#define MOST_UNSURE 0.5 /* of a cut's neighbours, that may be facets or free-form */

bool features_are_sound(const part *p, const uint32_t *faces, uint32_t count) {
    uint32_t neighbours = 0;
    uint32_t unsure = 0;
    double area = 0;
    double facet_area = 0;
    for (uint32_t i = 0; i < count; i++) {
        area += p->graph->faces[faces[i]].area;
        facet_area += p->graph->faces[faces[i]].is_facet ? p->graph->faces[faces[i]].area : 0;
        FOR_BORDERS (b, &p->graph->regions, faces[i]) {
            neighbours++;
            unsure += b->other == NONE || face_is_unsure(&p->graph->faces[b->other]);
        }
    }
    return facet_area <= area / 4 && (unsure <= MOST_UNSURE * neighbours || area > SURE_AREA * p->graph->shell->area);
}

typedef struct {
    const feature *cut;
    outline_array loops; /* its profile, and then its islands */
    bounds extent;       /* in its own frame */
    double margin;
} air;

static bool is_well_inside(const air *a, vec3 at) {
    if (!bounds_meet(a->extent, (bounds){at, at}) || !loops_hold(a->loops.at, a->loops.count, flatten(at))) {
        return false;
    }
    for (uint32_t i = 0; i < a->loops.count; i++) {
        if (loop_is_near(&a->loops.at[i], flatten(at), a->margin)) {
            return false;
        }
    }
    return true;
}

/* Tries the triangle's middle, and points near its corners. */
static bool intrudes(const shell *s, uint32_t t, const air *a) {
    vec3 corners[3];
    bounds box = EMPTY_BOUNDS;
    for (uint32_t k = 0; k < 3; k++) {
        bounds_add(&box, corners[k] = point_in(&a->cut->frame, edge_start(s, 3 * t + k)));
    }
    vec3 middle = scale(add(corners[0], add(corners[1], corners[2])), 1.0 / 3);
    for (uint32_t k = 0; k < 4 && bounds_meet(box, a->extent); k++) {
        if (is_well_inside(a, k < 3 ? along(middle, sub(corners[k], middle), NEAR_CORNER) : middle)) {
            return true;
        }
    }
    return false;
}

static bool is_blocked(part *p, const air *a) {
    bounds box = EMPTY_BOUNDS;
    for (int i = 0; i < 8; i++) {
        const bounds *own = &a->extent;
        vec3 corner = {i & 1 ? own->high.x : own->low.x, i & 2 ? own->high.y : own->low.y,
                       i & 4 ? own->high.z : own->low.z};
        bounds_add(&box, point_in(&p->rays.frame, map_point(&a->cut->frame, corner)));
    }
    const index_array *near = rays_search(&p->rays, box, MOST_TESTED);
    bool has_others = false;
    for (uint32_t i = 0; i < near->count; i++) {
        bool is_other = !p->is_passable[p->graph->regions.region_of[near->at[i]]];
        if (is_other && intrudes(p->graph->shell, near->at[i], a)) {
            return true;
        }
        has_others |= is_other;
    }
    return has_others && rays_hit_within(&p->rays, &a->cut->frame, a->loops.at, a->loops.count, a->extent.low.z,
                                         a->extent.high.z, p->is_passable);
}

bool features_is_clear(part *p, const feature *cut, const uint32_t *faces, uint32_t count) {
    double width = 2 * outline_area(&cut->profile) / outline_perimeter(&cut->profile);
    if (!(width > CLEAR_OF_NOISE * p->graph->tolerance && cut->run > CLEAR_OF_NOISE * p->graph->tolerance)) {
        return false; /* the walls of an outside corner, or two in one plane, enclose only noise */
    }
    air a = {.cut = cut};
    PUSH(p->pool, a.loops, cut->profile);
    for (uint32_t i = 0; i < cut->islands.count; i++) {
        PUSH(p->pool, a.loops, cut->islands.at[i]);
    }
    a.margin = CLEAR_OF_NOISE * p->graph->tolerance + MARGIN * width;
    vec2 x = outline_extent(&cut->profile, (vec2){1, 0});
    vec2 y = outline_extent(&cut->profile, (vec2){0, 1});
    double half = (0.5 - MARGIN) * cut->run - ON_SURFACE * p->graph->tolerance;
    a.extent = (bounds){{x.x + a.margin, y.x + a.margin, -half}, {x.y - a.margin, y.y - a.margin, half}};
    for (uint32_t i = 0; i < count; i++) {
        p->is_passable[faces[i]] += 2;
    }
    bool is_clear = !is_blocked(p, &a);
    for (uint32_t i = 0; i < count; i++) {
        p->is_passable[faces[i]] -= 2;
    }
    pool_free(a.loops.at);
    return is_clear;
}

void features_reach_over_rim(const part *p, uint32_t wall, const affine *frame, bounds *box) {
    FOR_BORDERS (b, &p->graph->regions, wall) {
        const edge_break *rim = b->other == NONE ? NULL : &p->breaks[b->other];
        if (!rim || !rim->is_there || rim->is_concave || (rim->rails[0] != wall && rim->rails[1] != wall)) {
            continue;
        }
        uint32_t beyond = rim->rails[rim->rails[0] == wall];
        const surface *top = beyond == NONE ? NULL : &p->graph->faces[beyond].surface;
        if (top && top->kind == SURFACE_PLANE && fabs(dot(top->axis, frame->z)) > cos(MOST_NOISE_ANGLE)) {
            box->low.z = lesser(box->low.z, point_in(frame, top->origin).z);
            box->high.z = greater(box->high.z, point_in(frame, top->origin).z);
        }
    }
}

/* How far it is from one end of a feature to the outside of the stock, if there is only air between. Else 0. */
static double air_beyond(part *p, const feature *f, double sense) {
    double end = f->profile.count ? f->run / 2 : f->sizes[SIZE_DEPTH] / 2;
    affine frame = f->frame;
    frame.z = scale(frame.z, sense);
    vec3 way = vector_in(&p->stock.frame, frame.z);
    double outside =
        point_in(&frame, p->stock.frame.origin).z +
        (fabs(way.x) * p->stock.size.x + fabs(way.y) * p->stock.size.y + fabs(way.z) * p->stock.size.z) / 2;
    double start = end + MARGIN * end + CLEAR_OF_NOISE * p->graph->tolerance;
    if (outside <= start) {
        return 0;
    }
    outline_array loops = {0};
    PUSH(p->pool, loops,
         f->profile.count ? f->profile
                          : loop_circle(p->pool, (vec2){0, 0},
                                        (sense > 0 ? f->sections.at[0].diameter : LAST(f->sections).end_diameter) / 2));
    for (uint32_t i = 0; i < f->islands.count; i++) {
        PUSH(p->pool, loops, f->islands.at[i]);
    }
    return rays_hit_within(&p->rays, &frame, loops.at, loops.count, start, outside, p->is_boss) ? 0 : outside - end;
}

/* Only a part with floors has cuts that start below its surface. */
void features_find_leads(part *p) {
    bool has_floors = false;
    for (uint32_t i = 0; i < p->features.count; i++) {
        has_floors |= p->features.at[i].profile.count > 0 && !p->features.at[i].replaces_edge && p->features.count > 1;
    }
    for (uint32_t i = 0; i < p->features.count && has_floors; i++) {
        feature *f = &p->features.at[i];
        if (feature_is_removal(f) && (f->profile.count || f->sections.count)) {
            f->leads[0] = air_beyond(p, f, 1);
            f->leads[1] = f->has_floor ? 0 : air_beyond(p, f, -1);
        }
    }
}
