// An interval plot: a point with a whisker for each entry and group.
#pragma once

#include "report/compare/comparison.h"
#include "report/value/chart.h"
#include "stats/summary.h"

// Without --by, each entry has a row of its own. With it, the entries stand side by side within
// each group. Series e of the chart is entry e. Gives the axis of the values.
ChartAxis *intervals_prepare(Arena *arena, Chart *chart, const Comparison *comparison,
                             TextList entries);
void intervals_add(Arena *arena, Chart *chart, const Comparison *comparison, size_t entry,
                   size_t group, double value, Interval whisker);
