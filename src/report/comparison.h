// Resolves a request's subjects and references into samples, instance by instance.
#pragma once

#include "report/report.h"
#include "report/sample.h"

typedef struct Subject Subject;
struct Subject {
    const char *name;                // as it was asked for; this is what CSV holds
    const char *title;               // for people: "best known", "BKC", or what --name gave
    Sample *samples;                 // one for each of the comparison's instances
    bool has_runs;                   // it is a solver label, not a published or derived value
    const char *solver, *parameters; // of a solver label, else NULL
    // Of "a+b" and "label@best", which stand for the lowest score among these.
    Subject *parts;
    size_t part_count;
    bool is_pinned; // to `pinned`, whatever statistic is asked for
    Statistic pinned;
};

// Some of a comparison's instances, as --by splits them.
typedef struct {
    const char *name; // "all", "tau=0.3", "tau=0.3,r=0.25"
    TextList factors, levels;
    size_t *members; // indices of instances
    size_t count;
    bool total; // "all", after the groups of a split
} Group;

typedef struct {
    InstanceInfo *instances; // those on which every subject and reference has a result
    size_t instance_count;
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
    LOAD_RUNS_ONLY = 2, // refuse subjects that are not solver labels
} LoadFlags;

// Adds to the report's notes and sources all that a fair comparison must mention.
bool comparison_load(Report *report, unsigned flags, Comparison *comparison, Error *error);

// What the subject scores on an instance. A solver label as a reference is taken at the same
// statistic as the subjects, unless it is pinned.
Score subject_score(const Subject *subject, size_t instance, Statistic statistic);
// Every --statistic, by default the mean; gives their number.
size_t comparison_statistics(const Report *report, Statistic statistics[STATISTIC_COUNT]);
