#include "cli/paths.h"

#include "cli/console.h"
#include "cli/os.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct ancestor {
    os_entry entry;
    const struct ancestor *parent;
} ancestor;

static void warn(const char *path, const char *what) {
    console_message(NULL, &(dxfprim_message){.severity = DXFPRIM_WARNING, .file = path, .text = what});
}

bool paths_has_model_name(const char *path) {
    for (size_t i = 0; dxfprim_choice_at("extension", i); i++) {
        if (strings_has_extension(path, dxfprim_choice_at("extension", i))) {
            return true;
        }
    }
    return false;
}

static void warn_of_no_models(const char *folder) {
    char words[200] = "no";
    for (size_t i = 0; dxfprim_choice_at("extension", i); i++) {
        const char *before = i == 0 ? "" : dxfprim_choice_at("extension", i + 1) ? "," : " or";
        snprintf(words + strlen(words), sizeof words - strlen(words), "%s .%s", before,
                 dxfprim_choice_at("extension", i));
    }
    snprintf(words + strlen(words), sizeof words - strlen(words), " files in this folder");
    warn(folder, words);
}

static bool add_folder(const char *path, const ancestor *self, string_list *files) {
    for (const ancestor *above = self->parent; above; above = above->parent) {
        if (above->entry.device == self->entry.device && above->entry.node == self->entry.node) {
            warn(path, "this link leads back to a folder above it, and is not followed");
            return true;
        }
    }
    string_list names = {0};
    bool is_whole = os_list_folder(path, &names);
    if (!is_whole) {
        console_error(path, strerror(errno));
    }
    strings_sort(&names, 0);
    for (size_t i = 0; i < names.count; i++) {
        if (strcmp(names.at[i], ".") == 0 || strcmp(names.at[i], "..") == 0) {
            continue;
        }
        char *inner = strings_join(path, path[strlen(path) - 1] == '/' ? "" : "/", names.at[i]);
        os_entry entry = os_look_up(inner);
        if (entry.kind == OS_FOLDER) {
            is_whole &= add_folder(inner, &(ancestor){entry, self}, files);
        } else if (paths_has_model_name(inner) && entry.kind == OS_SPECIAL) {
            warn(inner, "this is not a plain file, and is not read");
        } else if (paths_has_model_name(inner) || (entry.kind == OS_MISSING && errno == ENAMETOOLONG)) {
            strings_add(files, strings_join(inner, "", ""));
        }
        free(inner);
    }
    strings_free(&names);
    return is_whole;
}

bool paths_collect(const string_list *paths, string_list *files) {
    string_list expanded = {0};
    for (size_t i = 0; i < paths->count; i++) {
        if (!os_expand(paths->at[i], &expanded)) {
            strings_add(&expanded, strings_join(paths->at[i], "", ""));
        }
    }
    bool is_whole = true;
    for (size_t i = 0; i < expanded.count; i++) {
        const char *path = expanded.at[i];
        os_entry entry = os_look_up(path);
        size_t before = files->count;
        if (entry.kind == OS_FOLDER && strcmp(path, "-") != 0) {
            is_whole &= add_folder(path, &(ancestor){entry, NULL}, files);
        } else {
            strings_add(files, strings_join(path, "", ""));
        }
        if (files->count == before) {
            warn_of_no_models(path);
        }
    }
    strings_free(&expanded);
    return is_whole;
}
