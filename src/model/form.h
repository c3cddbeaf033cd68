/* The stock that a part is made from, and how: a plate, a folded sheet, a bar, a bent bar or turned work. */
#ifndef MODEL_FORM_H
#define MODEL_FORM_H

#include "model/sweep.h"

/* The table of forms, in the order in which they are tried. Row x is found by form_find_x (recognize/forms/x.c). Its
   words are for a person, with {key} for a size and {section} for the section's own words. */
// clang-format off
#define FORM_TABLE(ROW) \
    ROW(PLATE, plate, "plate {length} x {width} x {thickness}") \
    ROW(SHEET_METAL, sheet_metal, "sheet metal {thickness} thick, blank {length} x {width}") \
    ROW(BAR, bar, "{section}, {length} long") \
    ROW(BENT_BAR, bent_bar, "bent {section}, {length} long") \
    ROW(TURNED, turned, "turned dia {diameter} x {length}")

#define SECTION_TABLE(ROW) \
    ROW(ROUND, round, "round bar dia {diameter}") \
    ROW(PIPE, pipe, "pipe dia {diameter} x {wall}") \
    ROW(RECTANGLE, rectangle, "rectangular bar {height} x {width}") \
    ROW(RECTANGULAR_TUBE, rectangular_tube, "rectangular tube {height} x {width} x {wall}") \
    ROW(ANGLE, angle, "angle {height} x {width} x {wall}") \
    ROW(CHANNEL, channel, "channel {height} x {width} x {web} x {flange}") \
    ROW(I_BEAM, i_beam, "I-beam {height} x {width} x {web} x {flange}") \
    ROW(TEE, tee, "tee {height} x {width} x {web} x {flange}") \
    ROW(HEXAGON, hexagon, "hexagon bar {width} across flats") \
    ROW(OUTLINE, outline, "profile {height} x {width}")
// clang-format on

#define FORM_ENUMERATOR(id, name, words) FORM_##id,
#define SECTION_ENUMERATOR(id, name, words) SECTION_##id,
typedef enum { FORM_NONE, FORM_TABLE(FORM_ENUMERATOR) FORM_KINDS } form_kind;
typedef enum { SECTION_NONE, SECTION_TABLE(SECTION_ENUMERATOR) SECTION_KINDS } bar_section;

/* In the order of a record's keys. */
typedef enum {
    FORM_THICKNESS,
    FORM_DIAMETER,
    FORM_HEIGHT,
    FORM_WIDTH,
    FORM_WALL,
    FORM_WEB,
    FORM_FLANGE,
    FORM_LENGTH,
    FORM_CUT_LENGTH,
    FORM_SIZES
} form_size;

extern const char *const FORM_NAMES[FORM_KINDS], *const FORM_WORDS[FORM_KINDS];
extern const char *const SECTION_NAMES[SECTION_KINDS], *const SECTION_WORDS[SECTION_KINDS];
extern const char *const FORM_SIZE_NAMES[FORM_SIZES];

typedef struct {
    double radius, angle; /* a sheet's inner radius, or that of a bar's centre line */
    vec2 line[2];         /* the middle of a sheet's bend, in its blank */
    bool is_up;           /* it folds towards the viewer of the blank */
} bend;

typedef struct {
    double diameter, end_diameter, length;
    double bulge; /* of a curved profile, as in an outline; positive when it swells */
} turned_section;

typedef struct {
    form_kind kind;
    bar_section section;
    double sizes[FORM_SIZES]; /* 0 for those that it does not have */
    const char *outline;      /* a plate's: the type of its loop */
    double end_angles[2];
    ARRAY(bend) bends;
    ARRAY(turned_section) sections;
    /* What is cut from a sheet, with its length along x; or a bar's section, with its width along x. The outer loop
       comes first, and the origin is the middle of its rectangle. */
    outline_array profile;
    affine frame; /* of that profile; a bar's is at its first end. A folded sheet's blank has no place in the world */
} form;

#endif
