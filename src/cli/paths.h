/* From the paths that were given to the files to read. */
#ifndef CLI_PATHS_H
#define CLI_PATHS_H

#include "cli/strings.h"

/* Folders are searched to any depth, in sorted order. Returns false if one could not be, having said so. */
bool paths_collect(const string_list *paths, string_list *files);
/* Whether it ends like a file that can be read. */
bool paths_has_model_name(const char *path);

#endif
