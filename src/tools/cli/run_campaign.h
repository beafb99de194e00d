// What acodb run says and does once it has a plan.
#pragma once

#include "runner/campaign.h"

// For --dry-run: one line a label, on standard output.
void run_print_plan(const Plan *plan);
// One line on standard error. `workers` may be 0.
void run_announce_plan(const Plan *plan, int workers);
// Carries the plan out in `db`, showing progress, and sums up. Fails if it was interrupted, or if
// any run that was asked for has failed, now or earlier.
bool run_campaign(Db *db, bool is_shard, const Plan *plan, Kernel kernel, int jobs, Error *error);
