/* What the tests share: shapes made by construction, writers for them, and a reader that keeps all it is told. */
#ifndef SUPPORT_SUPPORT_H
#define SUPPORT_SUPPORT_H

#include "base/text.h"
#include "dxfprim.h"
#include "model/value.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#define SAMPLE(name) SOURCE_DIR "/samples/" name
#define DATA(name) SOURCE_DIR "/tests/data/" name
#define LIST(type, ...) (const type[]){__VA_ARGS__}, (uint32_t)COUNT_OF(((const type[]){__VA_ARGS__}))

/* ---- checks.c ---- */

/* Lasts until the test program ends. */
pool *test_pool(void);
text new_text(void);
text load(const char *path);
/* Every `old` replaced; there must be one. */
text replaced(text original, const char *old, const char *new_words);
/* The same sequence on every machine. */
double uniform(double low, double high);
affine random_pose(double reach);

#define assert_near(got, wanted, slack) check_near(got, wanted, slack, #got, __FILE__, __LINE__)
#define assert_at(got, wanted, slack) \
    check_near(distance(got, wanted), 0, slack, "the miss of " #got, __FILE__, __LINE__)
#define assert_contains(got, wanted) check_contains(got, wanted, __FILE__, __LINE__)
void check_near(double got, double wanted, double slack, const char *what, const char *file, int line);
void check_contains(const char *got, const char *wanted, const char *file, int line);

typedef struct {
    dxfprim_status status;
    ARRAY(const value *) bodies;
    text messages; /* each as "LINE: text" on a line */
    text output;
} outcome;

/* `settings` are "name=value" or "name", separated by blanks. The report is in `output`. */
outcome read_with(text file, const char *settings);
outcome annotate_with(text file, const char *settings);
/* The one body of a file that reads without an error. */
const value *only_body(text file);
/* The bodies' types, separated by blanks. */
const char *types_of(const outcome *o);

/* ---- models.c ---- */

typedef struct {
    vec3 corners[4];
} quad; /* a triangle repeats its third corner */
typedef ARRAY(quad) model;

model box_model(vec3 corner, vec3 size);
/* Fans out from the middle to make caps, so the outline must be visible from there. */
model prism_model(const vec2 *outline_corners, uint32_t count, double height);
/* Any outline, with any holes, which run clockwise. Each loop ends at one of `loop_ends`. */
model extruded_model(const vec2 *points, const uint32_t *loop_ends, uint32_t loop_count, double height);
#define EXTRUDED(height, ...)                                                                                          \
    extruded_model((const vec2[]){__VA_ARGS__}, (const uint32_t[]){(uint32_t)COUNT_OF(((const vec2[]){__VA_ARGS__}))}, \
                   1, height)
/* An outline with arcs, which are divided into steps of 15 degrees. */
model rounded_model(const outline_corner *corners, uint32_t count, double height);
#define ROUNDED(height, ...) rounded_model(LIST(outline_corner, __VA_ARGS__), height)
/* The profile has x as radius and y as height. */
model turned_model(const vec2 *profile, uint32_t count, uint32_t segments);
/* Each ring has its own number of segments, as a mesher leaves them. Its z holds that number. */
model unevenly_turned_model(const vec3 *rings, uint32_t count);
model sphere_model(double radius, double from_pole, uint32_t bands, uint32_t segments);
model torus_model(double major, double minor, uint32_t tube_segments, uint32_t segments);
model model_of_stl(text binary);
/* One of several parts that stand 100 apart along x, moved to the origin. */
model block_number(model all, uint32_t index);
model moved(model m, affine map);
model joined_models(model a, model b);
/* In random order and winding. */
model shuffled(model m);

/* ---- writers.c: `format` is printf's, for a coordinate ---- */

text faces_entities(model m, const char *layer, const char *format);
text polyface_entity(model m, const char *format);
text mesh_entity(model m, int level, bool is_creased);
/* AutoCAD's box mesh. */
text box_entity(vec3 corner, vec3 size, const char *layer);
/* Any of the three may be empty. */
text drawing_with(const char *header, const char *blocks, const char *entities);
static inline text drawing_of(text entities) {
    return drawing_with("", "", text_string(&entities));
}
text text_stl(model m, const char *format);
text binary_stl(model m);
/* The same tags as binary DXF, with codes of 1 or 2 bytes. */
text binary_dxf(text plain, int code_size);
text utf16_of(text ascii, bool big_endian);

#endif
