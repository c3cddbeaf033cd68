/* Tells a file's format by its content. */
#ifndef LIBRARY_DETECT_H
#define LIBRARY_DETECT_H

#include "base/input.h"
#include "base/log.h"

typedef enum { FILE_UNKNOWN, FILE_DXF, FILE_TEXT_STL, FILE_BINARY_STL, FILE_IGES, FILE_REPORT } file_format;

/* Says what it is instead when it gives FILE_UNKNOWN. Leaves the input ready for that format's reader. */
file_format detect_format(input *in, logger *log);

#endif
