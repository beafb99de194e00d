// The files that irace needs to tune a built-in solver.
#pragma once

#include "runner/batch.h"

// A parameter file for those of the solver's own parameters that the assignments leave open.
char *irace_parameters(Arena *arena, const Solver *solver, TextList fixed);

typedef struct {
    const char *folder;
    const char *parameters; // the text of the parameter file
    InstanceList instances;
    TextList runner; // the command to which the target runner adds irace's arguments
} IraceScenario;

// Writes scenario.txt, parameters.txt, instances.txt and target-runner, if none is there yet.
bool irace_write_scenario(Arena *arena, const IraceScenario *scenario, Error *error);
// The instance that irace names: by SET/NAME, name, number or fingerprint, after any folder.
const InstanceInfo *irace_find_instance(Arena *arena, InstanceList instances, const char *word,
                                        Error *error);
