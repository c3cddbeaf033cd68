/* Chooses where curved faces start. A seed must lie within one face, and four kinds are tried in turn: all
   that gentle edges hold together (a plain hole), a disc of like facets (a corner blend), a band of equal ones (a
   chamfer), and a chain of strips (a fillet between tangent planes). */
#include "recognize/segment/grow.h"

#define LIKE_AREA 5       /* ratio: the facets of one blend are of about one size */
#define LEAST_RULING 0.2  /* of a facet's longest edge: a shorter side is the end of a strip, and no ruling */
#define EQUAL_AREA 1.15   /* ratio: the triangles on the two rims of one band */
#define NEIGHBOUR_AREA 8  /* ratio: likewise, between the bands of a sphere or torus */
#define RICHER_AREA 1.3   /* how much more a richer surface must cover, to replace a simpler one */
#define STRIP_COSINE 0.68 /* between the rulings of a flat cone with eight sides */

#define GENTLE_COSINE 0.64 /* 50 degrees: an octagon's sides and noise */
enum { NEXT_DOOR = 4, FAILURES_TO_DOUBLE = 16, MOST_DOUBLINGS = 9, LEAST_SUCCESS = 8 };
enum { LEAST_DISC = 6, BAND_SEED = 10, LEAST_AREA = 4, LARGE_AREA = 4000, HUGE_AREA = 30000 };

typedef struct {
    facet_graph *graph;
    grower grower;
    region best, rival;
    index_array seed;
    uint32_t *mark, stamp;
    uint32_t *area_size;  /* for each facet, how many are in its smooth area */
    uint8_t *tried;       /* for each facet, the last pass that it failed in */
    uint8_t skipped_pass; /* while not 0, facets that failed in this pass count as taken */
    uint32_t failures;    /* in a row, on large areas */
} seeder;

/* A facet with many neighbours is a flat face, which a seed must stay off. Growth may still take it. */
static bool is_free(const seeder *s, uint32_t f) {
    const uint32_t *first = s->graph->regions.first_border;
    return f != NONE && s->mark[f] != s->stamp && s->graph->face_of[f] == NONE &&
           !(s->skipped_pass && s->tried[f] == s->skipped_pass) && first[f + 1] - first[f] <= MOST_FACET_BORDERS;
}

static bool leads_on(const seeder *s, uint32_t f, const border *b) {
    return is_free(s, b->other) && dot(s->graph->facets[f].normal, s->graph->facets[b->other].normal) > GENTLE_COSINE;
}

static void add_to_seed(seeder *s, uint32_t f) {
    s->mark[f] = s->stamp;
    PUSH(s->graph->pool, s->seed, f);
}

static bool start_seed(seeder *s, uint32_t f) {
    s->stamp++;
    s->seed.count = 0;
    if (is_free(s, f)) {
        add_to_seed(s, f);
    }
    return s->seed.count > 0;
}

/* Adds the neighbours of the seed's first `reach` facets, while their areas are within `ratio` of the first. */
static void widen_seed(seeder *s, uint32_t reach, uint32_t most, double ratio) {
    double area = s->graph->facets[s->seed.at[0]].area;
    for (uint32_t i = 0; i < s->seed.count && i < reach; i++) {
        uint32_t f = s->seed.at[i];
        FOR_BORDERS (b, &s->graph->regions, f) {
            if (s->seed.count >= most || !leads_on(s, f, b)) {
                continue;
            }
            double other = s->graph->facets[b->other].area;
            if (!(other > ratio * area || area > ratio * other)) {
                add_to_seed(s, b->other);
            }
        }
    }
}

/* A band of a sphere is a cone, and a sector of a cone nearly a cylinder. If a richer surface also takes in the
   neighbours, it is the true one. */
static void try_richer(seeder *s) {
    s->stamp++;
    s->seed.count = 0;
    for (uint32_t i = 0; i < s->best.members.count; i++) {
        add_to_seed(s, s->best.members.at[i]);
    }
    widen_seed(s, s->best.members.count, NONE, NEIGHBOUR_AREA);
    if (s->seed.count < 2 * s->best.members.count) { /* a sector of a narrow band has few neighbours */
        widen_seed(s, NONE, 2 * s->best.members.count, NEIGHBOUR_AREA);
    }
    if (2 * s->seed.count < 3 * s->best.members.count) {
        return;
    }
    for (surface_kind kind = s->best.surface.kind + 1; kind < SURFACE_FREE; kind++) {
        if (grow_region(&s->grower, &s->seed, kind > s->best.surface.kind + 1, kind, &s->rival) &&
            s->rival.area > RICHER_AREA * s->best.area) {
            region former = s->best;
            s->best = s->rival;
            s->rival = former;
            return;
        }
    }
}

