#include "cli/help.h"

#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 22, LINE_WIDTH = 80 };

static const dxfprim_option OWN_OPTIONS[] = {
    {.name = "annotate", .help = "copy IN to OUT with dimensions added"},
    {.name = "o", .argument = "FILE", .help = "write the report there", .use = DXFPRIM_FOR_REPORTS},
    {.name = "patterns", .argument = "FILE", .help = "more feature patterns; may be repeated"},
    {.name = "j", .argument = "N", .help = "threads to use (default: one for each core)"},
    {.name = "choices", .argument = "OPTION", .help = "list an option's values, for shell completion"},
    {.name = "help", .help = "show this, as -h does"},
    {.name = "version", .help = "show the version"},
};
enum { OWN_COUNT = sizeof OWN_OPTIONS / sizeof *OWN_OPTIONS };

/* The library's come first. */
static const dxfprim_option *option_at(size_t index) {
    size_t count = 0;
    while (dxfprim_option_at(count)) {
        count++;
    }
    return index < count ? dxfprim_option_at(index) : index - count < OWN_COUNT ? &OWN_OPTIONS[index - count] : NULL;
}

const dxfprim_option *help_find_option(const char *typed, size_t length) {
    if (length == 2 && typed[1] == 'h') {
        return help_find_option("--help", strlen("--help"));
    }
    for (size_t i = 0; option_at(i); i++) {
        const dxfprim_option *option = option_at(i);
        size_t dashes = strlen(dashes_of(option));
        if (length == dashes + strlen(option->name) && strncmp(typed, dashes_of(option), dashes) == 0 &&
            strncmp(typed + dashes, option->name, length - dashes) == 0) {
            return option;
        }
    }
    return NULL;
}

bool help_is_own_option(const dxfprim_option *option) {
    for (size_t i = 0; i < OWN_COUNT; i++) {
        if (option == &OWN_OPTIONS[i]) {
            return true;
        }
    }
    return false;
}

/* Returns the column afterwards. */
static int print_wrapped(int column, const char *words, const char *ending) {
    while (*words) {
        int length = (int)strcspn(words, " ");
        if (column + 1 + length + (int)strlen(ending) > LINE_WIDTH) {
            column = printf("\n%*s", HELP_COLUMN - 1, "") - 1;
        }
        column += printf(" %.*s", length, words);
        words += length + (words[length] == ' ');
    }
    return column + printf("%s", ending);
}

static void print_option(const dxfprim_option *option) {
    int column = printf("  %s%s %s", dashes_of(option), option->name, option->argument ? option->argument : "");
    column += printf("%*s", column < HELP_COLUMN ? HELP_COLUMN - 1 - column : 0, "");
    column = print_wrapped(column, option->use == DXFPRIM_FOR_ANNOTATION ? "with --annotate:" : "", "");
    column = print_wrapped(column, option->help, "");
    for (size_t i = 0; dxfprim_choice_at(option->name, i); i++) {
        column = print_wrapped(column, i > 0 && !dxfprim_choice_at(option->name, i + 1) ? "or" : "", "");
        column = print_wrapped(column, dxfprim_choice_at(option->name, i),
                               dxfprim_choice_at(option->name, i + 2) ? "," : "");
    }
    putchar('\n');
}

void help_print(void) {
    fputs("Usage: dxfprim [options] PATH...\n"
          "       dxfprim --annotate IN OUT [options]\n"
          "\n"
          "Names every 3D body in a CAD file, with its true dimensions, holes, pockets and\n"
          "slots. --annotate copies the DXF drawing IN to OUT with dimensions added; OUT\n"
          "may be IN, or -. PATH is a file, - for standard input, or a folder, which is\n"
          "searched to any depth for",
          stdout);
    for (size_t i = 0; dxfprim_choice_at("extension", i); i++) {
        printf(" .%s", dxfprim_choice_at("extension", i));
    }
    fputs("\n\n", stdout);
    for (size_t i = 0; option_at(i); i++) {
        print_option(option_at(i));
    }
    fputs("\n"
          "Exit status: 0 all was read, 1 some input was unreadable or damaged, or output\n"
          "failed, 2 wrong usage.\n"
          "\n"
          "  dxfprim frame.dxf\n"
          "  dxfprim --summary --units mm drawings/ -o cut-list.csv\n"
          "  dxfprim --annotate frame.dxf dimensioned.dxf --type all\n",
          stdout);
}

void help_print_choices(const char *typed) {
    for (size_t i = 0; strcmp(typed, "-") == 0 && option_at(i); i++) {
        printf("%s%s:%s\n", dashes_of(option_at(i)), option_at(i)->name, option_at(i)->help);
    }
    const dxfprim_option *option = help_find_option(typed, strlen(typed));
    for (size_t i = 0; option && dxfprim_choice_at(option->name, i); i++) {
        puts(dxfprim_choice_at(option->name, i));
    }
}
