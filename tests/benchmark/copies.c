/* The benchmark's solids, as many copies of those in the samples. */
#include "benchmark/inputs.h"

#include <string.h>

static void put_part(const char *from, const char *to) {
    fwrite(from, 1, (size_t)(to - from), stdout);
}

/* The sample has two. */
void input_solids(uint32_t count) {
    text sample = load(SAMPLE("solid.dxf"));
    const char *whole = text_string(&sample);
    const char *first = strstr(whole, "  0\n3DSOLID");
    const char *end = strstr(first, "  0\nENDSEC");
    put_part(whole, first);
    for (uint32_t number = 0; number < count; number += 2) {
        put_part(first, end);
    }
    fputs(end, stdout);
}

/* More uses of the sample's top (#39, with shape #44) in its stand (#5, with shape #10). */
void input_step_instances(uint32_t count) {
    text sample = load(SAMPLE("assembly.step"));
    const char *whole = text_string(&sample);
    const char *end = strstr(strstr(whole, "DATA;"), "ENDSEC;");
    put_part(whole, end);
    for (uint32_t number = 0; number < count; number++) {
        uint32_t id = 100000 + 10 * number;
        vec3 at = grid_place(number, 1000);
        printf("#%u=CARTESIAN_POINT('',(%.1f,%.1f,500.));\n", id, at.x, at.y);
        printf("#%u=AXIS2_PLACEMENT_3D('',#%u,#13,#14);\n", id + 1, id);
        printf("#%u=ITEM_DEFINED_TRANSFORMATION('','',#11,#%u);\n", id + 2, id + 1);
        printf("#%u=(REPRESENTATION_RELATIONSHIP('','',#44,#10)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#%u)"
               "SHAPE_REPRESENTATION_RELATIONSHIP());\n",
               id + 3, id + 2);
        printf("#%u=NEXT_ASSEMBLY_USAGE_OCCURRENCE('%u','Top','',#5,#39,$);\n", id + 4, id);
        printf("#%u=PRODUCT_DEFINITION_SHAPE('','',#%u);\n", id + 5, id + 4);
        printf("#%u=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#%u,#%u);\n", id + 6, id + 3, id + 5);
    }
    fputs(end, stdout);
}
