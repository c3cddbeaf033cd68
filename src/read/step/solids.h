/* Translates STEP's solids and surface models into meshes, through a B-rep. */
#ifndef STEP_SOLIDS_H
#define STEP_SOLIDS_H

#include "model/sink.h"
#include "read/step/units.h"

typedef struct {
    step_file *file;
    struct step_made *made; /* for each record: what a vertex or an edge has become */
    uint32_t body_count;
    task_queue *tasks;
    uint64_t triangles_left; /* a small file can ask for very many; at 0 no more bodies are made */
} step_translator;

/* Whether it is a solid or a surface model. The record need not be parsed. */
bool step_is_body(const step_record *r);
bool step_is_solid(const step_record *r);
/* Lengths are multiplied by `factor`. NULL after a reported fault. The mesh is empty until the tasks are finished, and
   stays so if the body has no surface. */
mesh *step_read_body(step_translator *t, const step_record *r, step_units units, double factor, provenance *source);

#endif
