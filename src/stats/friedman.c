#include "stats/friedman.h"

#include "stats/distribution.h"
#include "stats/rank.h"

#include <math.h>

TestResult test_friedman(const Values *treatments, size_t count, double *mean_ranks) {
    const size_t blocks = count > 0 ? treatments[0].count : 0;
    Arena arena = {0};
    double *ranks = ARENA_NEW(&arena, double, count), *sums = ARENA_NEW(&arena, double, count);
    const double centre = (double)(count + 1) / 2;
    double variation = 0, between = 0;
    for (size_t b = 0; b < blocks; b++) {
        for (size_t t = 0; t < count; t++)
            ranks[t] = treatments[t].items[b];
        rank_values(ranks, count, ranks);
        for (size_t t = 0; t < count; t++) {
            sums[t] += ranks[t] - centre;
            variation += (ranks[t] - centre) * (ranks[t] - centre);
        }
    }
    for (size_t t = 0; t < count; t++) {
        mean_ranks[t] = blocks > 0 ? centre + sums[t] / (double)blocks : NAN;
        between += sums[t] * sums[t];
    }
    arena_free(&arena);

    TestResult result = test_undefined(blocks);
    if (count < 2 || blocks == 0)
        return result;
    result.freedom = (double)(count - 1);
    result.statistic = variation > 0 ? result.freedom * between / variation : 0;
    result.p_value = chi_squared_upper(result.statistic, result.freedom);
    result.effect = result.statistic / ((double)blocks * result.freedom);
    return result;
}

static double mean_rank_error(size_t count, size_t blocks) {
    return sqrt((double)count * (double)(count + 1) / (12 * (double)blocks));
}

TestResult test_nemenyi(double rank_difference, size_t count, size_t blocks) {
    TestResult result = test_undefined(blocks);
    if (count < 2 || blocks == 0)
        return result;
    result.effect = rank_difference;
    result.statistic = fabs(rank_difference) / mean_rank_error(count, blocks);
    result.p_value = range_upper(result.statistic, (int)count);
    return result;
}

double nemenyi_critical_difference(double alpha, size_t count, size_t blocks) {
    return blocks > 0 ? range_critical(alpha, (int)count) * mean_rank_error(count, blocks) : NAN;
}
