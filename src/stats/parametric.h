// Student's tests and the analysis of variance. A difference without any variation around it has
// no finite statistic, and its test is undefined.
#pragma once

#include "stats/test.h"

typedef struct {
    size_t count;
    double mean, variance;
} Moments;

// The effect is Cohen's d of the differences.
TestResult test_paired_t(Values differences);
// Two samples whose variances may differ. The effect is Cohen's d.
TestResult test_welch(Moments a, Moments b);

// The test of Gagné, Price and Gravel: the runs of both solvers are ranked together within each
// problem, and Welch's test compares the ranks. A problem on which 80 % or more of the results are
// identical is set aside, and `n` counts the rest.
TestResult test_pooled_ranks(const Values *a, const Values *b, size_t problems);

// One-way; empty groups are ignored. The effect is η², the share of the variance between groups.
TestResult test_anova(const Values *groups, size_t count);
