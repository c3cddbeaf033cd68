/* Writes one of the benchmark's inputs to standard output. usage: make_input KIND NUMBER */
#include "benchmark/inputs.h"

#include <stdlib.h>

static const struct {
    const char *name;
    void (*write)(uint32_t number);
} INPUTS[] = {
    {"meshes", input_meshes},       {"faces", input_faces},
    {"bodies", input_bodies},       {"rows", input_rows},
    {"layers", input_layers},       {"blocks", input_blocks},
    {"instances", input_instances}, {"flat_parts", input_flat_parts},
    {"loops", input_loops},         {"holes", input_holes},
    {"cavities", input_cavities},   {"free_form", input_free_form},
    {"solids", input_solids},       {"step_instances", input_step_instances},
};

int main(int argc, char **argv) {
    long number = argc == 3 ? strtol(argv[2], NULL, 10) : 0;
    for (size_t i = 0; i < COUNT_OF(INPUTS) && number > 0; i++) {
        if (equal(argv[1], INPUTS[i].name)) {
            INPUTS[i].write((uint32_t)number);
            return 0;
        }
    }
    fputs("usage: make_input KIND NUMBER, with a kind from tests/benchmark/inputs.h\n", stderr);
    return 2;
}
