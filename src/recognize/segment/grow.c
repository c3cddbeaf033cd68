/* Region growing with refitting, after Besl and Jain, "Segmentation through variable-order surface fitting"
   (1988). A CAD mesh has its vertices on the true surface, so they are tested and fitted, never the facets. */
#include "recognize/segment/grow.h"

#define CUT_FACING 0.92 /* cosine of half an octagon's step: a cut facet still faces as a whole one did */
/* On a cone or sphere nothing else tells a cut facet from a flat, so it must face closely. */
#define CUT_FACING_DOUBLY_CURVED 0.98
#define SLIVER_FACING 0.3 /* a sliver's normal is unsure, so it need only face roughly the right way */
#define SAG_SPREAD 1.5    /* how much deeper than the others a facet of the same mesh may sag */
#define BETTER_FIT 3      /* how many times closer a surface must be, to take a facet from another */
#define LEAST_GAIN 0.1    /* of the tolerance: a closer fit by less is noise */
/* Times the tolerance: a seed is fitted to its own vertices, so more closely than ON_SURFACE. */
#define SEED_FIT 1.5
#define REFIT 3           /* times the tolerance: a refit may leave a vertex a little beyond ON_SURFACE */
#define CHORD_DEPTH 0.08  /* of the radius: an octagon's side lies this far inside its circle */
#define REGULAR_SHARE 0.8 /* of a ruled face, that must be in facets as narrow as those of a round shape */
#define DISTINCT_LINES 6  /* times the tolerance: vertices further apart lie on two lines or rings */
#define SAME_TUBE 0.05    /* of the radius: how far a cylinder through a few facets of a torus is from its tube */
#define LEAST_RING 0.01   /* of the tube's radius: a torus with a smaller ring is a sphere */
#define CORE_AREA 0.1     /* of a cylinder's largest facet: those of a blend beside it are smaller */
#define EVEN_STRIPS 1.15  /* ratio of sags: three strips are an arc only when they are a mesher's equal steps */
#define EVEN_BANDS 3      /* likewise for a torus, whose bands also sag about the axis */

#define LEAST_FACING 0.82 /* cosine of 35 degrees: how far a facet of a coarse sphere turns from its corners */

/* How one facet lies on a surface. */
typedef struct {
    uint32_t on, off;   /* its corners; those that are off lie on chords, inside the surface */
    bool is_regular;    /* it spans no more than a round shape's facet may, and faces the right way */
    double sag, facing; /* at its centre */
} facet_contact;

grower grower_create(facet_graph *graph) {
    return (grower){.graph = graph,
                    .data.has_true_normals = !graph->shell->patch_of,
                    .facet_mark = NEW(graph->pool, uint32_t, graph->regions.count),
                    .refusals = NEW(graph->pool, uint8_t, graph->regions.count),
                    .round_mark = NEW(graph->pool, uint32_t, graph->regions.count),
                    .point_mark = NEW(graph->pool, uint32_t, graph->shell->point_count)};
}

/* Works in a frame about the surface's axis, whose x points at the facet's centre. */
static bool judge_facet(const facet_graph *graph, const region *r, uint32_t f, facet_contact *out) {
    const surface *s = &r->surface;
    const facet *flat = &graph->facets[f];
    double slack = ON_SURFACE * graph->tolerance;
    vec3 middle;
    vec2 slope;
    vec2 center = meridian_of(s, flat->center, &middle);
    const affine frame = center.x > slack ? (affine){middle, cross(s->axis, middle), s->axis, s->origin}
                                          : frame_about(s->origin, s->axis);
    vec3 normal = scale(vector_in(&frame, flat->normal), r->is_hollow ? -1 : 1);
    facet_contact how = {.sag = fabs(profile_distance(s, center, &slope)), .is_regular = true};
    how.facing = normal.x * slope.x + normal.z * slope.y;
    double first = 0; /* sines of the azimuths from the middle */
    double last = 0;
    FOR_MEMBERS (v, &graph->corners, f) {
        vec3 p = point_in(&frame, graph->shell->points[*v]);
        vec2 m = {norm2(flatten(p)), p.z};
        double off = profile_distance(s, m, &slope);
        if (!(off <= slack && off >= -slack - 2 * r->sag)) {
            return false;
        }
        how.off += off < -slack;
        if (m.x <= 4 * slack) {
            continue; /* an apex has no normal */
        }
        vec2 radial = scale2(flatten(p), 1 / m.x);
        how.is_regular &= dot2(flatten(normal), radial) * slope.x + normal.z * slope.y >= LEAST_FACING;
        how.is_regular &= (s->kind == SURFACE_SPHERE) | (radial.x > 0);
        first = lesser(first, radial.y);
        last = greater(last, radial.y);
    }
    double span_cosine = sqrt(greater(0, (1 - first * first) * (1 - last * last))) + first * last;
    how.is_regular &= s->kind == SURFACE_SPHERE || span_cosine >= cos(ROUND_STEP);
    how.on = group_size(&graph->corners, f) - how.off;
    *out = how;
    return true;
}

