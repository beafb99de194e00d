// Friedman's test of several treatments on the same blocks, and Nemenyi's comparisons after it.
#pragma once

#include "stats/test.h"

// Every treatment holds one value a block. Fills in a mean rank for each; the lowest value ranks
// first. The statistic is χ², corrected for ties, and the effect is Kendall's W.
TestResult test_friedman(const Values *treatments, size_t count, double *mean_ranks);

// Compares two of `count` treatments by the difference of their mean ranks, which is also the
// effect. The statistic is the studentized range. The p-value allows for all pairs.
TestResult test_nemenyi(double rank_difference, size_t count, size_t blocks);
// The least difference of mean ranks that Nemenyi's test finds at level `alpha`.
double nemenyi_critical_difference(double alpha, size_t count, size_t blocks);
