// The charts of the kinds that are first of all tables.
#pragma once

#include "report/report.h"

#define OPTION_LINEAR                                                                              \
    { "linear", NULL, "draw no logarithmic axes", .type = REPORT_FLAG }

// Mean deviations with their intervals, and the counts of improved, equal and worse.
ReportBuilder deviation_charts;
// The deviation on each instance.
ReportBuilder instances_charts;
// Mean CPU times with their range, and with their intervals.
ReportBuilder runtime_charts;
// The gap to today's best known values year by year, and the instances at them source by source.
ReportBuilder history_charts;
