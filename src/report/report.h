// The kinds of report. A kind turns a request into tables and charts, and knows no output format.
#pragma once

#include "report/request.h"
#include "report/value/chart.h"
#include "report/value/table.h"

// A report being built. The caller holds a snapshot of the database.
typedef struct {
    Db *db;
    Arena *arena;
    const ReportRequest *request;
    Table **tables; // CSV and JSON show the first one's data
    size_t table_count;
    Chart **charts;
    size_t chart_count;
    TextList notes;   // what a reader must know of the data; they end up under the result
    TextList sources; // the keys of the publications used
    // Set by a builder that fails only because there is nothing of its kind to show.
    bool not_applicable;
} Report;

// Adds at least one table or chart to the report, or fails.
typedef bool ReportBuilder(Report *report, Error *error);

struct ReportKind {
    const char *name;
    const char *summary;         // one line, lower case
    const char *shared;          // which of report_options it uses: "against,statistic,by"
    const ReportOption *options; // its own, or NULL
    const char *columns; // of its data, as table_data_columns takes them; lets a study be checked
    ReportBuilder *tables;
    ReportBuilder *charts; // or NULL
    const char *drawn_as;  // without charts: the kind whose charts show the same; or NULL
    bool no_subjects;      // it is about the instances alone
    bool chart_data;       // its tables are only its charts' data, so documents leave them out
    const char *reference; // the default of --against, if that is not the best known
    // What a report of everything includes, with spaces between: "-" for the defaults, or
    // "option=value", where "by=*" splits by each factor in turn. NULL for nothing.
    const char *in_folder;
};

// NULL ends the list.
extern const ReportKind *const report_kinds[];

// Adds an empty table with this title.
PRINTF_LIKE(2) Table *report_new_table(Report *report, const char *format, ...);
// An empty table with the kind's columns, to be the `data` of the one that people see.
Table *report_new_data(const Report *report);
void report_add_chart(Report *report, Chart *chart);
// Adds a sentence to the notes, unless it is there already.
PRINTF_LIKE(2) void report_note(Report *report, const char *format, ...);
// Sets the error and `not_applicable`. The expression is false.
#define report_nothing(report, error, ...)                                                         \
    ((report)->not_applicable = true, error_set(error, __VA_ARGS__))

// Runs the kind's table builder, and gives the tables their notes and names.
bool report_build_tables(Report *report, Error *error);
// The same for its charts, if it has any.
bool report_build_charts(Report *report, Error *error);
// The name of a chart's files: `stem` for the first, which the others extend by their own.
const char *report_chart_stem(const Report *report, size_t chart, const char *stem);
