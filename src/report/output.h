// The files of a report, gathered in memory so that a failure leaves the earlier ones as they were.
#pragma once

#include "base/buffer.h"
#include "report/gnuplot/render.h"
#include "report/render/render.h"

typedef struct {
    const char *name; // within the folder
    const char *data;
    size_t size;
} OutputFile;

typedef struct {
    Arena *arena;
    OutputFile *files;
    size_t count;
    bool lacks_gnuplot; // so charts have their scripts and data, but no pictures
} Output;

// Takes over the buffer.
void output_add(Output *output, const char *name, Buffer *content);
// STEM.gp, STEM.dat and the pictures.
bool output_add_chart(Output *output, const Chart *chart, const char *stem, ChartFormats formats,
                      Error *error);
// Creates the folder, writes every file beside its place, and only then moves them all there.
bool output_commit(const Output *output, const char *folder, Error *error);
