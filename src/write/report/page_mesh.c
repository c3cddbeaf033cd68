#include "write/report/page_mesh.h"

#include "base/delaunay.h"
#include "base/number.h"

#include <inttypes.h>
#include <stdio.h>

#define ARC_STEP (7.5 * DEGREE) /* a circle that fills the view is then within a pixel of round */
#define DRAWN_FRACTION 1e-6     /* of a part's length: the digits of a float */

static value *add_pose(pool *owner, value *entry, const affine *pose, double factor) {
    value *mesh = add_value(owner, entry, "mesh", VALUE_OBJECT);
    add_vector(owner, mesh, "origin", pose->origin);
    add_vector(owner, mesh, "axis", pose->z);
    add_vector(owner, mesh, "x_axis", pose->x);
    add_number(owner, mesh, "scale", factor);
    return mesh;
}

void page_mesh_add_solid(pool *owner, name_table *seen, const value *mesh, value *entry) {
    static const char *const arrays[] = {"points", "triangles", "edges", "features"};
    uint64_t hash = 14695981039346656037U; /* FNV-1a */
    for (size_t i = 0; i < COUNT_OF(arrays); i++) {
        for (const char *c = text_of(mesh, arrays[i]); *c; c++) {
            hash = (hash ^ (unsigned char)*c) * 1099511628211U;
        }
    }
    char key[24];
    snprintf(key, sizeof key, "%" PRIx64, hash);
    bool is_new = names_find(seen, key) == NONE;
    affine pose = {.x = vector_of(mesh, "x_axis"), .z = vector_of(mesh, "axis"), .origin = vector_of(mesh, "origin")};
    value *object = add_pose(owner, entry, &pose, number_of(mesh, "scale"));
    add_number(owner, object, "id", names_add(seen, key));
    for (size_t i = 0; i < COUNT_OF(arrays) && is_new; i++) {
        add_text(owner, object, arrays[i], text_of(mesh, arrays[i]));
    }
}

void page_mesh_add_flat(pool *owner, const shape *part, value *entry) {
    const outline_array *profile = &part->form.profile;
    value *mesh = add_pose(owner, entry, &part->frame, 1);
    value *list = add_value(owner, mesh, "loops", VALUE_LIST);
    uint32_t *ends = NEW(owner, uint32_t, profile->count);
    vec2_array points = {0};
    for (uint32_t i = 0; i < profile->count; i++) {
        outline_points(owner, &profile->at[i], ARC_STEP, &points);
        ends[i] = points.count;
        add_number(owner, list, NULL, points.count);
    }
    double slack = DRAWN_FRACTION * part->size.x;
    list = add_value(owner, mesh, "points", VALUE_LIST);
    for (uint32_t i = 0; i < points.count; i++) {
        add_vector(owner, list, NULL, (vec3){tidy(points.at[i].x, slack), tidy(points.at[i].y, slack), 0});
    }
    triangle_array triangles = {0};
    bool is_filled =
        delaunay_triangulate(owner, &(flat_region){points.at, points.count, ends, profile->count, 0}, &triangles);
    list = add_value(owner, mesh, "triangles", VALUE_LIST);
    for (uint32_t i = 0; i < triangles.count && is_filled; i++) {
        for (int k = 0; k < 3; k++) {
            add_number(owner, list, NULL, triangles.at[i].v[k]);
        }
    }
}

void page_mesh_add_paths(pool *owner, const value *paths, value *entry) {
    const value *start = first_item(item_of(first_item(paths), "point"));
    affine pose = IDENTITY;
    pose.origin = start ? start->vector : ZERO3;
    value *mesh = add_pose(owner, entry, &pose, 1);
    value *ends = add_value(owner, mesh, "paths", VALUE_LIST);
    value *points = add_value(owner, mesh, "points", VALUE_LIST);
    uint32_t count = 0;
    FOR_ITEMS (path, paths) {
        FOR_ITEMS (point, item_of(path, "point")) {
            add_vector(owner, points, NULL, sub(point->vector, pose.origin));
            count++;
        }
        add_number(owner, ends, NULL, count);
    }
}
