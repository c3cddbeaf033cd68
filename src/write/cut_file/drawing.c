/* A cut file as DXF. It is R12, the one version that every cutter's software reads. */
#include "base/number.h"
#include "model/outline.h"
#include "write/annotate/emitter.h"
#include "write/cut_file/sheet.h"
#include "write/record/words.h"

#define CUT_FILE_MARK "dxfprim cut file" /* by this first comment the program knows a file that it may replace */
#define SAME_CIRCLE 1e-6                 /* of the radius */
#define BEND_TEXT 0.6                    /* of the label's height */
#define WRITTEN_FRACTION 1e-11           /* of the sheet's size: below this there is only the noise of arithmetic */
enum { RED = 1, GREEN = 94, BLACK_OR_WHITE = 7, CLOSED = 1 };

typedef struct {
    emitter out;
    const cut_sheet *sheet;
} plotter;

static void plot_point(plotter *p, int code, vec2 at) {
    double slack = WRITTEN_FRACTION * norm2(p->sheet->size);
    emit_point(&p->out, code, (vec3){tidy(at.x, slack), tidy(at.y, slack), 0});
}

static void start_section(emitter *e, const char *name) {
    emit_string(e, 0, "SECTION");
    emit_string(e, 2, name);
}

static void write_header(plotter *p) {
    emitter *e = &p->out;
    start_section(e, "HEADER");
    emit_string(e, 9, "$ACADVER");
    emit_string(e, 1, "AC1009");
    emit_string(e, 9, "$EXTMIN");
    emit_point(e, 10, ZERO3);
    emit_string(e, 9, "$EXTMAX");
    plot_point(p, 10, p->sheet->size);
    int code = 1;
    while (unit_of_insunits(code) && unit_of_insunits(code) != p->sheet->unit) {
        code++;
    }
    emit_string(e, 9, "$INSUNITS");
    emit_number(e, 70, p->sheet->unit ? code : 0);
    emit_string(e, 0, "ENDSEC");
}

static void start_table(emitter *e, const char *name, int count) {
    emit_string(e, 0, "TABLE");
    emit_string(e, 2, name);
    emit_number(e, 70, count);
}

static void start_entry(emitter *e, const char *table, const char *name) {
    emit_string(e, 0, table);
    emit_string(e, 2, name);
    emit_number(e, 70, 0);
}

/* So that the drawing opens with all of it in view. */
static void write_view(emitter *e, vec2 size) {
    const double aspect = 1.5;
    const double height = 1.1 * greater(size.y, size.x / aspect);
    const struct {
        int code;
        double value;
    } settings[] = {{10, 0},          {20, 0}, {11, 1}, {21, 1}, {12, size.x / 2},
                    {22, size.y / 2}, {16, 0}, {26, 0}, {36, 1}, {40, height > 0 ? height : 1},
                    {41, aspect}};
    start_table(e, "VPORT", 1);
    start_entry(e, "VPORT", "*ACTIVE");
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        emit_number(e, settings[i].code, settings[i].value);
    }
    emit_string(e, 0, "ENDTAB");
}

/* A `dash` of 0 makes it continuous. */
static void write_linetype(emitter *e, const char *name, double dash) {
    start_entry(e, "LTYPE", name);
    emit_string(e, 3, "");
    emit_number(e, 72, 'A');
    emit_number(e, 73, dash > 0 ? 2 : 0);
    emit_number(e, 40, 1.5 * dash);
    if (dash > 0) {
        emit_number(e, 49, dash);
        emit_number(e, 49, -dash / 2);
    }
}

static void write_layer(emitter *e, const char *name, int colour, const char *linetype) {
    start_entry(e, "LAYER", name);
    emit_number(e, 62, colour);
    emit_string(e, 6, linetype);
}

static void write_tables(emitter *e, const cut_sheet *sheet) {
    start_section(e, "TABLES");
    write_view(e, sheet->size);
    start_table(e, "LTYPE", 2);
    write_linetype(e, "CONTINUOUS", 0);
    write_linetype(e, "DASHED", sheet->text_height > 0 ? sheet->text_height : 1);
    emit_string(e, 0, "ENDTAB");
    start_table(e, "LAYER", 4);
    write_layer(e, "0", BLACK_OR_WHITE, "CONTINUOUS");
    write_layer(e, "CUT", BLACK_OR_WHITE, "CONTINUOUS");
    write_layer(e, "BEND", RED, "DASHED");
    write_layer(e, "LABEL", GREEN, "CONTINUOUS");
    emit_string(e, 0, "ENDTAB");
    start_table(e, "STYLE", 1);
    start_entry(e, "STYLE", "STANDARD");
    emit_number(e, 40, 0);
    emit_number(e, 41, 1);
    emit_string(e, 3, "txt");
    emit_string(e, 0, "ENDTAB");
    emit_string(e, 0, "ENDSEC");
}

/* The radius of a loop whose edges are all arcs of one circle; else 0. */
static double circle_of(const outline *loop, vec2 *center) {
    vec2 x = outline_extent(loop, (vec2){1, 0});
    vec2 y = outline_extent(loop, (vec2){0, 1});
    double radius = (x.y - x.x) / 2;
    *center = (vec2){(x.x + x.y) / 2, (y.x + y.y) / 2};
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        if (e.bulge == 0 || fabs(distance2(e.from, *center) - radius) > SAME_CIRCLE * radius ||
            fabs(distance2(edge2_middle(e), *center) - radius) > SAME_CIRCLE * radius) {
            return 0;
        }
    }
    return radius;
}

