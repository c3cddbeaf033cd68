#include "read/formats.h"

#include "read/dxf/tags.h"
#include "read/iges/iges.h"
#include "read/stl/stl.h"

enum { LOOKED_AT = 1024 };

static bool starts_with(span start, const char *prefix) {
    return start.length >= strlen(prefix) && spells(start.at, strlen(prefix), prefix);
}

static bool mentions(span start, const char *word) {
    for (; start.length; start = (span){start.at + 1, start.length - 1}) {
        if (starts_with(start, word)) {
            return true;
        }
    }
    return false;
}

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
    bool is_dwg = start.length >= 6 && starts_with(start, "AC") && (start.at[2] == '1' || start.at[2] == '2') &&
                  start.at[4] >= '0' && start.at[4] <= '9';
    if (is_dwg) {
        return "this is a DWG file: save it as DXF in CAD, or convert it with dwg2dxf (LibreDWG) or the ODA File "
               "Converter";
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (starts_with(start, formats[i].prefix) &&
            (text_form || !formats[i].is_text || formats[i].prefix[0] == '%')) {
            return formats[i].advice;
        }
    }
    return NULL;
}

static bool is_group_code(span word) {
    for (size_t i = 0; i < word.length; i++) {
        if (word.at[i] < '0' || word.at[i] > '9') {
            return false;
        }
    }
    return word.length > 0;
}

static file_format text_format_of(span start, logger *log) {
    char section = iges_first_section(start);
    if (section == 'C' || section == 'B') {
        log_error(log, 1, "this is the %s form of IGES, which is not read: export the usual fixed ASCII form",
                  section == 'C' ? "compressed" : "binary");
    }
    if (section) {
        return section == 'S' || section == 'G' ? FILE_IGES : FILE_UNKNOWN;
    }
    span rest = start;
    span first = span_word(&rest);
    if (is_group_code(first) && (span_is(span_word(&rest), "SECTION") || span_is(first, "999") || span_is(first, "0") ||
                                 mentions(start, "SECTION"))) {
        return FILE_DXF;
    }
    if (starts_with(first, "solid") || (mentions(start, "facet") && mentions(start, "vertex"))) {
        return FILE_TEXT_STL;
    }
    if (starts_with(first, "{")) {
        return FILE_REPORT;
    }
    const char *advice = first.length ? foreign_format(trim(start), true) : "the file is empty but for blanks";
    log_error(log, 1, "%s", advice ? advice : "this is not a DXF, STL or IGES file");
    return FILE_UNKNOWN;
}

static span start_of(const input *in) {
    return (span){in->at, input_available(in) < LOOKED_AT ? input_available(in) : LOOKED_AT};
}

file_format detect_format(input *in, logger *log) {
    span start = start_of(in);
    if (start.length == 0) {
        if (!in->failed) {
            log_error(log, 0, "the file is empty");
        }
        return FILE_UNKNOWN;
    }
    if (starts_with(start, "AutoCAD Binary DXF")) {
        return FILE_DXF;
    }
    const char *advice = foreign_format(start, false);
    if (!advice &&
        (is_text(start) || iges_first_section(start) || (mentions(start, "outer loop") && mentions(start, "vertex")))) {
        input_start_text(in);
        return text_format_of(start_of(in), log);
    }
    if (advice || start.length < STL_HEADER_SIZE) {
        log_error(log, 0, "%s",
                  advice ? advice
                         : "this is not a DXF, STL or IGES file, or it ends within an STL header: it is cut short");
        return FILE_UNKNOWN;
    }
    log->counts_bytes = true;
    return FILE_BINARY_STL;
}
