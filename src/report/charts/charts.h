// The charts of the kinds that are first of all tables.
#pragma once

#include "report/report.h"

// Mean deviations with their intervals, and the counts of improved, equal and worse.
ReportBuilder deviation_charts;
// The deviation on each instance.
ReportBuilder instances_charts;
// Mean CPU times with their range, and with their intervals.
ReportBuilder runtime_charts;
