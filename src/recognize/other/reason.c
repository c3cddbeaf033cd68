/* Says in a draughtsman's words why a body is no primitive. The first explanation that applies is given. */
#include "recognize/other/other.h"

#include "base/linear.h"
#include "base/number.h"
#include "base/text.h"
#include "recognize/segment/fit.h"

#define LIKE_ROUND 0.2   /* of a sphere's or a tube's radius: what is further out does not look like one */
#define LIKE_VOLUME 0.25 /* and nor does what holds this much more or less; a coarse mesh holds a fifth less */
#define MAIN_FACE 0.25   /* of the area: a curved face that gives the body its look */

typedef struct {
    body *body;
    const face_graph *graph;
    const shape *shape;
    text words;
    uint32_t of_kind[SURFACE_FREE + 1];
    const face *largest_curved;
} reason_facts;

static bool say(reason_facts *b, const char *words) {
    text_add(&b->words, words);
    return true;
}

static bool say_number(reason_facts *b, const char *before, double value, const char *after) {
    text_add(&b->words, before);
    text_real(&b->words, tidy(value, REASON_FRACTION * fabs(value)));
    return say(b, after);
}

static bool unread_faces(reason_facts *b) {
    uint32_t count = 0;
    for (uint32_t f = 0; f < b->graph->count; f++) {
        count += b->graph->faces[f].is_stand_in;
    }
    if (count) {
        text_format(&b->words, "has %u spline face%s; the size is that of its edges and other faces", count,
                    plural(count));
    }
    return count > 0;
}

static bool flat_sheet(reason_facts *b) {
    return b->shape->is_flat && say(b, "flat sheet");
}

static bool cavities(reason_facts *b) {
    uint32_t count = b->body->shell->cavity_count;
    if (count) {
        text_format(&b->words, "hollow, with %u sealed %s", count, count == 1 ? "cavity" : "cavities");
    }
    return count > 0;
}

static bool bent_box(reason_facts *b) {
    if (body_corners(b->body) != 8 || b->body->shell->genus) {
        return false;
    }
    if (!b->body->shell->is_closed && b->graph->count < 5) {
        return say(b, "open sheet: a box with more than one face missing");
    }
    if (b->graph->count > 6) {
        return say(b, "like a box, but a corner is out of place and warps its faces");
    }
    double skew = 0;
    uint32_t parallel = 0;
    for (uint32_t f = 0; f < b->graph->count; f++) {
        vec3 normal = b->graph->faces[f].surface.axis;
        FOR_BORDERS (edge, &b->graph->regions, f) {
            if (edge->other != NONE) {
                skew = greater(skew, fabs(angle_between(normal, b->graph->faces[edge->other].surface.axis) - PI / 2));
            }
        }
        for (uint32_t other = 0; other < f; other++) {
            parallel += face_is_coaxial(b->graph, other, ZERO3, normal);
        }
    }
    if (skew < NOISE_ANGLE) {
        return say(b, "like a box, but its faces have gaps or overlaps");
    }
    return say_number(b, parallel == 3 ? "a box sheared by " : "a tapered box, with faces up to ", skew / DEGREE,
                      parallel == 3 ? " degrees" : " degrees out of square");
}

static bool form_and_features(reason_facts *b) {
    const shape *s = b->shape;
    if (s->form.kind != FORM_NONE && s->features.count) {
        text_format(&b->words, AFTER_FORM "%u feature%s", s->features.count, plural(s->features.count));
    }
    if (s->form.kind != FORM_NONE && s->unexplained_faces) {
        text_format(&b->words, "%s%u other face%s", s->features.count ? " and " : AFTER_FORM, s->unexplained_faces,
                    plural(s->unexplained_faces));
    }
    return s->form.kind != FORM_NONE;
}

static bool features(reason_facts *b) {
    const shape *s = b->shape;
    if (s->features.count == 0 || (s->unexplained_faces && s->sweep.kind == SWEEP_REVOLUTION)) {
        return false;
    }
    const char *blank = s->unexplained_faces              ? "a part"
                        : s->blank.count                  ? "a shaped part"
                        : s->stock.kind == SHAPE_BOX      ? "a block"
                        : s->stock.kind == SHAPE_CYLINDER ? "a round bar"
                                                          : "a part";
    text_format(&b->words, "%s with %u feature%s", blank, s->features.count, plural(s->features.count));
    if (s->unexplained_faces) {
        text_format(&b->words, " and %u other face%s", s->unexplained_faces, plural(s->unexplained_faces));
    }
    return true;
}