/* A Boolean on meshes cuts through facets, which leaves corners on their chords. */
static bool is_cut_facet(const facet_graph *graph, const region *r, uint32_t f, const facet_contact *how) {
    if (!how->is_regular || how->facing < CUT_FACING || r->surface.kind == SURFACE_TORUS) {
        return false;
    }
    if (r->surface.kind != SURFACE_CYLINDER) {
        return how->on >= 1 && how->facing > CUT_FACING_DOUBLY_CURVED;
    }
    double low = INFINITY;
    double high = -INFINITY;
    FOR_MEMBERS (v, &graph->corners, f) {
        low = lesser(low, dot(graph->shell->points[*v], r->surface.axis));
        high = greater(high, dot(graph->shell->points[*v], r->surface.axis));
    }
    return how->on >= 1 &&
           fabs(dot(graph->facets[f].normal, r->surface.axis)) * (high - low) <= SAME_FIT * graph->tolerance;
}

/* The face that grew first also takes the nearest facets of a tangent neighbour, which gets them back. Between two
   rings a meshed torus is a short cylinder, which may have been found first too. */
static bool is_available(const facet_graph *graph, const region *r, uint32_t f) {
    if (graph->face_of[f] == NONE) {
        return true;
    }
    const surface *held = &graph->faces.at[graph->face_of[f]].surface;
    if (graph->shell->patch_of || held->kind == SURFACE_FREE) {
        return false;
    }
    double miss = facet_miss(graph, f, &r->surface);
    bool is_piece = r->surface.kind == SURFACE_TORUS && held->kind == SURFACE_CYLINDER &&
                    fabs(held->radius - r->surface.minor) <= SAME_TUBE * held->radius && miss <= graph->tolerance;
    return is_piece || facet_miss(graph, f, held) > BETTER_FIT * miss + LEAST_GAIN * graph->tolerance;
}

static bool try_facet(grower *g, region *r, uint32_t f) {
    const facet_graph *graph = g->graph;
    facet_contact how;
    if (g->facet_mark[f] == g->facet_stamp || !is_available(graph, r, f) || !judge_facet(graph, r, f, &how)) {
        return false;
    }
    bool is_close =
        how.sag <= SAG_SPREAD * r->sag + graph->tolerance && how.facing > SLIVER_FACING; /* slivers, and near an apex */
    if (!(how.off ? is_cut_facet(graph, r, f, &how) : how.is_regular || is_close)) {
        return false;
    }
    g->facet_mark[f] = g->facet_stamp;
    PUSH(graph->pool, r->members, f);
    PUSH(graph->pool, r->sags, how.sag);
    r->regular_area += how.is_regular ? graph->facets[f].area : 0;
    r->sag = how.is_regular && !how.off ? greater(r->sag, how.sag) : r->sag;
    return true;
}

