// acodb run --slurm.
#pragma once

#include "runner/cluster/slurm.h"
#include "tools/cli/tool.h"

// Submits the plan, or prints the scripts for --dry-run. The request's database and arguments
// are filled in from the command line.
bool run_slurm(Arguments *arguments, TextList operands, SlurmRequest request, const Plan *plan,
               Error *error);
