// Draws a Chart with gnuplot. It knows no report.
#pragma once

#include "report/value/chart.h"

typedef enum { CHART_PDF = 1, CHART_SVG = 2, CHART_PNG = 4, CHART_ALL_FORMATS = 7 } ChartFormats;

typedef struct {
    const char *name; // without a folder
    const char *data;
    size_t size;
} ChartFile;

enum { CHART_SOURCE_FILES = 2 };

typedef struct {
    ChartFile items[CHART_SOURCE_FILES + 3]; // STEM.gp, STEM.dat, then a picture for each format
    size_t count;
    bool drawn; // false if gnuplot is not installed; then there are no pictures
} ChartFiles;

// Makes a chart's files in memory. The script names the others by relative paths.
bool chart_render(Arena *arena, const Chart *chart, const char *stem, ChartFormats formats,
                  ChartFiles *files, Error *error);
