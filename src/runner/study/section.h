// Named values that remember where they were written: a section of a study file, or the options
// of a command line, so that one piece of code reads both.
#pragma once

#include "base/text.h"

#include <stdint.h>

typedef struct {
    const char *key;   // in lower case
    const char *value; // trimmed; continuation lines are joined by '\n'
    int line;          // of the key; continuation lines follow it
} SectionEntry;

typedef struct {
    const char *kind; // "report" in [report table-1], in lower case
    const char *name; // "table-1"; may be empty
    const char *file; // NULL for a command line
    int line;
    SectionEntry *entries; // in the file's order; no key comes twice
    size_t count;
} Section;

// Both give NULL if the key is missing.
const SectionEntry *section_find(const Section *section, const char *key);
const char *section_text(const Section *section, const char *key);
// Adds the entry, or replaces the one with its key.
void section_put(Arena *arena, Section *section, SectionEntry entry);

// These leave `*value` alone if the key is missing.
bool section_integer(const Section *section, const char *key, int64_t min, int64_t max,
                     int64_t *value, Error *error);
bool section_real(const Section *section, const char *key, double min, double max, double *value,
                  Error *error);
// Refuses a key that is not among the words of `keys`, which spaces separate.
bool section_allow(const Section *section, const char *keys, Error *error);
// Refuses any of these keys, with the complaint.
bool section_forbid(const Section *section, const char *keys, const char *complaint, Error *error);

// Puts "FILE:LINE: " before the message already set, and gives false. The line is the key's, or
// the section's if `key` is NULL or missing. Messages about a command line stay as they are.
bool section_blame(const Section *section, const char *key, Error *error);
bool section_blame_line(const Section *section, int line, Error *error);
// Sets the message to "--KEY complaint" or "FILE:LINE: 'KEY' complaint", and gives false.
PRINTF_LIKE(4)
bool section_refuse(const Section *section, const char *key, Error *error, const char *format, ...);
