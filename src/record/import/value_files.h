// The value and solution files that come with the benchmarks, as data/value-files.csv lists them.
#pragma once

#include "record/import/importer.h"

typedef struct {
    Grid table;
    TextList paths;
} ValueFiles;

ValueFiles value_files_start(Arena *arena);
// If the path has the name of such a file, keeps it for value_files_store.
bool value_files_take(Arena *arena, ValueFiles *files, const char *path);
// Stores those that hold the published numbers, skips the others, and counts the first kind.
bool value_files_store(Importer *importer, const ValueFiles *files, size_t *stored, Error *error);
// Stores results that have been read already, if they are those of such a file.
bool value_files_store_known(Importer *importer, const char *path, const Results *results,
                             bool *known, Error *error);
