/* The steps of feature recognition. Those that claim the most go first, so that each later one sees only what is left.
 */
#include "recognize/features/features.h"

#include "base/text.h"
#include "recognize/features/part.h"

#define MOSTLY_EXPLAINED \
    0.75 /* of the faces: then the box round a part is its stock, however few of its sides are left */
#define SCAN_SHARE \
    0.5 /* of the area in facets, free-form faces and single triangles: no cut can be told from its dents */
enum { LEAST_SCANNED = 500 }; /* triangles */

/* An open sheet has no inside to cut from, but a scanned or patched solid may have a few gaps. */
static bool has_inside(const shell *s) {
    double open_length = 0;
    for (uint32_t e = 0; e < 3 * s->triangle_count && !s->is_closed; e++) {
        open_length += s->twin[e] == NONE ? norm(edge_vector(s, e)) : 0;
    }
    return open_length <= s->diagonal;
}

static bool is_scan(const face_graph *graph) {
    double area = 0;
    for (uint32_t f = 0; f < graph->count; f++) {
        const face *it = &graph->faces[f];
        area += face_is_unsure(it) || group_size(&graph->regions.triangles, f) == 1 ? it->area : 0;
    }
    return graph->shell->triangle_count >= LEAST_SCANNED && area > SCAN_SHARE * graph->shell->area;
}

static uint32_t count_unclaimed(const part *p) {
    uint32_t count = 0;
    for (uint32_t f = 0; f < p->graph->count; f++) {
        count += is_unclaimed(p, f);
    }
    return count;
}

/* Cuts may run past bosses, and past the blends that are added to them afterwards. */
static void mark_passable(part *p) {
    for (uint32_t f = 0; f < p->graph->count; f++) {
        p->is_boss[f] = p->feature_of[f] != NONE && equal(p->features.at[p->feature_of[f]].pattern, ROUND_BOSS);
        p->is_passable[f] = p->is_boss[f] || (p->breaks[f].is_there && p->breaks[f].is_concave);
    }
}

/* A bar's blank is needed only for faces that its stock and features do not explain. */
static void use_spare_faces(part *p) {
    bool needs_blank = false;
    for (uint32_t f = 0; f < p->graph->count; f++) {
        bool is_spare = p->use[f] == USE_SPARE && is_unclaimed(p, f);
        needs_blank |= is_spare || p->use[f] == USE_FORM;
        p->is_stock[f] |= is_spare;
    }
    p->blank.count = needs_blank || p->stock.kind == SHAPE_OTHER ? p->blank.count : 0;
}

static void find_all_cuts(part *p, const catalogue *patterns, const form *made) {
    p->breaks = breaks_survey(p->pool, p->graph);
    mark_passable(p);
    features_find_chains(p, true);
    features_find_cuts(p, patterns);
    features_find_floors(p, true);
    features_find_through(p, THROUGH_PASSAGE);
    features_find_through(p, THROUGH_NOTCH_IN_FACE);
    use_spare_faces(p);
    features_find_outline(p, made);
    features_find_floors(p, false);
    features_find_through(p, THROUGH_ANY_NOTCH);
    features_find_chains(p, false);
    features_add_break_sweeps(p);
}

static void drop_taken_back(part *p) {
    uint32_t *number = pool_indices(p->pool, p->features.count);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < p->features.count; i++) {
        if (p->features.at[i].pattern) {
            number[i] = kept;
            p->features.at[kept++] = p->features.at[i];
        }
    }
    p->features.count = kept;
    for (uint32_t f = 0; f < p->graph->count; f++) {
        p->feature_of[f] = p->feature_of[f] == NONE ? NONE : number[p->feature_of[f]];
    }
}

static void find_on_solid(part *p, const catalogue *patterns, double k_factor, shape *out) {
    p->axes = frame_of_faces(p->pool, p->graph);
    p->milling_axis = p->axes.frame.z;
    p->rays = (ray_caster){.pool = p->pool, .graph = p->graph, .frame = p->axes.frame};
    form_finder made = {.pool = p->pool, .graph = p->graph, .axes = p->axes, .rays = &p->rays, .k_factor = k_factor};
    form_find(&made);
    p->use = made.use;
    p->blank = made.blank;
    out->form = made.form;
    features_find_bosses(p);
    features_find_stock(p);
    features_find_groups(p);
    features_find_holes(p);
    bool has_blends = false;
    for (uint32_t i = 0; i < p->features.count; i++) {
        has_blends |= p->features.at[i].blend_count > 0;
    }
    if ((count_unclaimed(p) > 0 || has_blends) && !is_scan(p->graph)) {
        find_all_cuts(p, patterns, &made.form);
        drop_taken_back(p);
        features_find_leads(p);
    } else {
        p->breaks = NEW(p->pool, edge_break, p->graph->count);
        mark_passable(p);
        use_spare_faces(p);
    }
    if (p->stock.kind == SHAPE_OTHER && made.form.kind == FORM_NONE &&
        count_unclaimed(p) <= (1 - MOSTLY_EXPLAINED) * p->graph->count) {
        p->stock.kind = SHAPE_BOX;
    }
    features_stock_tall_bosses(p);
}

const uint32_t *features_find(pool *owner, const face_graph *graph, const catalogue *patterns, double k_factor,
                              shape *out) {
    part p = {
        .pool = owner, .graph = graph, .feature_of = pool_indices(owner, graph->count), .stock.kind = SHAPE_OTHER};
    p.is_stock = NEW(owner, uint8_t, graph->count);
    p.is_boss = NEW(owner, uint8_t, graph->count);
    p.is_on_boss = NEW(owner, uint8_t, graph->count);
    p.is_passable = NEW(owner, uint8_t, graph->count);
    p.use = NEW(owner, uint8_t, graph->count);
    if (has_inside(graph->shell)) {
        find_on_solid(&p, patterns, k_factor, out);
    }
    out->features = p.features;
    out->stock = p.stock;
    out->blank = p.blank;
    out->unexplained_faces = count_unclaimed(&p);
    for (uint32_t f = 0; f < graph->count; f++) {
        p.feature_of[f] = p.feature_of[f] == NONE && !is_unclaimed(&p, f) ? FACE_OF_STOCK : p.feature_of[f];
    }
    return p.feature_of;
}
