// Resolves a request's subjects and references into samples, instance by instance.
#pragma once

#include "report/compare/group.h"
#include "report/compare/subject.h"

typedef struct {
    InstanceInfo *instances; // those on which every subject and reference has a result
    size_t instance_count;
    bool several_sets;
    const char *sets; // for titles: "wt40, wt50"
    Subject *subjects;
    size_t subject_count;
    Subject *references; // --against, by default the best known; none without LOAD_REFERENCES
    size_t reference_count;
    Group *groups; // those of each --by, and always "all" as the last
    size_t group_count;
} Comparison;

typedef enum {
    LOAD_REFERENCES = 1,
    LOAD_RUNS_ONLY = 2,        // refuse subjects that are not solver labels
    LOAD_ONE_REFERENCE = 4,    // refuse a second --against
    LOAD_QUIET_REFERENCES = 8, // readers will not see them, so they need no notes
} LoadFlags;

// Adds to the report's notes and sources all that a fair comparison must mention.
bool comparison_load(Report *report, unsigned flags, Comparison *comparison, Error *error);

// Every --statistic, by default the mean; gives their number.
size_t comparison_statistics(const Report *report, Statistic statistics[STATISTIC_COUNT]);
// "wt40, wt50"
const char *comparison_set_names(Arena *arena, InstanceList list);
// The subjects, then the references.
size_t comparison_party_count(const Comparison *comparison);
Subject *comparison_party(const Comparison *comparison, size_t index);
