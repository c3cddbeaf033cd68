/* Chooses the views of a part, fits each into its panel, and writes their paths. */
#include "write/cut_list/picture.h"

#include "base/order.h"
#include "model/edge2.h"
#include "write/cut_list/hidden_lines.h"

/* In the picture's own units, which are whole numbers: about 0.04 mm on paper. */
enum { WIDTH = 1200, HEIGHT = 480, MARGIN = 10, INSET_WIDTH = 300, SIGHT_STEP = 5 };
#define AZIMUTH (28 * DEGREE) /* towards one end, so that it shows; neither angle lines up with a mitre */
#define ELEVATION (27 * DEGREE)
#define ARC_STEP (6 * DEGREE)

/* Takes a drawing to the middle of a panel, with y still upward. */
static affine fit_panel(bounds drawn, double left, double right) {
    vec3 size = bounds_size(drawn);
    double factor = 1 / greater(greater(size.x / (right - left - 2 * MARGIN), size.y / (HEIGHT - 2 * MARGIN)),
                                1 / LARGEST_COORDINATE);
    affine fit = scaling((vec3){factor, factor, factor});
    fit.origin = along((vec3){(left + right) / 2, HEIGHT / 2.0, 0}, bounds_center(drawn), -factor);
    return fit;
}

static void write_point(text *out, char command, vec2 p) {
    text_format(out, "%c%ld %ld", command, lround(clamp(p.x, 0, WIDTH)), lround(clamp(HEIGHT - p.y, 0, HEIGHT)));
}

static void write_profile(text *out, pool *scratch, const form *made, double left, double right) {
    vec2_array *loops = NEW(scratch, vec2_array, made->profile.count);
    bounds drawn = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < made->profile.count; i++) {
        outline_points(scratch, &made->profile.at[i], ARC_STEP, &loops[i]);
        for (uint32_t k = 0; k < loops[i].count; k++) {
            bounds_add(&drawn, (vec3){loops[i].at[k].x, loops[i].at[k].y, 0});
        }
    }
    affine fit = fit_panel(drawn, left, right);
    text_add(out, "<path class=\"face\" d=\"");
    for (uint32_t i = 0; i < made->profile.count; i++) {
        for (uint32_t k = 0; k < loops[i].count; k++) {
            write_point(out, k ? 'L' : 'M', flatten(map_flat(&fit, loops[i].at[k])));
        }
        text_char(out, 'Z');
    }
    text_add(out, "\"/>");
    for (uint32_t i = 0; i < made->bends.count && made->kind == FORM_SHEET_METAL; i++) {
        text_add(out, "<path class=\"bend\" d=\"");
        write_point(out, 'M', flatten(map_flat(&fit, made->bends.at[i].line[0])));
        write_point(out, 'L', flatten(map_flat(&fit, made->bends.at[i].line[1])));
        text_add(out, "\"/>");
    }
}

static bounds bounds_in(const affine *frame, const vec3_array *points) {
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < points->count; i++) {
        bounds_add(&box, vector_in(frame, points->at[i]));
    }
    return box;
}

/* It lies on its broad side, along x, with most of its features up. The frame is right-handed, to keep its hand. */
static affine resting_frame(const shape *s, const vec3_array *points) {
    vec3 size = bounds_size(bounds_in(&s->frame, points));
    ranked order[3] = {{-size.x, 0}, {-size.y, 1}, {-size.z, 2}};
    sort_ranked(order, 3);
    vec3 up = frame_axis(&s->frame, (int)order[2].index);
    double facing = 0;
    for (uint32_t i = 0; i < s->features.count; i++) {
        facing += dot(s->features.at[i].frame.z, up);
    }
    return frame_from(ZERO3, facing < 0 ? negate(up) : up, frame_axis(&s->frame, (int)order[0].index));
}

static void write_view(text *out, pool *scratch, const shape *s, part_mesh *m, double left) {
    affine rest = resting_frame(s, &m->points);
    vec3 to_viewer = {sin(AZIMUTH) * cos(ELEVATION), -cos(AZIMUTH) * cos(ELEVATION), sin(ELEVATION)};
    affine camera = frame_from(ZERO3, to_viewer, (vec3){cos(AZIMUTH), sin(AZIMUTH), 0});
    camera = compose(&rest, &camera);
    affine fit = fit_panel(bounds_in(&camera, &m->points), left, WIDTH);
    for (uint32_t i = 0; i < m->points.count; i++) {
        m->points.at[i] = map_point(&fit, vector_in(&camera, m->points.at[i]));
    }
    vec2_array lines = hidden_lines_remove(scratch, m, SIGHT_STEP);
    text_add(out, "<path d=\"");
    for (uint32_t i = 0; i < lines.count; i += 2) {
        if (i == 0 || distance2(lines.at[i], lines.at[i - 1]) > 0.5) {
            write_point(out, 'M', lines.at[i]);
        }
        write_point(out, 'L', lines.at[i + 1]);
    }
    text_add(out, "\"/>");
}

void picture_write(text *out, pool *scratch, const body_record *body) {
    const shape *s = &body->shape;
    part_mesh m = shape_is_flat_part(s) ? (part_mesh){0} : part_mesh_of(scratch, body->tree);
    bool has_view = m.triangles.count > 0;
    bool has_profile =
        s->form.profile.count && (!has_view || (s->form.kind != FORM_PLATE && s->form.kind != FORM_TURNED));
    if (!has_view && !has_profile) {
        return;
    }
    text_format(out, "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"the part\">", WIDTH, HEIGHT);
    if (has_profile) {
        write_profile(out, scratch, &s->form, 0, has_view ? INSET_WIDTH : WIDTH);
    }
    if (has_view) {
        write_view(out, scratch, s, &m, has_profile ? INSET_WIDTH + 2 * MARGIN : 0);
    }
    text_add(out, "</svg>");
}
