#include "read/dxf/tags.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

static void add_coordinate(text *out, const char *format, double number) {
    char buffer[64];
    snprintf(buffer, sizeof buffer, format, number);
    text_add(out, buffer);
}

static void add_point(text *out, int code, vec3 p, const char *format) {
    for (int k = 0; k < 3; k++) {
        text_format(out, "%3d\n", code + 10 * k);
        add_coordinate(out, format, component(p, k));
        text_char(out, '\n');
    }
}

text faces_entities(model m, const char *layer, const char *format) {
    text out = new_text();
    for (uint32_t i = 0; i < m.count; i++) {
        text_format(&out, "  0\n3DFACE\n  8\n%s\n", layer);
        for (int k = 0; k < 4; k++) {
            add_point(&out, 10 + k, m.at[i].corners[k], format);
        }
    }
    return out;
}

text polyface_entity(model m, const char *format) {
    text out = new_text();
    text_add(&out, "  0\nPOLYLINE\n  8\n0\n 70\n64\n");
    for (uint32_t i = 0; i < 4 * m.count; i++) {
        text_add(&out, "  0\nVERTEX\n  8\n0\n");
        add_point(&out, 10, m.at[i / 4].corners[i % 4], format);
        text_add(&out, " 70\n192\n");
    }
    for (uint32_t i = 0; i < m.count; i++) {
        text_format(&out, "  0\nVERTEX\n 70\n128\n 71\n%u\n 72\n-%u\n 73\n%u\n 74\n%u\n", 4 * i + 1, 4 * i + 2,
                    4 * i + 3, 4 * i + 4);
    }
    text_add(&out, "  0\nSEQEND\n");
    return out;
}

text mesh_entity(model m, int level, bool is_creased) {
    vec3_array points = {0};
    uint32_t *index = NEW(test_pool(), uint32_t, 4 * (size_t)m.count);
    for (uint32_t i = 0; i < 4 * m.count; i++) {
        while (index[i] < points.count && distance(points.at[index[i]], m.at[i / 4].corners[i % 4]) > 0) {
            index[i]++;
        }
        if (index[i] == points.count) {
            PUSH(test_pool(), points, m.at[i / 4].corners[i % 4]);
        }
    }
    text out = new_text();
    text_format(&out, "  0\nMESH\n100\nAcDbEntity\n 92\n2\n310\nABCD\n100\nAcDbSubDMesh\n 71\n2\n 91\n%d\n 92\n%u\n",
                level, points.count);
    for (uint32_t i = 0; i < points.count; i++) {
        add_point(&out, 10, points.at[i], "%.17g");
    }
    text_format(&out, " 93\n%u\n", 5 * m.count);
    for (uint32_t i = 0; i < 4 * m.count; i++) {
        text_format(&out, "%s 90\n%u\n", i % 4 ? "" : " 90\n4\n", index[i]);
    }
    uint32_t creases = is_creased ? 4 * m.count : 0;
    text_format(&out, " 94\n%u\n", creases);
    for (uint32_t i = 0; i < creases; i++) {
        text_format(&out, " 90\n%u\n 90\n%u\n", index[i], index[i - i % 4 + (i + 1) % 4]);
    }
    text_format(&out, " 95\n%u\n", creases);
    for (uint32_t i = 0; i < creases; i++) {
        text_add(&out, "140\n-1\n");
    }
    text_add(&out, " 90\n0\n");
    return out;
}

text box_entity(vec3 corner, vec3 size, const char *layer) {
    static const char order[] = "511400620731775664"; /* each digit has a bit for x, y and z */
    text out = new_text();
    text_format(&out, "  0\nPOLYLINE\n  8\n%s\n 66\n1\n 70\n16\n 71\n6\n 72\n3\n", layer);
    for (const char *c = order; *c; c++) {
        text_add(&out, "  0\nVERTEX\n  8\n0\n");
        add_point(&out, 10, add(corner, (vec3){*c & 1 ? size.x : 0, *c & 2 ? size.y : 0, *c & 4 ? size.z : 0}),
                  "%.17g");
        text_add(&out, " 70\n64\n");
    }
    text_add(&out, "  0\nSEQEND\n");
    return out;
}