/* Collects the facets' points: all of them, or with `near` only those on that surface. */
static void gather(grower *g, const index_array *facets, const surface *near) {
    const facet_graph *graph = g->graph;
    g->point_stamp++;
    g->holds_seed = !near;
    g->data.points.count = g->data.facets.count = 0;
    for (uint32_t i = 0; i < facets->count; i++) {
        PUSH(graph->pool, g->data.facets, graph->facets[facets->at[i]]);
        FOR_MEMBERS (v, &graph->corners, facets->at[i]) {
            prefetch_corners(graph, v);
            if (g->point_mark[*v] == g->point_stamp) {
                continue;
            }
            g->point_mark[*v] = g->point_stamp;
            vec3 p = graph->shell->points[*v];
            if (!near || fabs(surface_distance(near, p)) <= ON_SURFACE * graph->tolerance) {
                PUSH(graph->pool, g->data.points, p);
            }
        }
    }
}

/* Keeps only the ends of the edges between the seed's facets: they lie on a cylinder or cone however it was cut. */
static void gather_creases(grower *g, const index_array *seed) {
    const facet_graph *graph = g->graph;
    g->facet_stamp++;
    g->holds_seed = false;
    g->data.points.count = 0;
    for (uint32_t i = 0; i < seed->count; i++) {
        g->facet_mark[seed->at[i]] = g->facet_stamp;
        FOR_BORDERS (b, &graph->regions, seed->at[i]) {
            if (b->other == NONE || g->facet_mark[b->other] != g->facet_stamp) {
                continue;
            }
            PUSH(graph->pool, g->data.points, edge_start(graph->shell, b->edge));
            PUSH(graph->pool, g->data.points, edge_end(graph->shell, b->edge));
        }
    }
}

/* A solid may divide one plane into several faces, and a large enough cylinder or cone fits those. */
static bool bends(const sample *data) {
    for (uint32_t i = 1; i < data->facets.count; i++) {
        if (dot(data->facets.at[i].normal, data->facets.at[0].normal) < cos(NOISE_ANGLE)) {
            return true;
        }
    }
    return false;
}

static bool start_region(grower *g, const index_array *seed, surface_kind kind, region *r) {
    static const uint32_t least_points[] = {
        [SURFACE_CYLINDER] = 8, [SURFACE_CONE] = 8, [SURFACE_SPHERE] = 10, [SURFACE_TORUS] = 12};
    double tolerance = g->graph->tolerance;
    if (!g->holds_seed) {
        gather(g, seed, NULL);
    }
    if (g->data.points.count < least_points[kind] || !bends(&g->data)) {
        return false;
    }
    double worst = fit_surface(kind, &g->data, tolerance, &r->surface);
    r->sag = 0;
    if (worst > SEED_FIT * tolerance && kind <= SURFACE_CONE && seed->count >= 6 &&
        worst < CHORD_DEPTH * r->surface.radius) {
        gather_creases(g, seed);
        worst = fit_surface(kind, &g->data, tolerance, &r->surface);
        for (uint32_t i = 0; i < seed->count; i++) {
            r->sag = greater(r->sag, fabs(surface_distance(&r->surface, g->data.facets.at[i].center)));
        }
    }
    if (!(worst <= SEED_FIT * tolerance)) {
        return false;
    }
    r->is_hollow = facets_face_inward(&r->surface, g->data.facets.at, g->data.facets.count);
    r->members.count = r->sags.count = 0;
    r->regular_area = 0;
    g->facet_stamp++;
    for (uint32_t i = 0; i < seed->count; i++) {
        try_facet(g, r, seed->at[i]);
    }
    /* The two chamfers of a pin lie on one torus, but the wall between them does not. */
    uint32_t may_fail = is_ruled(&r->surface) ? (seed->count - 1) / 2 : seed->count / 20;
    return r->members.count >= 3 && r->members.count + may_fail >= seed->count;
}

