// Reads an INI file into sections.
#pragma once

#include "formats/text_file.h"
#include "runner/study/section.h"

typedef struct {
    Section *items;
    size_t count;
} SectionList;

// The keys whose values are read in another way than the rest.
typedef struct {
    TextList verbatim; // they have no comments
    TextList quoting;  // their quotes are kept, for they group words or are to be matched
} IniKeys;

// A line that is indented further than its key continues the value. " ;" or " # " outside quotes
// starts a comment, and double quotes around a whole line of a value are dropped.
bool ini_read_sections(Arena *arena, const TextFile *file, IniKeys keys, SectionList *sections,
                       Error *error);
