// Reads an INI file into sections.
#pragma once

#include "formats/text_file.h"
#include "runner/study/section.h"

typedef struct {
    Section *items;
    size_t count;
} SectionList;

// A line that is indented further than its key continues the value. " ;" or " # " outside quotes
// starts a comment, except in the values of the keys in `verbatim`.
bool ini_read_sections(Arena *arena, const TextFile *file, TextList verbatim, SectionList *sections,
                       Error *error);