static bool one_curved_face(reason_facts *b) {
    static const char *const names[] = {[SURFACE_CYLINDER] = "cylinder",
                                        [SURFACE_CONE] = "cone",
                                        [SURFACE_SPHERE] = "sphere",
                                        [SURFACE_TORUS] = "torus"};
    const face *f = b->largest_curved;
    if (!f || f->area < MAIN_FACE * b->body->shell->area || b->graph->count - b->of_kind[SURFACE_PLANE] > 1) {
        return false;
    }
    const char *name = names[f->surface.kind];
    if (b->of_kind[SURFACE_PLANE] > 3) {
        text_format(&b->words, "a %s with dents or flats", name);
    } else if (f->surface.kind == SURFACE_TORUS && f->arc < TURN) {
        say_number(b, "a bend: ", f->arc / DEGREE, " degrees of a torus");
    } else if (f->arc < TURN && is_ruled(&f->surface)) {
        say_number(b, "only ", f->arc / DEGREE,
                   f->surface.kind == SURFACE_CONE ? " degrees of a cone" : " degrees of a cylinder");
    } else if (is_ruled(&f->surface)) {
        text_format(&b->words, "a %s whose ends are not both flat and square to its axis", name);
    } else {
        text_format(&b->words, "only part of a %s", name);
    }
    return true;
}

static bool swept_profile(reason_facts *b) {
    const sweep *s = &b->shape->sweep;
    if (s->kind == SWEEP_REVOLUTION) {
        text_format(&b->words, "a turned profile of %u faces", b->graph->count);
    }
    if (s->kind == SWEEP_EXTRUSION) {
        say(b, b->of_kind[SURFACE_FREE] ? "an extruded free-form outline"
                                        : "an extruded outline that is no rectangle, circle or regular polygon");
    }
    return s->kind != SWEEP_NONE;
}

static bool near_round(reason_facts *b) {
    const shell *s = b->body->shell;
    if (!s->is_closed || s->genus > 1 || b->of_kind[SURFACE_PLANE] + b->of_kind[SURFACE_FREE] == 0 ||
        s->point_count < 50) {
        return false;
    }
    affine frame = principal_frame(s->points, s->point_count);
    surface nearest = s->genus ? fit_estimate_torus(frame.origin, frame.z, s->points, s->point_count)
                               : fit_estimate_sphere(s->points, s->point_count);
    double off = surface_worst_distance(&nearest, s->points, s->point_count);
    double radius = s->genus ? nearest.minor : nearest.radius;
    double volume = s->genus ? TURN * nearest.radius * PI * square(radius) : 4 * PI / 3 * pow(radius, 3);
    bool is_near = off < LIKE_ROUND * radius && fabs(s->volume - volume) < LIKE_VOLUME * volume;
    return is_near && off > b->body->tolerance &&
           say_number(b, s->genus ? "like a torus, but" OUT_OF_ROUND : "like a sphere, but" OUT_OF_ROUND, off, "");
}

/* Nearly every triangle of a cone's wall touches the apex. */
static bool skewed_cone(reason_facts *b) {
    const shell *s = b->body->shell;
    uint32_t *valence = NEW(b->body->pool, uint32_t, s->point_count);
    uint32_t most = 0;
    for (uint32_t e = 0; e < 3 * s->triangle_count; e++) {
        uint32_t count = ++valence[edge_from(s->triangles, e)];
        most = count > most ? count : most;
    }
    bool has_apex = most >= 3 && most + 2 >= s->point_count &&
                    (b->graph->count >= most || b->of_kind[SURFACE_PLANE] < b->graph->count);
    return has_apex &&
           say(b, most > MOST_SIDES ? "like a cone, but its apex is off centre or its base is not round"
                                    : "like a pyramid, but its apex is off centre or its base is not regular");
}

static bool open_sheet(reason_facts *b) {
    return !b->body->shell->is_closed && say(b, "open sheet");
}

static bool face_census(reason_facts *b) {
    static const char *const names[] = {"flat", "cylindrical", "conical", "spherical", "toroidal", "free-form"};
    const char *separator = "a solid of ";
    for (int kind = 0; kind <= SURFACE_FREE; kind++) {
        if (b->of_kind[kind] == 0) {
            continue;
        }
        text_format(&b->words, "%s%u %s", separator, b->of_kind[kind], names[kind]);
        separator = ", ";
    }
    return say(b, b->graph->count == 1 ? " face" : " faces");
}

void other_explain(body *b, shape *out) {
    static bool (*const explanations[])(reason_facts *) = {unread_faces, flat_sheet,    cavities,    form_and_features,
                                                           bent_box,     features,      skewed_cone, one_curved_face,
                                                           near_round,   swept_profile, open_sheet,  face_census};
    reason_facts facts = {.body = b, .graph = body_graph(b), .shape = out, .words = {.pool = b->pool}};
    for (uint32_t f = 0; f < facts.graph->count; f++) {
        const face *it = &facts.graph->faces[f];
        facts.of_kind[it->surface.kind]++;
        if (is_curved(&it->surface) && (!facts.largest_curved || it->area > facts.largest_curved->area)) {
            facts.largest_curved = it;
        }
    }
    size_t tried = 0;
    while (!explanations[tried](&facts)) {
        tried++;
    }
    out->reason = text_string(&facts.words);
}
