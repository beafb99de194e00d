// Wilcoxon's tests. Up to WILCOXON_EXACT_MAX ranks, the p-value is twice the smaller tail of the
// permutation distribution, ties included. Above that it is normal, corrected for ties.
#pragma once

#include "stats/test.h"

enum { WILCOXON_EXACT_MAX = 50 };

// Zero differences are dropped, and `n` counts the rest. The statistic is the smaller of the two
// rank sums, and the effect is the rank-biserial correlation.
TestResult test_signed_rank(Values differences);

// The statistic is Mann and Whitney's U of `a`, and the effect is Cliff's delta. The normal
// approximation has a continuity correction.
TestResult test_rank_sum(Values a, Values b);
