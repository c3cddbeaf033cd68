/* Source files that the build turns into strings (src/packaging/embed.cmake). */
#ifndef BASE_EMBEDDED_H
#define BASE_EMBEDDED_H

extern const unsigned char embedded_builtin_patterns[];
extern const unsigned char embedded_page_html[], embedded_page_css[];
extern const unsigned char embedded_scene_js[], embedded_camera_js[], embedded_renderer_js[], embedded_overlay_js[],
    embedded_table_js[], embedded_page_js[];

#endif