static void draw_loop(plotter *p, const outline *loop, vec2 corner) {
    emitter *e = &p->out;
    vec2 center;
    double radius = circle_of(loop, &center);
    if (radius > 0) {
        emit_entity(e, "CIRCLE", 0, "CUT");
        plot_point(p, 10, add2(center, corner));
        emit_number(e, 40, tidy(radius, WRITTEN_FRACTION * radius));
        return;
    }
    emit_entity(e, "POLYLINE", 0, "CUT");
    emit_number(e, 66, 1);
    emit_point(e, 10, ZERO3);
    emit_number(e, 70, CLOSED);
    for (uint32_t i = 0; i < loop->count; i++) {
        emit_entity(e, "VERTEX", 0, "CUT");
        plot_point(p, 10, add2(loop->at[i].point, corner));
        if (loop->at[i].bulge != 0) {
            emit_number(e, 42, loop->at[i].bulge);
        }
    }
    emit_entity(e, "SEQEND", 0, "CUT");
}

/* In ASCII. What DXF would take for a code (%%c, ^J, \P) is escaped like the rest. */
static void add_escaped(text *out, const char *words) {
    for (size_t left = strlen(words); left > 0;) {
        uint32_t c = 0;
        size_t length = utf8_decode(words, left, &c);
        if (length == 0 || c < ' ' || c == 0x7F || c > 0xFFFF) {
            text_char(out, '?');
        } else if (c > '~' || c == '^' || c == '\\') {
            text_format(out, "\\U+%04X", (unsigned)c);
        } else if (c == '%' && words[1] == '%') {
            text_add(out, "% ");
        } else {
            text_char(out, (char)c);
        }
        words += length ? length : 1;
        left -= length ? length : 1;
    }
}

static void draw_text(plotter *p, const char *words, vec2 start, double height, double angle) {
    emit_entity(&p->out, "TEXT", 0, "LABEL");
    plot_point(p, 10, start);
    emit_number(&p->out, 40, height);
    emit_string(&p->out, 1, words);
    emit_number(&p->out, 50, tidy(angle / DEGREE, 1e-6));
}

/* Its label reads along it, from the left or from below. */
static void draw_bend(plotter *p, const bend *it, vec2 corner, text *words) {
    enum { LABEL_LENGTH = 12 }; /* in its own heights, with margins */
    vec2 run = sub2(it->line[1], it->line[0]);
    bool is_backward = run.x + 0.01 * run.y < 0;
    vec2 way = unit2(scale2(run, is_backward ? -1 : 1));
    double height = lesser(BEND_TEXT * p->sheet->text_height, norm2(run) / LABEL_LENGTH);
    emit_entity(&p->out, "LINE", 0, "BEND");
    plot_point(p, 10, add2(it->line[0], corner));
    plot_point(p, 11, add2(it->line[1], corner));
    words->length = 0;
    text_add(words, it->is_up ? "UP " : "DOWN ");
    words_for_angle(words, &(notation){.precision = -1}, it->angle);
    text_add(words, "%%d");
    vec2 start = add2(it->line[is_backward], from_axes2((vec2){height, height / 2}, way));
    draw_text(p, words->at, add2(start, corner), height, heading(way));
}

/* The outer loop comes last, so that a cutter that keeps the order frees the part last. */
static void draw_part(plotter *p, const sheet_part *part, text *words) {
    const cut_blank *blank = &part->blank;
    for (uint32_t i = 1; i <= blank->loops.count; i++) {
        const outline *loop = &blank->loops.at[i % blank->loops.count];
        if (loop->count >= 2) {
            draw_loop(p, loop, part->corner);
        }
    }
    for (uint32_t i = 0; i < blank->bends.count; i++) {
        draw_bend(p, &blank->bends.at[i], part->corner, words);
    }
    vec2 start = part->corner;
    for (int line = 0; line < LABEL_LINES; line++) {
        words->length = 0;
        add_escaped(words, part->label[line]);
        start.y -= LINE_SPACING * p->sheet->text_height;
        draw_text(p, text_string(words), start, p->sheet->text_height, 0);
    }
}

static int append(void *user, const void *bytes, size_t size) {
    text_append(user, bytes, size);
    return 0;
}

void cut_sheet_draw(text *out, const cut_sheet *sheet) {
    static const drawing_facts r12 = {.version = VERSION_R12, .newline = "\n"};
    plotter p = {{.facts = &r12, .write = append, .user = out, .encoding = ENCODING_BYTES, .pending.pool = out->pool},
                 sheet};
    text words = {.pool = out->pool};
    emit_string(&p.out, 999, CUT_FILE_MARK);
    write_header(&p);
    write_tables(&p.out, sheet);
    start_section(&p.out, "BLOCKS");
    emit_string(&p.out, 0, "ENDSEC");
    start_section(&p.out, "ENTITIES");
    for (uint32_t i = 0; i < sheet->parts.count; i++) {
        draw_part(&p, &sheet->parts.at[i], &words);
    }
    emit_string(&p.out, 0, "ENDSEC");
    emit_string(&p.out, 0, "EOF");
    emit_flush(&p.out);
}
