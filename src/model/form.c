#include "model/form.h"

#define NAME_OF(id, name, words) #name,
#define WORDS_OF(id, name, words) words,

const char *const FORM_NAMES[FORM_KINDS] = {NULL, FORM_TABLE(NAME_OF)};
const char *const FORM_WORDS[FORM_KINDS] = {"", FORM_TABLE(WORDS_OF)};
const char *const SECTION_NAMES[SECTION_KINDS] = {NULL, SECTION_TABLE(NAME_OF)};
const char *const SECTION_WORDS[SECTION_KINDS] = {"", SECTION_TABLE(WORDS_OF)};
const char *const FORM_SIZE_NAMES[FORM_SIZES] = {"thickness", "diameter", "height", "width",     "wall",
                                                 "web",       "flange",   "length", "cut_length"};