/* Refits whenever the region has doubled or stalled, since a better fit reaches further. */
static void spread(grower *g, region *r) {
    const int most_rounds = 40;
    for (int round = 0; round < most_rounds; round++) {
        uint32_t before = r->members.count;
        g->round_stamp++;
        for (uint32_t i = 0; i < r->members.count && r->members.count < 2 * before; i++) {
            FOR_BORDERS (b, &g->graph->regions, r->members.at[i]) {
                /* A cap meets every facet of its wall, and is judged once in a round. */
                if (b->other != NONE && g->round_mark[b->other] != g->round_stamp) {
                    g->round_mark[b->other] = g->round_stamp;
                    try_facet(g, r, b->other);
                }
            }
        }
        if (r->members.count == before) {
            return;
        }
        gather(g, &r->members, &r->surface);
        surface refined = r->surface;
        if (fit_refine(&refined, g->data.points.at, g->data.points.count, g->graph->tolerance) <=
            REFIT * g->graph->tolerance) {
            r->surface = refined;
        }
    }
}

/* A flat on a shaft, or the base of a dome, also has its corners on the surface. It stands out by its sag. */
static void expel_flats(const facet_graph *graph, region *r) {
    const uint32_t most_flats = 6;
    uint32_t deep = 0;
    double rest = 0;
    double small_facets = 0;
    for (uint32_t i = 0; i < r->members.count; i++) {
        deep += r->sags.at[i] > r->sag / 3;
        rest = r->sags.at[i] > r->sag / 3 ? rest : greater(rest, r->sags.at[i]);
        small_facets =
            group_size(&graph->corners, r->members.at[i]) <= 4 ? greater(small_facets, r->sags.at[i]) : small_facets;
    }
    double limit = deep <= most_flats && 3 * deep <= r->members.count && rest < r->sag / 6 ? r->sag / 3 : INFINITY;
    limit = r->surface.kind == SURFACE_SPHERE && small_facets > 0 ? lesser(limit, 2 * small_facets) : limit;
    uint32_t kept = 0;
    r->area = 0;
    for (uint32_t i = 0; i < r->members.count; i++) {
        if (r->sags.at[i] > limit + REFIT * graph->tolerance) {
            continue;
        }
        r->area += graph->facets[r->members.at[i]].area;
        r->sags.at[kept] = r->sags.at[i];
        r->members.at[kept++] = r->members.at[i];
    }
    r->members.count = r->sags.count = kept;
}

/* Counts, up to `enough`, the lines along the axis or else the rings about it that the points lie on. */
static uint32_t count_lines(const grower *g, const surface *s, bool counts_rings, uint32_t enough) {
    vec3 seen[8];
    uint32_t count = 0;
    for (uint32_t i = 0; i < g->data.points.count && count < enough; i++) {
        vec3 radial;
        vec2 m = meridian_of(s, g->data.points.at[i], &radial);
        vec3 place = counts_rings ? (vec3){m.x, m.y, 0} : radial;
        double near = counts_rings ? DISTINCT_LINES * g->graph->tolerance : DISTINCT_LINES * g->graph->tolerance / m.x;
        bool is_new = counts_rings || m.x > CLEAR_OF_NOISE * g->graph->tolerance;
        for (uint32_t k = 0; k < count; k++) {
            is_new &= distance(place, seen[k]) > near;
        }
        if (is_new) {
            seen[count++] = place;
        }
    }
    return count;
}

static bool is_even(const grower *g, const region *r, double ratio) {
    double least = INFINITY;
    double most = 0;
    for (uint32_t i = 0; i < r->sags.count; i++) {
        least = lesser(least, r->sags.at[i]);
        most = greater(most, r->sags.at[i]);
    }
    return most <= ratio * least + g->graph->tolerance;
}

/* Any three lines lie on a cylinder, and so do four that are symmetric. The same goes for rings on a torus,
   and any two rings lie on a sphere. A few triangles in a dent lie on a cone, but reach across its axis. */