static bool try_seed(seeder *s, surface_kind last_kind) {
    facet_graph *graph = s->graph;
    for (surface_kind kind = SURFACE_CYLINDER; kind <= last_kind && s->seed.count >= 3; kind++) {
        if (!grow_region(&s->grower, &s->seed, kind > SURFACE_CYLINDER, kind, &s->best)) {
            continue;
        }
        try_richer(s);
        s->failures = s->best.members.count > LEAST_SUCCESS ? 0 : s->failures;
        for (uint32_t i = 0; i < s->best.members.count; i++) {
            graph->face_of[s->best.members.at[i]] = graph->faces.count;
        }
        PUSH(graph->pool, graph->faces, (face){.surface = s->best.surface, .is_hollow = s->best.is_hollow});
        return true;
    }
    return false;
}

/* A seed from next door would be much the same. On a large free-form area nearly every seed fails, so there each
   failure in a row writes off twice as many facets, and a success starts afresh. */
static void give_up(seeder *s, uint8_t pass) {
    uint32_t count = pass == 1 ? NEXT_DOOR : 1;
    if (s->area_size[s->seed.at[0]] > LARGE_AREA) {
        s->failures += s->failures < FAILURES_TO_DOUBLE * MOST_DOUBLINGS;
        count = (uint32_t)NEXT_DOOR << s->failures / FAILURES_TO_DOUBLE;
        s->skipped_pass = pass;
        widen_seed(s, NONE, count, INFINITY);
        s->skipped_pass = 0;
        count = s->seed.count;
    }
    for (uint32_t i = 0; i < count && i < s->seed.count; i++) {
        s->tried[s->seed.at[i]] = pass;
    }
}

static bool try_disc(seeder *s) {
    uint32_t size = (uint32_t)clamp(sqrt(s->area_size[s->seed.at[0]]) / 4, 13, 64);
    widen_seed(s, NONE, size, LIKE_AREA);
    return s->seed.count >= LEAST_DISC && try_seed(s, SURFACE_TORUS);
}

/* A mesher divides a narrow band into equal triangles, too broad for a chain to follow. */
static bool try_band(seeder *s) {
    start_seed(s, s->seed.at[0]);
    widen_seed(s, NONE, BAND_SEED, EQUAL_AREA);
    return s->seed.count >= BAND_SEED && try_seed(s, SURFACE_CONE);
}

/* Leaves each facet by the edge that is most nearly parallel to the one it was entered by. */
static void extend_chain(seeder *s, const border *entry, uint32_t most) {
    while (entry && s->seed.count < most) {
        uint32_t f = entry->other;
        vec3 direction = unit(edge_vector(s->graph->shell, entry->edge));
        double best = STRIP_COSINE;
        add_to_seed(s, f);
        entry = NULL;
        FOR_BORDERS (b, &s->graph->regions, f) {
            double parallel = leads_on(s, f, b) ? fabs(dot(direction, unit(edge_vector(s->graph->shell, b->edge)))) : 0;
            entry = parallel > best ? b : entry;
            best = greater(best, parallel);
        }
    }
}

static bool try_chains(seeder *s) {
    uint32_t f = s->seed.at[0];
    bool is_large = s->area_size[f] > LARGE_AREA;
    double longest = 0;
    FOR_BORDERS (b, &s->graph->regions, f)
        longest = greater(longest, edge_length(s->graph->shell, b->edge));
    FOR_BORDERS (b, &s->graph->regions, f) {
        start_seed(s, f);
        if (!leads_on(s, f, b) || edge_length(s->graph->shell, b->edge) < LEAST_RULING * longest) {
            continue;
        }
        extend_chain(s, b, 8);
        for (uint32_t length = s->seed.count; length >= 3 && !(is_large && length < 4);
             length = length > 5 ? 5 : length - 1) {
            uint32_t full = s->seed.count;
            s->seed.count = length;
            if (try_seed(s, SURFACE_CONE)) {
                return true;
            }
            s->seed.count = full;
        }
    }
    return false;
}

