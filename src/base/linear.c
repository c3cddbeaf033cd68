#include "base/linear.h"

void least_squares_solve(const least_squares *problem, double damping, double *solution) {
    const double dependent = 1e-13; /* a pivot below this fraction of its diagonal is rounding error */
    double lower[MOST_UNKNOWNS][MOST_UNKNOWNS] = {{0}};
    double inverse[MOST_UNKNOWNS] = {0};
    for (int i = 0; i < problem->size; i++) {
        double pivot = problem->matrix[i][i] * (1 + damping);
        double value = problem->right[i];
        for (int j = 0; j < i; j++) {
            double sum = problem->matrix[i][j];
            for (int k = 0; k < j; k++) {
                sum -= lower[i][k] * lower[j][k];
            }
            lower[i][j] = sum * inverse[j];
            pivot -= square(lower[i][j]);
            value -= lower[i][j] * solution[j];
        }
        inverse[i] = pivot > dependent * problem->matrix[i][i] && pivot > 0 ? 1 / sqrt(pivot) : 0;
        solution[i] = value * inverse[i];
    }
    for (int i = problem->size - 1; i >= 0; i--) {
        for (int k = i + 1; k < problem->size; k++) {
            solution[i] -= lower[k][i] * solution[k];
        }
        solution[i] *= inverse[i];
    }
}

/* One rotation of Jacobi's method, which zeroes entry (p, q). */
static void rotate_away(matrix3 *m, vec3 *vectors, int p, int q) {
    double off = m->at[p][q];
    if (fabs(off) <= 1e-16 * (fabs(m->at[p][p]) + fabs(m->at[q][q]))) {
        m->at[p][q] = m->at[q][p] = 0;
        return;
    }
    double theta = (m->at[q][q] - m->at[p][p]) / (2 * off);
    double tangent = copysign(1, theta) / (fabs(theta) + sqrt(theta * theta + 1));
    double c = 1 / sqrt(tangent * tangent + 1);
    double s = tangent * c;
    int r = 3 - p - q;
    double rp = m->at[r][p];
    double rq = m->at[r][q];
    m->at[p][p] -= tangent * off;
    m->at[q][q] += tangent * off;
    m->at[p][q] = m->at[q][p] = 0;
    m->at[r][p] = m->at[p][r] = c * rp - s * rq;
    m->at[r][q] = m->at[q][r] = s * rp + c * rq;
    vec3 old = vectors[p];
    vectors[p] = along(scale(old, c), vectors[q], -s);
    vectors[q] = along(scale(old, s), vectors[q], c);
}

affine eigen_frame(matrix3 m, vec3 *values) {
    vec3 vectors[3] = {UNIT_X, UNIT_Y, UNIT_Z};
    for (int sweep = 0; sweep < 16 && fabs(m.at[0][1]) + fabs(m.at[0][2]) + fabs(m.at[1][2]) > 0; sweep++) {
        rotate_away(&m, vectors, 0, 1);
        rotate_away(&m, vectors, 0, 2);
        rotate_away(&m, vectors, 1, 2);
    }
    int most = 0;
    for (int k = 1; k < 3; k++) {
        most = m.at[k][k] > m.at[most][most] ? k : most;
    }
    int middle = (most + 1) % 3;
    if (m.at[(most + 2) % 3][(most + 2) % 3] > m.at[middle][middle]) {
        middle = (most + 2) % 3;
    }
    int least = 3 - most - middle;
    if (values) {
        *values = (vec3){m.at[most][most], m.at[middle][middle], m.at[least][least]};
    }
    return (affine){vectors[most], vectors[middle], cross(vectors[most], vectors[middle]), ZERO3};
}

affine principal_frame(const vec3 *points, uint32_t count) {
    vec3 mean = mean_of(points, count);
    matrix3 spread = {{{0}}};
    for (uint32_t i = 0; i < count; i++) {
        matrix3_add_outer(&spread, sub(points[i], mean), sub(points[i], mean));
    }
    affine frame = eigen_frame(spread, NULL);
    frame.origin = mean;
    return frame;
}
