// The kinds of report. A kind turns a request into a table or a chart, and knows no output format.
#pragma once

#include "report/request.h"
#include "report/table.h"

typedef struct Chart Chart;

// A report being built. The caller holds a snapshot of the database.
typedef struct {
    Db *db;
    Arena *arena;
    const ReportRequest *request;
    TextList notes;   // what a reader must know of the data; they end up under the result
    TextList sources; // the keys of the publications used
    // Set by a builder that fails only because there is nothing of its kind to show.
    bool not_applicable;
} Report;

struct ReportKind {
    const char *name;
    const char *summary;         // one line, lower case
    const char *shared;          // which of report_options it uses: "against,statistic,by"
    const ReportOption *options; // its own, or NULL
    // At least one of these. Each gives NULL on failure.
    Table *(*table)(Report *report, Error *error);
    Chart *(*chart)(Report *report, Error *error);
    // The tables and the charts that a report of everything includes, with spaces between. Each
    // is "-" for the defaults, or "option=value". NULL for none.
    const char *folder_tables, *folder_charts;
};

// NULL ends the list.
extern const ReportKind *const report_kinds[];

// Adds a sentence to the notes, unless it is there already.
PRINTF_LIKE(2) void report_note(Report *report, const char *format, ...);
// Sets the error and `not_applicable`. The expression is false.
#define report_nothing(report, error, ...)                                                         \
    ((report)->not_applicable = true, error_set(error, __VA_ARGS__))

// Runs the kind's table builder, and gives the table the notes, caption and label.
Table *report_table(Report *report, Error *error);
