// What a report is asked for: a kind, subjects and options. The command line and study files
// both fill one, from the same declarations.
#pragma once

#include "base/text.h"
#include "store/selection.h"

typedef enum {
    REPORT_TEXT,
    REPORT_TEXTS,   // may be given more than once
    REPORT_FLAG,    // takes no value on the command line; yes or no in a study
    REPORT_CHOICE,  // one of `choices`
    REPORT_CHOICES, // several of them, with commas between
    REPORT_INTEGER,
    REPORT_REAL,
} ReportOptionType;

typedef struct {
    const char *name;  // without the dashes; NULL ends a table
    const char *value; // what it takes, for help: "FILE"; NULL for a flag
    const char *help;
    ReportOptionType type;
    const char *choices; // "a|b|c"
    double min, max;     // of the numeric types
} ReportOption;

// The options that several kinds share.
extern const ReportOption report_options[];

typedef struct ReportKind ReportKind;

typedef struct {
    const ReportOption *option;
    const char *text;
} ReportSetting;

typedef struct {
    Arena *arena;
    const ReportKind *kind;
    TextList subjects; // none stands for every solver with runs on the selection
    TextList scope;    // if not empty, the only labels that no subjects or a wildcard stand for
    ReportSetting *settings;
    size_t setting_count;
} ReportRequest;

// A usage error, with the nearest name, if there is no such kind.
bool request_start(Arena *arena, const char *kind, ReportRequest *request, Error *error);
// Checks and sets an option. Mistakes are usage errors.
bool request_set(ReportRequest *request, const char *name, const char *text, Error *error);
void request_unset(ReportRequest *request, const char *name);
// Whether the kind pays any attention to this option.
bool request_uses(const ReportRequest *request, const char *name);

// Readers. Values have been checked, so these cannot fail.
const char *request_text(const ReportRequest *request, const char *name, const char *otherwise);
// Every value of a REPORT_TEXTS or REPORT_CHOICES option.
TextList request_all(const ReportRequest *request, const char *name);
bool request_flag(const ReportRequest *request, const char *name);
int64_t request_integer(const ReportRequest *request, const char *name, int64_t otherwise);
double request_real(const ReportRequest *request, const char *name, double otherwise);
Selection request_selection(const ReportRequest *request);
