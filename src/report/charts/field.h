// What the kinds that set subjects against each other share.
#pragma once

#include "report/comparison.h"
#include "stats/test.h"

typedef struct {
    Comparison comparison;
    Statistic statistic;
    const Subject **members; // the subjects, then the references that are not among them
    size_t member_count;
} Field;

// Loads the references only if --against names them or a lone subject needs one.
bool field_load(Report *report, Field *field, Error *error);
// Loads the subjects and one reference, with `flags` besides.
bool field_load_against(Report *report, unsigned flags, Field *field, Error *error);

// A subject's score on each instance of a group, in the user's units.
Values field_scores(Arena *arena, const Field *field, const Subject *subject, const Group *group);
// Its value in each run on an instance; its one score, if it does not stand for runs.
Values field_runs(Arena *arena, const Field *field, const Subject *subject, size_t instance);

const Group *comparison_whole(const Comparison *comparison);
// For captions: "120 instances of wtsds", or the name of the only one.
const char *comparison_scope(Arena *arena, const Comparison *comparison);
// Whether two groups come from the same --by.
bool group_same_split(const Group *a, const Group *b);
// How many of the first groups there are to draw, where "all" is wanted only if it is alone.
size_t comparison_parts(const Comparison *comparison);
// "tau=0.3: aco-ap", or the name alone for the group of all instances.
const char *group_label(Arena *arena, const Group *group, const char *name);
