// The charts of the kinds that are first of all tables.
#pragma once

#include "report/report.h"

// Mean deviations with their intervals, or with --chart counts the improved, equal and worse.
Chart *deviation_chart(Report *report, Error *error);
// The deviation on each instance.
Chart *instances_chart(Report *report, Error *error);
// Mean CPU times with their range, or with --chart intervals their 95 % intervals.
Chart *runtime_chart(Report *report, Error *error);
// How the best known values fell, year by year.
Chart *history_chart(Report *report, Error *error);
