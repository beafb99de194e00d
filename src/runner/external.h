// Someone else's program as a solver. docs/running.md describes what it gets and what it prints.
#pragma once

#include "runner/batch.h"
#include "runner/recorder.h"

// The keys that only an external solver takes, beside exec.
#define EXTERNAL_KEYS "format sequence-regex memory-limit wall-limit output-limit"

// Reads a section's exec and EXTERNAL_KEYS, finds the program, and fills in all of the
// configuration but its label. The assignments give the time limit and the user's placeholders.
const External *external_read(Arena *arena, const Section *section, TextList assignments,
                              Configuration *configuration, Error *error);
// Refuses an instance that the solver's file format cannot hold.
bool external_accepts(const External *external, const Instance *instance, Error *error);

typedef struct {
    const External *external;
    const Instance *instance;
    const char *name;
    const atomic_bool *cancel;
    Recorder *recorder;
} ExternalRun;

// Runs it with the record's seed, and fills in the record, whatever the solver does. False only
// if the machine lacks what a run needs, such as a temporary file.
bool external_run(Arena *arena, const ExternalRun *run, RunRecord *record, Error *error);
