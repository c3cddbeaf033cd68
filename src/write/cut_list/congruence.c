/* Three landmarks of one part fix a frame. Each three of the other that lie alike fix another, and the parts are equal
   when in those frames every landmark has its like: the alignment method of Huttenlocher and Ullman (1987). */
#include "write/cut_list/congruence.h"

#include "base/linear.h"
#include "base/order.h"
#include "model/tolerances.h"
#include "write/cut_list/flat_marks.h"

enum { MOST_FRAMES = 20000 }; /* tried for one pair of parts; a ring of holes needs two for each hole at most */

/* A report from version 1.0 has no signature. Its features and its box or bar stand in. */
static void mark_features(pool *owner, const shape *s, landmark_array *marks) {
    double slack = CLEAR_OF_NOISE * s->uncertainty + 1e-6 * s->size.x;
    bool is_round = s->stock.kind == SHAPE_CYLINDER;
    const affine *frame = is_round ? &s->stock.frame : &s->frame;
    vec3 half = is_round ? (vec3){0, 0, s->stock.size.z / 2} : scale(s->size, 0.5);
    for (int i = 0; i < 8 && s->features.count; i++) {
        vec3 corner = {i & 1 ? half.x : -half.x, i & 2 ? half.y : -half.y, i & 4 ? half.z : -half.z};
        PUSH(owner, *marks, (landmark){map_point(frame, corner), 0, slack});
    }
    for (uint32_t i = 0; i < s->features.count; i++) {
        const feature *f = &s->features.at[i];
        double tag = f->sizes[SIZE_DIAMETER] + f->sizes[SIZE_WIDTH] + f->sizes[SIZE_LENGTH];
        for (int end = -1; end <= 1; end += 2) {
            double mouth = end > 0 && f->sections.count ? f->sections.at[0].diameter - f->sizes[SIZE_DIAMETER] : 0;
            double run = f->profile.count ? f->run : f->sizes[SIZE_DEPTH] + f->sizes[SIZE_HEIGHT];
            PUSH(owner, *marks, (landmark){along(f->frame.origin, f->frame.z, end * run / 2), tag + mouth, slack});
        }
    }
}

static void measure_spread(landmark_set *set) {
    matrix3 moments = {0};
    double squares = 0;
    for (const landmark *it = set->marks; it < set->marks + set->count; it++) {
        matrix3_add_outer(&moments, it->point, scale(it->point, 1.0 / set->count));
        squares += square(it->slack) / set->count;
    }
    vec3 variances;
    eigen_frame(moments, &variances);
    set->spread = sqrt(greater(0, variances.x));
    set->rms_slack = sqrt(squares);
}

landmark_set landmark_set_of(pool *owner, const shape *s) {
    landmark_array marks = {0};
    if (shape_is_flat_part(s)) {
        flat_marks_add(owner, s, &marks);
    } else if (!s->signature || !landmarks_from_text(owner, s->signature, s->size.x, &marks)) {
        mark_features(owner, s, &marks);
    }
    landmark_set set = {
        .marks = NEW(owner, landmark, marks.count), .reach = NEW(owner, double, marks.count), .count = marks.count};
    vec3 middle = ZERO3;
    for (uint32_t i = 0; i < marks.count; i++) {
        middle = along(middle, marks.at[i].point, 1.0 / marks.count);
        set.mean_slack += marks.at[i].slack / marks.count;
        set.mean_tag += fabs(marks.at[i].tag) / marks.count;
        set.most_slack = greater(set.most_slack, marks.at[i].slack);
    }
    ranked *order = NEW(owner, ranked, marks.count);
    for (uint32_t i = 0; i < marks.count; i++) {
        order[i] = (ranked){distance(marks.at[i].point, middle), i};
    }
    sort_ranked(order, marks.count);
    for (uint32_t i = 0; i < marks.count; i++) {
        set.marks[i] = marks.at[order[i].index];
        set.marks[i].point = sub(set.marks[i].point, middle);
        set.reach[i] = order[i].key;
        set.mean_reach += order[i].key / marks.count;
    }
    if (set.count) {
        measure_spread(&set);
    }
    pool_free(order);
    pool_free(marks.at);
    return set;
}

typedef struct {
    const landmark_set *a, *b;
    double window; /* how far a landmark's reach may differ from that of its like */
    const landmark *anchors[3], *likes[3];
    double sense; /* -1 for a mirror image */
    uint32_t frames_left;
} comparison;