/* An area that failed as a whole may be one face once its neighbours have been taken. */
static void try_whole_areas(seeder *s, const uint32_t *order, uint32_t count) {
    uint32_t first_stamp = s->stamp + 1;
    for (uint32_t n = 0; n < count; n++) {
        uint32_t f = order ? order[n] : n;
        uint32_t former_size = s->area_size[f];
        if (s->mark[f] >= first_stamp || !start_seed(s, f)) {
            continue;
        }
        widen_seed(s, NONE, NONE, INFINITY);
        for (uint32_t i = 0; i < s->seed.count; i++) {
            s->area_size[s->seed.at[i]] = s->seed.count;
        }
        if (s->seed.count != former_size) {
            try_seed(s, SURFACE_TORUS);
        }
    }
}

/* The facets that are left, in an order that depends on their shape alone, and each one's borders likewise: so a part
   gives the same faces in any pose and triangle order. Of equal facets, the further from the middle goes first. */
static index_array order_free_facets(seeder *s) {
    facet_graph *graph = s->graph;
    vec3 middle = ZERO3;
    for (uint32_t f = 0; f < graph->regions.count; f++) {
        middle = along(middle, graph->facets[f].center, graph->facets[f].area / graph->shell->area);
    }
    double *keys = pool_resize(graph->pool, NULL, graph->regions.count, sizeof *keys);
    ranked_array order = {0};
    for (uint32_t f = 0; f < graph->regions.count; f++) {
        keys[f] = -graph->facets[f].area * (1 + distance(graph->facets[f].center, middle) / graph->shell->diagonal);
        if (graph->face_of[f] == NONE && s->area_size[f] >= LEAST_AREA) {
            PUSH(graph->pool, order, (ranked){s->area_size[f] > HUGE_AREA ? 0 : keys[f], f});
        }
    }
    sort_ranked(order.at, order.count);
    index_array facets = {0};
    for (uint32_t i = 0; i < order.count; i++) {
        PUSH(graph->pool, facets, order.at[i].index);
        border *borders = graph->regions.borders.at + graph->regions.first_border[order.at[i].index];
        uint32_t count =
            graph->regions.first_border[order.at[i].index + 1] - graph->regions.first_border[order.at[i].index];
        for (uint32_t k = 1; k < count && order.at[i].key < 0; k++) {
            border moved = borders[k];
            uint32_t at = k;
            for (; at > 0 && moved.other != NONE &&
                   (borders[at - 1].other == NONE || keys[borders[at - 1].other] > keys[moved.other]);
                 at--) {
                borders[at] = borders[at - 1];
            }
            borders[at] = moved;
        }
    }
    pool_free(keys);
    pool_free(order.at);
    return facets;
}

void segment_find_curved(facet_graph *graph) {
    uint32_t count = graph->regions.count;
    if (count < 3) {
        return;
    }
    seeder s = {.graph = graph, .grower = grower_create(graph), .mark = NEW(graph->pool, uint32_t, count)};
    s.area_size = NEW(graph->pool, uint32_t, count);
    s.tried = NEW(graph->pool, uint8_t, count);
    try_whole_areas(&s, NULL, count);
    bool has_free = false;
    for (uint32_t f = 0; f < count && !has_free; f++) {
        has_free = graph->face_of[f] == NONE && s.area_size[f] >= LEAST_AREA;
    }
    index_array order = has_free ? order_free_facets(&s) : (index_array){0};
    for (uint8_t pass = 1; pass <= 2; pass++) {
        uint32_t known = graph->faces.count;
        for (uint32_t i = 0; i < order.count; i++) {
            uint32_t f = order.at[i];
            if (s.area_size[f] < LEAST_AREA || s.tried[f] == pass || !start_seed(&s, f)) {
                continue;
            }
            if (!(pass == 1 ? try_disc(&s) : try_band(&s) || try_chains(&s))) {
                give_up(&s, pass);
            }
        }
        if (graph->faces.count > known) {
            try_whole_areas(&s, order.at, order.count);
        }
    }
}
