#include "report/compare/tally.h"

#include "stats/summary.h"

#include <math.h>

Tally tally_deviation(Arena *arena, const Subject *subject, const Subject *reference,
                      Statistic statistic, const Group *group, double outliers) {
    Tally tally = {.deviations = ARENA_NEW(arena, double, group->count)};
    for (size_t m = 0; m < group->count; m++) {
        const Score value = subject_score(subject, group->members[m], statistic);
        const Score base = subject_score(reference, group->members[m], statistic);
        const double deviation = score_deviation(value, base);
        if (fabs(deviation) >= outliers) {
            tally.outliers++;
            continue;
        }
        if (isnan(deviation))
            tally.zeros++;
        else
            tally.deviations[tally.deviation_count++] = deviation;
        const int order = score_compare(value, base);
        tally.improved += order < 0;
        tally.equal += order == 0;
        tally.worse += order > 0;
        tally.instances++;
    }
    const Interval interval = stats_interval(tally.deviations, tally.deviation_count, 0.95);
    tally.mean = stats_mean(tally.deviations, tally.deviation_count);
    tally.low = interval.low;
    tally.high = interval.high;
    return tally;
}
