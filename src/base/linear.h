/* Small dense linear algebra for fitting. */
#ifndef BASE_LINEAR_H
#define BASE_LINEAR_H

#include "base/vec.h"

enum { MOST_UNKNOWNS = 9 };

/* The normal equations of a least-squares problem. Set `size`, zero the rest, then add rows. */
typedef struct {
    int size;
    double matrix[MOST_UNKNOWNS][MOST_UNKNOWNS]; /* lower triangle */
    double right[MOST_UNKNOWNS];
} least_squares;

static inline void least_squares_add(least_squares *restrict problem, const double *restrict row, double value) {
    const int size = problem->size;
#pragma GCC unroll 9
    for (int i = 0; i < MOST_UNKNOWNS; i++) {
        if (i >= size) {
            break;
        }
#pragma GCC unroll 9
        for (int j = 0; j <= i; j++) {
            problem->matrix[i][j] += row[i] * row[j];
        }
        problem->right[i] += row[i] * value;
    }
}

/* Cholesky, with the diagonal raised by the fraction `damping`. An unknown that the rows leave open is 0. */
void least_squares_solve(const least_squares *problem, double damping, double *solution);

typedef struct {
    double at[3][3];
} matrix3;

static inline void matrix3_add_outer(matrix3 *m, vec3 a, vec3 b) {
    const double left[3] = {a.x, a.y, a.z};
    for (int i = 0; i < 3; i++) {
        m->at[i][0] += left[i] * b.x;
        m->at[i][1] += left[i] * b.y;
        m->at[i][2] += left[i] * b.z;
    }
}

/* Eigenvectors of a symmetric matrix as a right-handed frame: x has the largest eigenvalue, z the least. */
affine eigen_frame(matrix3 m, vec3 *values);
/* Origin at the mean; x along the greatest spread of the points, z along the least. */
affine principal_frame(const vec3 *points, uint32_t count);

#endif
