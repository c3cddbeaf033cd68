/* Tells a file's format by its content, and advises on those that are not read. */
#include "read/formats.h"

#include "read/dxf/dxf.h"
#include "read/iges/iges.h"

#include <stdio.h>

enum { LOOKED_AT = 1024 };

/* A binary STL's count of facets has a zero byte unless it is over 16 million, and its numbers have many. */
static bool is_text(span start) {
    for (size_t i = 0; i < start.length && i < 256; i++) {
        if (start.at[i] >= '\0' && start.at[i] < '\t') {
            return false;
        }
    }
    return true;
}

enum { MESSAGE_SIZE = 200, DWG_VERSION_SIZE = 6 };

/* As in "DXF, IGES or STL": those that have extensions, since reports are not what people bring. */
static void list_formats(char list[MESSAGE_SIZE]) {
    size_t left = 0;
    for (size_t i = 0; file_format_at(i); i++) {
        left += file_format_at(i)->extensions[0] != NULL;
    }
    list[0] = '\0';
    for (size_t i = 0; file_format_at(i); i++) {
        if (file_format_at(i)->extensions[0]) {
            left--;
            snprintf(list + strlen(list), MESSAGE_SIZE - strlen(list), "%s%s", file_format_at(i)->name,
                     left > 1 ? ", "
                     : left   ? " or "
                              : "");
        }
    }
}

/* `what` it is instead may be NULL. */
static void refuse(logger *log, uint64_t place, const char *what, const char *advice) {
    char list[MESSAGE_SIZE];
    list_formats(list);
    log_error(log, place, "this is %s%snot a %s file%s", what ? what : "", what ? ", " : "", list, advice);
}

/* The version, such as AC1015, is followed by binary data. An STL's header is free text, and may start alike. */
static bool is_dwg(span start) {
    return start.length >= DWG_VERSION_SIZE && span_starts_with(start, "AC") &&
           (start.at[2] == '1' || start.at[2] == '2') && start.at[4] >= '0' && start.at[4] <= '9' &&
           (start.length == DWG_VERSION_SIZE || (unsigned char)start.at[DWG_VERSION_SIZE] < '\t');
}

/* Returns whether the file is of a well-known other kind, and says which. */
static bool refuse_foreign(span start, bool text_form, logger *log) {
    static const struct {
        const char *prefix;
        bool is_text;
        const char *what, *advice;
    } formats[] = {
        {"PK\3\4", false, "a ZIP archive", ": unpack it first"},
        {"\x1F\x8B", false, "gzip data", ": unpack it first, as in zcat FILE | dxfprim -"},
        {"\x89PNG", false, "a picture", ""},
        {"\xFF\xD8\xFF", false, "a picture", ""},
        {"%PDF", false, "a PDF", ""},
        {"<", true, "HTML or XML", ": perhaps a download page was saved in its place"},
        {"version https://git-lfs", true, "a Git LFS pointer", ": run git lfs pull"},
    };
    if (is_dwg(start)) {
        log_error(log, 0,
                  "this is a DWG file: save it as DXF in CAD, or convert it with dwg2dxf (LibreDWG) or the ODA File "
                  "Converter");
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (span_starts_with(start, formats[i].prefix) && (text_form || !formats[i].is_text)) {
            refuse(log, text_form, formats[i].what, formats[i].advice);
            return true;
        }
    }
    return false;
}

static const file_format *probe_formats(span start, bool text_form) {
    for (size_t i = 0; file_format_at(i); i++) {
        if (file_format_at(i)->is_text == text_form && file_format_at(i)->probe(start)) {
            return file_format_at(i);
        }
    }
    return NULL;
}

static const file_format *text_format_of(span start, logger *log) {
    const file_format *format = probe_formats(start, true);
    if (!format && trim(start).length == 0) {
        log_error(log, 1, "the file is empty but for blanks");
    } else if (!format && !refuse_foreign(trim(start), true, log)) {
        refuse(log, 1, NULL, "");
    }
    return format;
}

static span start_of(const input *in) {
    return (span){in->at, input_available(in) < LOOKED_AT ? input_available(in) : LOOKED_AT};
}

/* Text that was padded with zero bytes, or is in UTF-16, still shows what it is. */
static bool is_text_form(span start) {
    return !dxf_probe_binary(start) && (is_text(start) || iges_probe(start) ||
                                        (span_mentions(start, "outer loop") && span_mentions(start, "vertex")));
}

const file_format *file_format_detect(input *in, logger *log) {
    span start = start_of(in);
    if (start.length == 0) {
        if (!in->failed) {
            log_error(log, 0, "the file is empty");
        }
        return NULL;
    }
    if (refuse_foreign(start, false, log)) {
        return NULL;
    }
    if (is_text_form(start)) {
        input_start_text(in);
        return text_format_of(start_of(in), log);
    }
    const file_format *format = probe_formats(start, false);
    if (!format) {
        refuse(log, 0, NULL, ", or it ends within an STL header: it is cut short");
    }
    return format;
}
