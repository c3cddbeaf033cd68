/* Joins neighbouring faces that lie on one surface, and what is left of smooth areas into free-form faces. */
#include "recognize/segment/stages.h"

#define SAME_FACING 0.99  /* cosine: tells the two sides of a thin wall apart */
#define REFIT_REACH 20    /* times ON_SURFACE: fits that miss each other by more are not of one surface */
#define NO_DIRECTION 1e-6 /* normals that cancel this far, as on a whole sphere, point nowhere */

#define SMOOTH_COSINE 0.9 /* 25 degrees between the facets of a free-form face */
enum { LEAST_FREE_FACETS = 12 };

/* Every facet is part of one face. The faces of a set are one, and the lowest holds the surface. */
typedef struct {
    facet_graph *graph;
    grouping facets;
    uint32_t *sets;
    vec3_array points;
} merger;

/* A face may have lost all its facets to later ones. */
static void drop_empty_faces(facet_graph *graph) {
    uint32_t *number = pool_indices(graph->pool, graph->faces.count);
    for (uint32_t f = 0; f < graph->regions.count; f++) {
        if (graph->face_of[f] != NONE) {
            number[graph->face_of[f]] = 0;
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < graph->faces.count; i++) {
        if (number[i] != NONE) {
            graph->faces.at[kept] = graph->faces.at[i];
            number[i] = kept++;
        }
    }
    for (uint32_t f = 0; f < graph->regions.count && kept < graph->faces.count; f++) {
        graph->face_of[f] = graph->face_of[f] == NONE ? NONE : number[graph->face_of[f]];
    }
    graph->faces.count = kept;
}

static void add_flat_faces(facet_graph *graph) {
    for (uint32_t f = 0; f < graph->regions.count; f++) {
        const facet *flat = &graph->facets[f];
        if (graph->face_of[f] == NONE) {
            graph->face_of[f] = graph->faces.count;
            PUSH(graph->pool, graph->faces,
                 (face){.surface = {.kind = SURFACE_PLANE, .origin = flat->center, .axis = unit(flat->normal)}});
        }
        graph->faces.at[graph->face_of[f]].area += flat->area;
    }
}

static bool lies_on(const merger *m, uint32_t index, const surface *s, double slack) {
    FOR_MEMBERS (f, &m->facets, index) {
        /* All the corners of a cross hole lie on the shaft that it crosses. */
        if (!(facet_miss(m->graph, *f, s) <= slack) ||
            (m->graph->shell->patch_of && !patch_lies_on(&m->graph->shell->patches[*f], s, slack))) {
            return false;
        }
    }
    return true;
}

/* Two fits to parts of one noisy surface may each miss the other part, where a joint fit takes both. */
static bool fits_jointly(merger *m, const uint32_t both[2], surface *s) {
    const facet_graph *graph = m->graph;
    m->points.count = 0;
    for (int k = 0; k < 2; k++) {
        FOR_MEMBERS (f, &m->facets, both[k]) {
            FOR_MEMBERS (v, &graph->corners, *f)
                PUSH(graph->pool, m->points, graph->shell->points[*v]);
        }
    }
    surface joint = *s;
    bool fits = fit_refine(&joint, m->points.at, m->points.count, graph->tolerance) <= graph->tolerance;
    *s = fits ? joint : *s;
    return fits;
}

static bool is_sliver_face(const facet_graph *graph, const face *f, const border *b) {
    return f->surface.kind == SURFACE_PLANE && f->area <= graph->tolerance * edge_length(graph->shell, b->edge);
}

/* A narrow spline patch fits no surface or the wrong one, and may still lie on its neighbour's. */
static bool is_bent_spline(const merger *m, uint32_t index) {
    const shell *s = m->graph->shell;
    const patch *given = s->patch_of ? &s->patches[*group_members(&m->facets, index)] : NULL;
    return given && given->surface.kind == SURFACE_FREE && !given->is_stand_in &&
           m->graph->faces.at[index].surface.kind != SURFACE_PLANE;
}

/* Which of two faces would give its surface to both. */
static int leader(const face *first, const face *second) {
    bool is_free = first->surface.kind == SURFACE_FREE;
    return is_free != (second->surface.kind == SURFACE_FREE) ? is_free : second->area > first->area;
}

static void try_join(merger *m, uint32_t first, uint32_t second, const border *b) {
    face *faces = m->graph->faces.at;
    uint32_t roots[2] = {sets_find(m->sets, first), sets_find(m->sets, second)};
    if (roots[0] == roots[1]) {
        return;
    }
    int larger = leader(&faces[roots[0]], &faces[roots[1]]);
    face joined = faces[roots[larger]];
    const face *small = &faces[roots[1 - larger]];
    uint32_t part = larger ? first : second;
    double slack = ON_SURFACE * m->graph->tolerance;
    bool is_alike = joined.surface.kind == small->surface.kind && joined.is_hollow == small->is_hollow;
    is_alike &= joined.surface.kind != SURFACE_PLANE || dot(joined.surface.axis, small->surface.axis) > SAME_FACING;
    if (joined.surface.kind == SURFACE_FREE ||
        !(is_alike || is_bent_spline(m, part) || is_sliver_face(m->graph, small, b))) {
        return;
    }
    bool may_refit = is_alike && is_curved(&joined.surface) && lies_on(m, part, &joined.surface, REFIT_REACH * slack);
    if (!lies_on(m, part, &joined.surface, slack) &&
        !(may_refit && fits_jointly(m, (uint32_t[]){first, second}, &joined.surface))) {
        return;
    }
    joined.area += small->area;
    sets_join(m->sets, first, second);
    faces[sets_find(m->sets, first)] = joined;
}

static bool is_small_flat(const merger *m, uint32_t f) {
    const facet_graph *graph = m->graph;
    if (f == NONE) {
        return false;
    }
    const face *whole = &graph->faces.at[sets_find(m->sets, graph->face_of[f])];
    return whole->surface.kind == SURFACE_PLANE && whole->area < SURE_AREA * graph->shell->area &&
           graph->regions.first_border[f + 1] - graph->regions.first_border[f] <= MOST_FACET_BORDERS;
}

static void join_free_form(merger *m) {
    facet_graph *graph = m->graph;
    uint32_t *areas = sets_create(graph->pool, graph->regions.count);
    uint32_t *sizes = NEW(graph->pool, uint32_t, graph->regions.count);
    for (uint32_t f = 0; f < graph->regions.count; f++) {
        if (!is_small_flat(m, f)) {
            continue;
        }
        FOR_BORDERS (b, &graph->regions, f) {
            if (is_small_flat(m, b->other) &&
                dot(graph->facets[f].normal, graph->facets[b->other].normal) > SMOOTH_COSINE) {
                sets_join(areas, f, b->other);
            }
        }
    }
    for (uint32_t f = 0; f < graph->regions.count; f++) {
        sizes[sets_find(areas, f)]++;
    }
    for (uint32_t f = 0; f < graph->regions.count; f++) {
        if (sizes[sets_find(areas, f)] < LEAST_FREE_FACETS) {
            continue;
        }
        sets_join(m->sets, graph->face_of[f], graph->face_of[sets_find(areas, f)]);
        graph->faces.at[sets_find(m->sets, graph->face_of[f])].surface.kind = SURFACE_FREE;
    }
}

/* Sets each plane by all its facets and finds its deviation, and points a sphere's axis at the middle of its face. */
static void settle_faces(const facet_graph *graph) {
    facet *sums = NEW(graph->pool, facet, graph->faces.count);
    for (uint32_t f = 0; f < graph->regions.count; f++) {
        const facet *part = &graph->facets[f];
        facet *sum = &sums[graph->face_of[f]];
        *sum = (facet){along(sum->center, part->center, part->area), along(sum->normal, part->normal, part->area),
                       sum->area + part->area};
    }
    for (uint32_t i = 0; i < graph->faces.count; i++) {
        face *it = &graph->faces.at[i];
        it->area = sums[i].area;
        if (norm(sums[i].normal) <= NO_DIRECTION * it->area) {
            continue;
        }
        if (it->surface.kind == SURFACE_PLANE) {
            it->surface = (surface){
                .kind = SURFACE_PLANE, .origin = scale(sums[i].center, 1 / it->area), .axis = unit(sums[i].normal)};
        }
        if (it->surface.kind == SURFACE_SPHERE) {
            it->surface.axis = scale(unit(sums[i].normal), it->is_hollow ? -1 : 1);
        }
    }
    for (uint32_t f = 0; f < graph->regions.count; f++) {
        face *it = &graph->faces.at[graph->face_of[f]];
        if (it->surface.kind != SURFACE_PLANE) {
            continue;
        }
        FOR_MEMBERS (v, &graph->corners, f) {
            prefetch_corners(graph, v);
            it->deviation = greater(it->deviation, fabs(surface_distance(&it->surface, graph->shell->points[*v])));
        }
    }
}

uint32_t *segment_merge(facet_graph *graph) {
    drop_empty_faces(graph);
    add_flat_faces(graph);
    uint32_t count = graph->faces.count;
    merger m = {graph,
                group_by_label(graph->pool, graph->face_of, graph->regions.count, count),
                sets_create(graph->pool, count),
                {0}};
    uint32_t *tried_with = pool_indices(graph->pool, count);
    for (uint32_t index = 0; index < count; index++) {
        FOR_MEMBERS (f, &m.facets, index) {
            FOR_BORDERS (b, &graph->regions, *f) {
                uint32_t other = b->other == NONE ? index : graph->face_of[b->other];
                if (other > index && tried_with[other] != index) {
                    try_join(&m, index, other, b);
                }
                tried_with[other] = index;
            }
        }
    }
    if (!graph->shell->patch_of && count >= LEAST_FREE_FACETS) {
        join_free_form(&m);
    }
    graph->faces.count = 0;
    for (uint32_t index = 0; index < count; index++) {
        if (m.sets[index] == index) {
            graph->faces.at[graph->faces.count++] = graph->faces.at[index];
        }
    }
    sets_to_labels(m.sets, count);
    for (uint32_t f = 0; f < graph->regions.count; f++) {
        graph->face_of[f] = m.sets[graph->face_of[f]];
    }
    settle_faces(graph);
    return graph->face_of;
}