/* From the middle, from the first anchor, or from the line through two. */
static double lever_of(const landmark *const *anchors, int count, vec3 p) {
    vec3 offset = count ? sub(p, anchors[0]->point) : p;
    return norm(count == 2 ? reject(offset, unit(sub(anchors[1]->point, anchors[0]->point))) : offset);
}

/* Each is the one that pins the frame best: far out, and sure of its place. */
static void choose_anchors(comparison *c) {
    double slack = 0;
    for (int k = 0; k < 3; k++) {
        double best = -1;
        c->anchors[k] = c->a->marks;
        for (const landmark *it = c->a->marks; it < c->a->marks + c->a->count; it++) {
            double merit = lever_of(c->anchors, k, it->point) / (it->slack + slack + 1e-300);
            c->anchors[k] = merit > best ? it : c->anchors[k];
            best = greater(best, merit);
        }
        slack += c->anchors[k]->slack;
    }
}

static uint32_t first_from(const landmark_set *set, double reach) {
    uint32_t low = 0;
    for (uint32_t high = set->count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        low = set->reach[middle] < reach ? middle + 1 : low;
        high = set->reach[middle] < reach ? high : middle;
    }
    return low;
}

static affine frame_of_three(const landmark *const *marks) {
    return frame_from(marks[0]->point, sub(marks[1]->point, marks[0]->point), sub(marks[2]->point, marks[0]->point));
}

/* The anchors' own slack moves and turns the frame, and so each point by its leverage. */
static bool all_have_likes(const comparison *c) {
    affine own = frame_of_three(c->anchors);
    affine other = frame_of_three(c->likes);
    other.y = scale(other.y, c->sense);
    double drift[3];
    for (int k = 0; k < 3; k++) {
        drift[k] = (k ? drift[k - 1] : 0) + greater(c->anchors[k]->slack, c->likes[k]->slack);
    }
    for (uint32_t i = 0; i < c->a->count; i++) {
        const landmark *it = &c->a->marks[i];
        vec3 p = map_point(&other, point_in(&own, it->point));
        double slack = drift[0];
        for (int k = 1; k < 3; k++) {
            slack += drift[k] * lever_of(c->anchors, k, it->point) /
                     greater(lever_of(c->anchors, k, c->anchors[k]->point), drift[k] / 2);
        }
        bool is_found = false;
        for (uint32_t j = first_from(c->b, c->a->reach[i] - c->window);
             j < c->b->count && !is_found && c->b->reach[j] <= c->a->reach[i] + c->window; j++) {
            double own_slack = greater(it->slack, c->b->marks[j].slack);
            is_found = fabs(c->b->marks[j].tag - it->tag) <= own_slack &&
                       distance(c->b->marks[j].point, p) <= own_slack + slack;
        }
        if (!is_found) {
            return false;
        }
    }
    return true;
}

static bool lies_alike(const comparison *c, int k) {
    double slack = greater(c->anchors[k]->slack, c->likes[k]->slack);
    bool is_alike = fabs(c->anchors[k]->tag - c->likes[k]->tag) <= slack;
    for (int i = 0; i < k && is_alike; i++) {
        is_alike = fabs(distance(c->anchors[k]->point, c->anchors[i]->point) -
                        distance(c->likes[k]->point, c->likes[i]->point)) <=
                   slack + greater(c->anchors[i]->slack, c->likes[i]->slack);
    }
    return is_alike;
}

static bool find_likes(comparison *c, int k) {
    if (k == 3) {
        c->frames_left--;
        return all_have_likes(c);
    }
    double reach = norm(c->anchors[k]->point);
    for (uint32_t j = first_from(c->b, reach - c->window);
         j < c->b->count && c->b->reach[j] <= reach + c->window && c->frames_left; j++) {
        c->likes[k] = &c->b->marks[j];
        if (lies_alike(c, k) && find_likes(c, k + 1)) {
            return true;
        }
    }
    return false;
}

bool landmark_sets_match(const landmark_set *a, const landmark_set *b, bool is_mirrored) {
    if (a->count != b->count || a->count == 0) {
        return a->count == b->count && !is_mirrored;
    }
    comparison c = {.a = a,
                    .b = b,
                    .window = greater(a->most_slack, b->most_slack) + greater(a->mean_slack, b->mean_slack),
                    .sense = is_mirrored ? -1 : 1,
                    .frames_left = MOST_FRAMES};
    for (uint32_t i = 0; i < a->count; i++) {
        if (!(fabs(a->reach[i] - b->reach[i]) <= c.window)) {
            return false;
        }
    }
    choose_anchors(&c);
    return find_likes(&c, 0);
}
