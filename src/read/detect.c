/* Tells a file's format by its content, and advises on those that are not read. */
#include "read/formats.h"

#include "read/dxf/dxf.h"
#include "read/iges/iges.h"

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

static const char *foreign_format(span start, bool text_form) {
    static const struct {
        const char *prefix;
        bool is_text;
        const char *advice;
    } formats[] = {
        {"PK\3\4", false, "this is a ZIP archive: unpack it first"},
        {"\x1F\x8B", false, "this is gzip data: unpack it first, as in zcat FILE | dxfprim -"},
        {"\x89PNG", false, "this is a picture, not a DXF, STL or IGES file"},
        {"\xFF\xD8\xFF", false, "this is a picture, not a DXF, STL or IGES file"},
        {"%PDF", true, "this is a PDF, not a DXF, STL or IGES file"},
        {"<", true, "this is HTML or XML, not a DXF, STL or IGES file: perhaps a download page was saved in its place"},
        {"ISO-10303", true, "this is STEP, not a DXF, STL or IGES file: export one of those from CAD"},
        {"version https://git-lfs", true, "this is a Git LFS pointer, not a drawing: run git lfs pull"},
    };
    bool is_dwg = start.length >= 6 && span_starts_with(start, "AC") && (start.at[2] == '1' || start.at[2] == '2') &&
                  start.at[4] >= '0' && start.at[4] <= '9';
    if (is_dwg) {
        return "this is a DWG file: save it as DXF in CAD, or convert it with dwg2dxf (LibreDWG) or the ODA File "
               "Converter";
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (span_starts_with(start, formats[i].prefix) &&
            (text_form || !formats[i].is_text || formats[i].prefix[0] == '%')) {
            return formats[i].advice;
        }
    }
    return NULL;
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
    if (!format) {
        const char *advice =
            trim(start).length ? foreign_format(trim(start), true) : "the file is empty but for blanks";
        log_error(log, 1, "%s", advice ? advice : "this is not a DXF, STL or IGES file");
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

const file_format *detect_format(input *in, logger *log) {
    span start = start_of(in);
    if (start.length == 0) {
        if (!in->failed) {
            log_error(log, 0, "the file is empty");
        }
        return NULL;
    }
    const char *advice = foreign_format(start, false);
    if (!advice && is_text_form(start)) {
        input_start_text(in);
        return text_format_of(start_of(in), log);
    }
    const file_format *format = advice ? NULL : probe_formats(start, false);
    if (!format) {
        log_error(log, 0, "%s",
                  advice ? advice
                         : "this is not a DXF, STL or IGES file, or it ends within an STL header: it is cut short");
    }
    return format;
}