static bool is_convincing(grower *g, const region *r) {
    const surface *s = &r->surface;
    if (r->members.count < (is_ruled(s) ? 3 : 6) || (is_ruled(s) && r->regular_area < REGULAR_SHARE * r->area)) {
        return false;
    }
    if (is_ruled(s) && r->members.count >= 16) {
        return true;
    }
    gather(g, &r->members, s);
    surface cone;
    if (s->kind == SURFACE_SPHERE) {
        surface upright = *s;
        upright.axis = ZERO3;
        for (uint32_t i = 0; i < g->data.facets.count; i++) {
            upright.axis = along(upright.axis, g->data.facets.at[i].normal, g->data.facets.at[i].area);
        }
        upright.axis = unit(upright.axis);
        bool is_band = norm(upright.axis) > 0 && count_lines(g, &upright, true, 3) < 3;
        return !is_band && fit_surface(SURFACE_CONE, &g->data, g->graph->tolerance, &cone) > g->graph->tolerance;
    }
    uint32_t lines = count_lines(g, s, false, 5);
    if (s->kind == SURFACE_TORUS) {
        uint32_t rings = count_lines(g, s, true, 5);
        return fabs(s->radius) > LEAST_RING * s->minor && lines >= 4 &&
               (rings == 5 || (rings == 4 && is_even(g, r, EVEN_BANDS)));
    }
    return lines == 5 || (lines == 4 && is_even(g, r, EVEN_STRIPS));
}

/* The first facets of a tangent blend lie within the tolerance of a cylinder, and would pull its radius. So its large
   facets give the last fit, where they are enough to. */
static void fit_to_core(grower *g, region *r) {
    const uint32_t least_core = 8;
    const facet_graph *graph = g->graph;
    double largest = 0;
    for (uint32_t i = 0; i < r->members.count; i++) {
        largest = greater(largest, graph->facets[r->members.at[i]].area);
    }
    g->core.count = 0;
    for (uint32_t i = 0; i < r->members.count; i++) {
        if (graph->facets[r->members.at[i]].area >= CORE_AREA * largest) {
            PUSH(graph->pool, g->core, r->members.at[i]);
        }
    }
    if (g->core.count == r->members.count || g->core.count < least_core) {
        return;
    }
    gather(g, &g->core, &r->surface);
    surface truer = r->surface;
    if (fit_refine(&truer, g->data.points.at, g->data.points.count, graph->noise) <= graph->noise) {
        r->surface = truer;
    }
}

/* A short arc of a chamfer fits cones whose axes differ by a degree. The true one is square to the face beside it. */
static void square_to_neighbour(grower *g, region *r) {
    const facet_graph *graph = g->graph;
    const facet *top = &(facet){.area = r->area};
    for (uint32_t i = 0; i < r->members.count; i++) {
        FOR_BORDERS (b, &graph->regions, r->members.at[i]) {
            const facet *next = b->other == NONE ? top : &graph->facets[b->other];
            bool is_square = fabs(dot(next->normal, r->surface.axis)) > cos(MOST_NOISE_ANGLE);
            top = is_square && next->area > top->area ? next : top;
        }
    }
    if (norm(cross(top->normal, r->surface.axis)) <= NOISE_ANGLE) {
        return;
    }
    gather(g, &r->members, &r->surface);
    surface upright = fit_estimate_ruled(SURFACE_CONE, top->normal, &g->data);
    if (surface_worst_distance(&upright, g->data.points.at, g->data.points.count) <= REFIT * graph->tolerance) {
        r->surface = upright;
    }
}

/* A seed within a region that was refused would only grow into it again. */
static bool was_refused(const grower *g, const index_array *seed, surface_kind kind) {
    bool is_within = kind >= SURFACE_SPHERE;
    for (uint32_t i = 0; i < seed->count && is_within; i++) {
        is_within = g->refusals[seed->at[i]] >> kind & 1;
    }
    return is_within;
}

bool grow_region(grower *g, const index_array *seed, bool is_same_seed, surface_kind kind, region *out) {
    g->holds_seed &= is_same_seed;
    if (was_refused(g, seed, kind) || !start_region(g, seed, kind, out)) {
        return false;
    }
    spread(g, out);
    if (kind == SURFACE_CYLINDER && !g->graph->shell->patch_of) {
        fit_to_core(g, out);
    }
    expel_flats(g->graph, out);
    if (!is_convincing(g, out)) {
        for (uint32_t i = 0; i < out->members.count; i++) {
            g->refusals[out->members.at[i]] |= (uint8_t)(1U << kind);
        }
        return false;
    }
    if (kind == SURFACE_CONE && !g->graph->shell->patch_of) {
        square_to_neighbour(g, out);
    }
    return true;
}
