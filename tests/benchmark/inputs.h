/* The benchmark's inputs. Each is written to standard output, and grows with its one number. */
#ifndef BENCHMARK_INPUTS_H
#define BENCHMARK_INPUTS_H

#include "support/support.h"

#include <stdio.h>

/* Frees all that the test pool holds, and gives the length. */
static inline size_t put(text bytes) {
    size_t written = fwrite(bytes.at, 1, bytes.length, stdout);
    pool_clear(test_pool());
    return written;
}

/* A place on a grid of 100 columns. */
static inline vec3 grid_place(uint32_t number, double pitch) {
    uint32_t row = number / 100;
    return (vec3){pitch * (number % 100), pitch * row, 0};
}

/* drawings.c */
void input_meshes(uint32_t megabytes);
void input_faces(uint32_t megabytes);
void input_bodies(uint32_t count);
void input_rows(uint32_t count);
void input_layers(uint32_t count);
void input_blocks(uint32_t count);
void input_instances(uint32_t count);
void input_flat_parts(uint32_t count);
void input_loops(uint32_t count);

/* meshes.c */
void input_holes(uint32_t count);
void input_cavities(uint32_t count);
void input_free_form(uint32_t triangles);

/* copies.c */
void input_solids(uint32_t count);
void input_step_instances(uint32_t count);

#endif
