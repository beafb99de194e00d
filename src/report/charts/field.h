// What the kinds that set subjects against each other share.
#pragma once

#include "report/charts/common.h"
#include "stats/test.h"

typedef struct {
    Comparison comparison;
    Statistic statistic;
    const Subject **members; // the subjects, then the references that are not among them
    size_t member_count;
} Field;

#define OPTION_ALPHA                                                                               \
    { "alpha", "LEVEL", "the level of significance (default 0.05)", REPORT_REAL, NULL, 1e-9, 0.5 }

// Loads at least two members: the references only if --against names them or a lone subject needs
// one.
bool field_load(Report *report, Field *field, Error *error);
// Loads the subjects and one reference, with `flags` besides.
bool field_load_against(Report *report, unsigned flags, Field *field, Error *error);

// A subject's score on each instance of a group, in the user's units.
Values field_scores(Arena *arena, const Field *field, const Subject *subject, const Group *group);
// Its value in each run on an instance; its one score, if it does not stand for runs.
Values field_runs(Arena *arena, const Field *field, const Subject *subject, size_t instance);
// Friedman's test of all members, which fills in their mean ranks.
TestResult field_rank(Arena *arena, const Field *field, const Group *group, double *mean_ranks);
double field_alpha(const Report *report);
// For captions: "120 instances of wtsds (mean of runs)".
const char *field_scope(const Report *report, const Field *field);