text drawing_with(const char *header, const char *blocks, const char *entities) {
    text out = new_text();
    if (*header) {
        text_format(&out, "  0\nSECTION\n  2\nHEADER\n%s  0\nENDSEC\n", header);
    }
    if (*blocks) {
        text_format(&out, "  0\nSECTION\n  2\nBLOCKS\n%s  0\nENDSEC\n", blocks);
    }
    text_format(&out, "  0\nSECTION\n  2\nENTITIES\n%s  0\nENDSEC\n  0\nEOF\n", entities);
    return out;
}

static bool has_triangle(const quad *q, int half) {
    return distance(q->corners[1 + half], q->corners[2 + half]) > 0;
}

text text_stl(model m, const char *format) {
    text out = new_text();
    text_add(&out, "solid Part\n");
    for (uint32_t i = 0; i < 2 * m.count; i++) {
        if (!has_triangle(&m.at[i / 2], (int)(i % 2))) {
            continue;
        }
        text_add(&out, "facet normal 0 0 0\nouter loop");
        for (uint32_t k = 0; k < 9; k++) {
            text_add(&out, k % 3 ? " " : "\nvertex ");
            add_coordinate(&out, format, component(m.at[i / 2].corners[k < 3 ? 0 : k / 3 + i % 2], (int)(k % 3)));
        }
        text_add(&out, "\nendloop\nendfacet\n");
    }
    text_add(&out, "endsolid Part\n");
    return out;
}

static void add_little_endian(text *out, uint64_t bits, int size) {
    for (int i = 0; i < size; i++) {
        text_char(out, (char)(bits >> 8 * i));
    }
}

text binary_stl(model m) {
    text facets = new_text();
    for (uint32_t i = 0; i < 2 * m.count; i++) {
        if (!has_triangle(&m.at[i / 2], (int)(i % 2))) {
            continue;
        }
        for (uint32_t k = 0; k < 12; k++) {
            float number =
                k < 3 ? 0 : (float)component(m.at[i / 2].corners[k < 6 ? 0 : k / 3 - 1 + i % 2], (int)(k % 3));
            uint32_t bits = 0;
            memcpy(&bits, &number, sizeof bits);
            add_little_endian(&facets, bits, 4);
        }
        add_little_endian(&facets, 0x7C1F, 2); /* a colour */
    }
    text out = new_text();
    text_format(&out, "%-80s", "solid, though it is binary");
    add_little_endian(&out, facets.length / 50, 4);
    text_append(&out, facets.at, facets.length);
    return out;
}

static void add_binary_value(text *out, stored_type type, const char *words, size_t length) {
    double number = strtod(words, NULL);
    uint64_t bits = type == STORED_DOUBLE || tag_binary_size(type) == 0 ? 0 : (uint64_t)(int64_t)number;
    if (type == STORED_DOUBLE) {
        memcpy(&bits, &number, sizeof bits);
    }
    add_little_endian(out, bits, tag_binary_size(type));
    if (type == STORED_DATA) {
        text_char(out, (char)(length / 2));
    }
    for (size_t i = 0; i < length && type == STORED_DATA; i += 2) {
        text_char(out, (char)(16 * hex_digit(words[i]) + hex_digit(words[i + 1])));
    }
    for (size_t i = 0; i < length && type == STORED_STRING; i += 1 + (words[i] == '^')) {
        text_char(out, words[i]);
    }
    if (type == STORED_STRING) {
        text_char(out, '\0');
    }
}

text binary_dxf(text plain, int code_size) {
    text out = new_text();
    text_append(&out, DXF_BINARY_SENTINEL, sizeof DXF_BINARY_SENTINEL);
    for (const char *at = plain.at; *at;) {
        int code = (int)strtol(at, NULL, 10);
        const char *words = strchr(at, '\n') + 1;
        at = strchr(words, '\n') + 1;
        bool is_escaped = code_size == 1 && code >= 255;
        add_little_endian(&out, 255, is_escaped);
        add_little_endian(&out, (uint64_t)code, is_escaped ? 2 : code_size);
        add_binary_value(&out, tag_type_of_code(code), words, (size_t)(at - words - 1));
    }
    return out;
}

text utf16_of(text ascii, bool big_endian) {
    text out = new_text();
    text_add(&out, big_endian ? "\xFE\xFF" : "\xFF\xFE");
    for (size_t i = 0; i < ascii.length; i++) {
        add_little_endian(&out, (uint64_t)(unsigned char)ascii.at[i] << (big_endian ? 8 : 0), 2);
    }
    return out;
}
