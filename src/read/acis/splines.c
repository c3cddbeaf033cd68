/* A net follows the word `nubs`, or `nurbs` when it has weights. Nets within inner braces are those of other things,
   such as a sweep's profile. */
#include "read/acis/splines.h"

enum {
    CURVE_NET_WITHIN = 6, /* tokens of the brace; a later net is a curve in some surface's parameters */
    SURFACE_CHOICES = 4   /* two closures and two singularities */
};

static bool read_numbers(cursor *c, double *numbers, uint32_t count) {
    for (uint32_t i = 0; i < count; i++, c->at++) {
        const token *t = c->at < c->end ? &c->file->tokens.at[c->at] : NULL;
        if (!t || t->kind != TOKEN_NUMBER || !(fabs(t->value) <= LARGEST_COORDINATE)) {
            return false;
        }
        numbers[i] = t->value;
    }
    return true;
}

static bool read_count(cursor *c, uint32_t most, uint32_t *count) {
    double number = 0;
    bool is_count = read_numbers(c, &number, 1) && number >= 1 && number <= most && number == floor(number);
    *count = is_count ? (uint32_t)number : 0;
    return is_count;
}

/* Knots with their multiplicities, of which the two at the ends are one short. */
static bool read_knots(cursor *c, uint32_t distinct, knot_vector *out) {
    real_array knots = {0};
    for (uint32_t i = 0; i < distinct; i++) {
        double knot = 0;
        uint32_t multiplicity = 0;
        if (!read_numbers(c, &knot, 1) || !read_count(c, out->degree + 1, &multiplicity)) {
            return false;
        }
        multiplicity += (i == 0 || i + 1 == distinct) && multiplicity <= out->degree;
        for (uint32_t k = 0; k < multiplicity; k++) {
            PUSH(c->file->pool, knots, knot);
        }
    }
    out->knots = knots.at;
    out->count = knots.count > out->degree ? knots.count - out->degree - 1 : 0;
    return nurbs_knots_are_sound(out);
}

static bool read_points(cursor *c, bool is_rational, nurbs *out) {
    if ((double)out->u.count * greater(1, out->v.count) > c->end - c->at) {
        return false;
    }
    uint32_t count = nurbs_point_count(out);
    double *weights = is_rational ? NEW(c->file->pool, double, count) : NULL;
    out->points = NEW(c->file->pool, vec3, count);
    out->weights = weights;
    for (uint32_t i = 0; i < count; i++) {
        double numbers[3];
        if (!read_numbers(c, numbers, 3) || (is_rational && !read_numbers(c, &weights[i], 1))) {
            return false;
        }
        out->points[i] = (vec3){numbers[0], numbers[1], numbers[2]};
    }
    return true;
}

/* The degrees; of a rational surface, which way it is so; closures and singularities; the counts of knots; those. */
static bool read_net(cursor c, bool is_rational, bool is_surface, nurbs *out) {
    uint32_t distinct[2] = {0};
    *out = (nurbs){0};
    if (!read_count(&c, MOST_DEGREE, &out->u.degree) || (is_surface && !read_count(&c, MOST_DEGREE, &out->v.degree))) {
        return false;
    }
    c.at += is_surface ? (uint32_t)SURFACE_CHOICES + is_rational : 1;
    return read_count(&c, NONE, &distinct[0]) && (!is_surface || read_count(&c, NONE, &distinct[1])) &&
           read_knots(&c, distinct[0], &out->u) && (!is_surface || read_knots(&c, distinct[1], &out->v)) &&
           read_points(&c, is_rational, out);
}

/* A surface's own net comes after those of what defines it. */
static const nurbs *find_net(acis_file *file, uint32_t first, uint32_t end, bool is_surface) {
    const nurbs *found = NULL;
    uint32_t depth = 1;
    for (uint32_t at = first; at < end && depth > 0; at++) {
        const token *t = &file->tokens.at[at];
        if (!is_surface && (found || at >= first + CURVE_NET_WITHIN)) {
            break;
        }
        depth += t->kind == TOKEN_OPEN;
        depth -= t->kind == TOKEN_CLOSE;
        bool is_rational = acis_is_word(t, "nurbs");
        nurbs net;
        if (depth == 1 && (is_rational || acis_is_word(t, "nubs")) &&
            read_net((cursor){file, NONE, at + 1, end}, is_rational, is_surface, &net)) {
            found = pool_copy(file->pool, &net, 1, sizeof net);
        }
    }
    return found;
}

/* The subtype whose first token this is, or the one that `ref` names there. */
static acis_subtype *subtype_at(const cursor *c, uint32_t at) {
    const acis_file *file = c->file;
    const token *tokens = file->tokens.at;
    if (at + 1 < c->end && acis_is_word(&tokens[at], "ref") && tokens[at + 1].kind == TOKEN_NUMBER) {
        double index = tokens[at + 1].value;
        return index >= 0 && index < file->subtypes.count ? &file->subtypes.at[(uint32_t)index] : NULL;
    }
    uint32_t low = 0;
    for (uint32_t high = file->subtypes.count; high - low > 1;) {
        uint32_t middle = (low + high) / 2;
        *(file->subtypes.at[middle].first <= at ? &low : &high) = middle;
    }
    return low < file->subtypes.count && file->subtypes.at[low].first == at ? &file->subtypes.at[low] : NULL;
}

const nurbs *acis_read_spline(const cursor *c, bool is_surface) {
    acis_subtype *subtype = subtype_at(c, c->at + 1);
    if (subtype && !subtype->is_read) {
        subtype->net = find_net(c->file, subtype->first, c->file->records.at[subtype->record].end, is_surface);
        subtype->is_read = true;
    }
    return subtype && subtype->net && (subtype->net->v.count > 0) == is_surface ? subtype->net : NULL;
}
