// The range and the ticks of an axis.
#pragma once

#include "report/value/chart.h"

typedef enum { SCALE_LINEAR, SCALE_LOGARITHMIC, SCALE_COMPRESSED } ScaleType;

typedef struct {
    ScaleType type;
    double min, max;
    double
        step; // between ticks; unless the scale is linear, their ratio, or 0 for 1, 2, 5, 10, ...
    int decimals; // of the ticks of a linear scale
    int columns;  // characters in the longest tick
} Scale;

typedef struct {
    Scale x, y, shade;
} Scales;

Scales scales_fit(const Chart *chart);
// Where a value lies between the ends of a scale, from 0 to 1, and back.
double scale_share(const Scale *scale, double value);
double scale_value(const Scale *scale, double share);
