// Finds the instances that the rows of a results file speak of.
#pragma once

#include "record/import/importer.h"

typedef struct SetIndex SetIndex;

// Start one as `Lookup lookup = {.importer = importer, .results = results}`.
typedef struct {
    Importer *importer;
    const Results *results;
    SetIndex *indexes;
    size_t index_count;
} Lookup;

// By name, else by number, else by the name of its file, in any letter case. The set is the row's
// if the database has it, else that of the options, else any. The result lasts as long as the
// importer.
const InstanceInfo *lookup_row(Lookup *lookup, const ResultRow *row, Error *error);

typedef bool ResultsReader(Arena *arena, const Input *input, const ReadOptions *options,
                           Results *results, Error *error);

// Runs the reader with the importer's options, and tells how the file was understood.
bool lookup_read(Importer *importer, ResultsReader *reader, const Input *input, Results *results,
                 Error *error);
