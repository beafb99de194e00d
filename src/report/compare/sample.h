// The results of one subject on one instance, and what is worked out from them.
#pragma once

#include "report/value/table.h"

// In the order of --statistic's choices.
typedef enum { STATISTIC_BEST, STATISTIC_MEAN, STATISTIC_MEDIAN, STATISTIC_WORST } Statistic;
enum { STATISTIC_COUNT = STATISTIC_WORST + 1 };

// A finished run, or a published value. What is unknown is NAN.
typedef struct {
    int64_t run_id; // 0 for a published value
    int64_t seed, environment_id;
    bool verified; // the database holds its schedule
    int64_t value; // in units of 10^-decimals
    double cpu_seconds, best_seconds, local_search_seconds;
    double iterations, evaluations, local_searches;
} Result;

typedef struct {
    Result *results; // by value, the best first
    size_t count;    // 0 if the subject has nothing on this instance
    int decimals;    // the instance's cost decimals
    size_t failed;   // runs that gave no result
    // Of a published or best known value.
    const char *holder, *method; // the source, and how it got there; `method` may be NULL
    bool refuted, optimal;
    bool unrecorded; // there is no best known value, and a run without a schedule stands in
    bool retracted;  // why there is no result
} Sample;

// The exact value sum / count / 10^decimals, so that a mean equals a reference only if it does.
typedef struct {
    __int128 sum;
    int64_t count;
    int decimals;
} Score;

const char *statistic_name(Statistic statistic);

// These need a sample that is not empty.
Score sample_score(const Sample *sample, Statistic statistic);
// NAN for a single result.
double sample_stddev(const Sample *sample);
// The mean over the results in which it is known, else NAN.
double sample_cpu_seconds(const Sample *sample);

// In the user's units.
double score_real(Score score);
// Below, at or above 0 as `a` is less than, equal to or greater than `b`, on one instance.
int score_compare(Score a, Score b);
// 100 (value − reference) / reference; NAN unless both are above 0.
double score_deviation(Score value, Score reference);
// Exact if it is a single value, else with one decimal more than the costs have.
Cell score_cell(Score score);
