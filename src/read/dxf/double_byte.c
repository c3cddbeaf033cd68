/* These pages have some 80,000 characters, which the C library's iconv and Win32 both know. One character is converted
   at a time, so no converter stays open while memory is asked for. */
#include "read/dxf/double_byte.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <iconv.h>
#endif

static const char *iconv_name(int page) {
    static const struct {
        int page;
        const char *name;
    } pages[] = {{932, "CP932"}, {936, "GBK"}, {949, "CP949"}, {950, "CP950"}, {1361, "JOHAB"}};
    for (size_t i = 0; i < sizeof pages / sizeof *pages; i++) {
        if (pages[i].page == page) {
            return pages[i].name;
        }
    }
    return NULL;
}

bool double_byte_is_page(int page) {
    return iconv_name(page) != NULL;
}

#ifdef _WIN32
uint32_t double_byte_decode(int page, const char *bytes, size_t length) {
    wchar_t wide = 0;
    return MultiByteToWideChar((UINT)page, MB_ERR_INVALID_CHARS, bytes, (int)length, &wide, 1) == 1 ? wide : 0;
}
#else
uint32_t double_byte_decode(int page, const char *bytes, size_t length) {
    iconv_t converter = iconv_open("UTF-16LE", iconv_name(page));
    if ((intptr_t)converter == -1) {
        return 0;
    }
    char narrow[2] = {bytes[0], bytes[length - 1]};
    unsigned char wide[2] = {0};
    char *from = narrow;
    char *to = (char *)wide;
    size_t room = sizeof wide;
    bool is_whole = iconv(converter, &from, &length, &to, &room) != (size_t)-1;
    iconv_close(converter);
    return is_whole ? (uint32_t)wide[1] << 8 | wide[0] : 0;
}
#endif
