/* Replaces runs of short edges by single lines and arcs. Each run is made as long as will fit, by doubling and then
   halving its length (Agarwal, Har-Peled, Mustafa and Wang, "Near-linear time approximation algorithms for curve
   simplification", 2005). */
#include "recognize/flat/refit.h"

#include "model/outline.h"

/* A greedy line would run on into the arc that it is tangent to, so a first pass takes only what fits this much
   better than it must. */
#define FIRST_PASS_FRACTION (1.0 / 64)
/* Three quarters of a turn. Beyond that the ends are too close to fix an arc well. */
#define LARGEST_BULGE 2.4143
/* The chords of one arc are about equal. A flat among them is not. */
#define UNEVEN_CHORDS 1.25

enum { FEWEST_CHORDS = LOOP_ROUND_SIDES / 4 }; /* any three lines that are symmetric lie on some circle */

/* Edges of a loop, from `first` on, and round its end if need be. */
typedef struct {
    const outline *loop;
    uint32_t first, count;
} edge_run;

static edge2 run_edge(edge_run run, uint32_t i) {
    return outline_edge(run.loop, (run.first + i) % run.loop->count);
}

/* Whether the run is an even division of the arc into chords. */
static bool divides(edge_run run, edge2 arc) {
    double shortest = INFINITY;
    double longest = 0;
    for (uint32_t i = 0; i < run.count; i++) {
        edge2 e = run_edge(run, i);
        if (e.bulge != 0) {
            return false;
        }
        shortest = lesser(shortest, edge2_length(e));
        longest = greater(longest, edge2_length(e));
    }
    return run.count >= FEWEST_CHORDS && longest <= UNEVEN_CHORDS * shortest &&
           longest * fabs(edge2_curvature(arc)) <= LONGEST_ROUND_CHORD;
}

static bool follows(edge_run run, edge2 fit, double tolerance) {
    bool sags = false;
    for (uint32_t i = 0; i < run.count; i++) {
        edge2 e = run_edge(run, i);
        if (edge2_distance(fit, e.to) > tolerance) {
            return false;
        }
        sags = sags || edge2_distance(fit, edge2_middle(e)) > tolerance;
    }
    return !sags || (fit.bulge != 0 && divides(run, fit));
}

/* The corner or the middle of an arc that is most nearly as far from one end as from the other. */
static vec2 halfway_point(edge_run run, edge2 chord) {
    vec2 middle = midpoint2(chord.from, chord.to);
    vec2 direction = sub2(chord.to, chord.from);
    vec2 best = run_edge(run, 0).to;
    for (uint32_t i = 0; i < run.count; i++) {
        edge2 e = run_edge(run, i);
        vec2 p = e.bulge != 0 ? edge2_middle(e) : i + 1 < run.count ? e.to : e.from;
        best = fabs(dot2(sub2(p, middle), direction)) < fabs(dot2(sub2(best, middle), direction)) ? p : best;
    }
    return best;
}

static bool fit_run(edge_run run, double tolerance, bool allows_arcs, edge2 *fit) {
    edge2 line = {run_edge(run, 0).from, run_edge(run, run.count - 1).to, 0};
    if (follows(run, line, tolerance)) {
        *fit = line;
        return true;
    }
    edge2 arc = edge2_through(line.from, halfway_point(run, line), line.to);
    if (allows_arcs && fabs(arc.bulge) <= LARGEST_BULGE && follows(run, arc, tolerance)) {
        *fit = arc;
        return true;
    }
    return false;
}

/* How many edges of the run, from its start, `fit` stands for. */
static uint32_t longest_fit(edge_run run, double tolerance, bool allows_arcs, edge2 *fit) {
    uint32_t good = 1;
    uint32_t bad = run.count + 1;
    *fit = run_edge(run, 0);
    for (uint32_t count = 2; count < bad; count *= 2) {
        if (fit_run((edge_run){run.loop, run.first, count}, tolerance, allows_arcs, fit)) {
            good = count;
        } else if (count >= FEWEST_CHORDS) {
            bad = count;
        }
    }
    while (bad - good > 1) {
        uint32_t count = (good + bad) / 2;
        *(fit_run((edge_run){run.loop, run.first, count}, tolerance, allows_arcs, fit) ? &good : &bad) = count;
    }
    return good;
}

/* A corner that no line or arc should run through: where the loop turns most, and its edges differ most. */
static uint32_t plainest_corner(const outline *loop) {
    uint32_t best = 0;
    double most = -INFINITY;
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 before = edge2_reversed(outline_edge(loop, i ? i - 1 : loop->count - 1));
        edge2 after = outline_edge(loop, i);
        vec2 turn = add2(unit2(edge2_tangent(before)), unit2(edge2_tangent(after)));
        double lengths[2] = {distance2(before.from, before.to), distance2(after.from, after.to)};
        double change =
            norm2(turn) * greater(lengths[0], lengths[1]) + fabs(before.bulge * lengths[1] + after.bulge * lengths[0]);
        if (change > most) {
            most = change;
            best = i;
        }
    }
    return best;
}

outline refit_edges(pool *owner, const outline *loop, double tolerance, bool allows_arcs) {
    outline fitted = {0};
    uint32_t start = plainest_corner(loop);
    for (uint32_t done = 0; done < loop->count;) {
        edge2 fit;
        edge_run rest = {loop, start + done, loop->count - (done ? done : 1)};
        done += longest_fit(rest, tolerance, allows_arcs, &fit);
        PUSH(owner, fitted, (outline_corner){fit.from, fit.bulge});
    }
    return fitted;
}

outline loop_refit(pool *owner, const outline *loop, double tolerance) {
    outline exact = refit_edges(owner, loop, FIRST_PASS_FRACTION * tolerance, true);
    outline fitted = refit_edges(owner, &exact, tolerance, true);
    pool_free(exact.at);
    return fitted;
}
