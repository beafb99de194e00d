#include "report/request.h"

#include "base/suggest.h"
#include "report/report.h"

#include <string.h>
#include <strings.h>

// Every kind takes these.
static const char UNIVERSAL[] = "set,instances,where,seeds,name,caption,label,note,width";

const ReportOption report_options[] = {
    {"set", "S", "the set of instances, or several with commas between", .type = REPORT_TEXT},
    {"instances", "LIST", "only these, by name or number: 1-10,15", .type = REPORT_TEXT},
    {"where", "CONDITION", "only instances with these factors: tau=0.3,jobs<=50",
     .type = REPORT_TEXTS},
    {"seeds", "N", "only the runs with the N lowest seeds on each instance", REPORT_INTEGER, NULL,
     1, 1e9},
    {"against", "REF", "a label, a source, best (the default), best@YEAR, others, bkc or A+B",
     .type = REPORT_TEXTS},
    {"statistic", "LIST", "of an instance's runs: best, mean (the default), median, worst",
     .type = REPORT_CHOICES, .choices = "best|mean|median|worst"},
    {"by", "FACTOR", "split by a factor, size or set; A,B crosses two", .type = REPORT_TEXTS},
    {"outliers", "PERCENT", "drop instances that deviate by this much or more", REPORT_REAL, NULL,
     1e-9, 1e9},
    {"switches", NULL, "in place of the labels, a column for each parameter in which they differ",
     .type = REPORT_FLAG},
    {"across", "LIST", "set these side by side: subject, against, statistic, a factor or a switch",
     .type = REPORT_TEXT},
    {"decimals", "N", "round deviations, ratios and times to N decimals", REPORT_INTEGER, NULL, 0,
     9},
    {"name", "SUBJECT=TEXT", "show a subject or reference under another name",
     .type = REPORT_TEXTS},
    {"caption", "TEXT", "the caption, in place of the usual one", .type = REPORT_TEXT},
    {"label", "NAME", "the name for LaTeX's \\ref and the macros", .type = REPORT_TEXT},
    {"note", "TEXT", "one more note under the table", .type = REPORT_TEXTS},
    {"width", "POINTS", "the text width that LaTeX tables must fit (default: 345)", REPORT_REAL,
     NULL, 200, 2000},
    {0},
};

bool request_start(Arena *arena, const char *kind, ReportRequest *request, Error *error) {
    TextList names = {0};
    for (const ReportKind *const *each = report_kinds; *each; each++) {
        if (text_equal((*each)->name, kind)) {
            *request = (ReportRequest){.arena = arena, .kind = *each};
            return true;
        }
        text_list_add(arena, &names, (*each)->name);
    }
    suggest_error(error, ERROR_USAGE, "report", kind, names);
    return false;
}

static const ReportOption *find_in(const ReportOption *options, const char *name) {
    for (; options && options->name; options++)
        if (text_equal(options->name, name))
            return options;
    return NULL;
}

// The kind's own option of this name, else the shared one, else NULL.
static const ReportOption *find_option(const ReportRequest *request, const char *name) {
    const ReportOption *own = find_in(request->kind->options, name);
    return own ? own : find_in(report_options, name);
}

bool request_uses(const ReportRequest *request, const char *name) {
    const char *shared = request->kind->shared ? request->kind->shared : "";
    return find_in(request->kind->options, name) ||
           text_list_has(text_split(request->arena, UNIVERSAL, ','), name) ||
           text_list_has(text_split(request->arena, shared, ','), name);
}

// 1 for yes, 0 for no, −1 for anything else.
static int truth(const char *text) {
    static const char *const words[] = {"no", "yes", "false", "true", "off", "on", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(text, words[i]) == 0)
            return (int)(i % 2);
    return -1;
}

static bool check_number(const ReportOption *option, const char *text, Error *error) {
    const bool whole = option->type == REPORT_INTEGER;
    int64_t integer;
    double real;
    if (number_parse_real(text, &real) && (!whole || number_parse_integer(text, &integer)) &&
        real >= option->min && real <= option->max)
        return true;
    return error_usage(error, "'%s' takes a %snumber from %.10g to %.10g, not '%s'", option->name,
                       whole ? "whole " : "", option->min, option->max, text);
}

static bool check_value(Arena *arena, const ReportOption *option, const char *text, Error *error) {
    if (!*text)
        return error_usage(error, "'%s' needs a value", option->name);
    if (option->type == REPORT_INTEGER || option->type == REPORT_REAL)
        return check_number(option, text, error);
    if (option->type == REPORT_FLAG)
        return truth(text) >= 0 ||
               error_usage(error, "'%s' takes yes or no, not '%s'", option->name, text);
    if (!option->choices)
        return true;
    const TextList choices = text_split(arena, option->choices, '|');
    return text_list_has(choices, text) ||
           suggest_error(error, ERROR_USAGE, option->name, text, choices);
}

static ReportSetting *find_setting(const ReportRequest *request, const char *name) {
    for (size_t i = 0; i < request->setting_count; i++)
        if (text_equal(request->settings[i].option->name, name))
            return &request->settings[i];
    return NULL;
}

static bool set_one(ReportRequest *request, const ReportOption *option, const char *text,
                    Error *error) {
    if (!check_value(request->arena, option, text, error))
        return false;
    const bool many = option->type == REPORT_TEXTS || option->type == REPORT_CHOICES;
    if (many && text_list_has(request_all(request, option->name), text))
        return true;
    ReportSetting *setting = many ? NULL : find_setting(request, option->name);
    if (!setting)
        setting = ARENA_PUSH(request->arena, request->settings, request->setting_count);
    *setting = (ReportSetting){option, text_copy(request->arena, text)};
    return true;
}

bool request_set(ReportRequest *request, const char *name, const char *text, Error *error) {
    const ReportOption *option = find_option(request, name);
    if (!option)
        return error_usage(error, "the %s report has no option '%s'", request->kind->name, name);
    if (text_equal(option->value, "PERCENT") && text_ends_with(text, "%"))
        text = text_slice(request->arena, text, strlen(text) - 1);
    if (option->type != REPORT_CHOICES || !*text)
        return set_one(request, option, text, error);
    const TextList parts = text_split(request->arena, text, ',');
    for (size_t i = 0; i < parts.count; i++)
        if (!set_one(request, option, parts.items[i], error))
            return false;
    return true;
}

void request_unset(ReportRequest *request, const char *name) {
    size_t kept = 0;
    for (size_t i = 0; i < request->setting_count; i++)
        if (!text_equal(request->settings[i].option->name, name))
            request->settings[kept++] = request->settings[i];
    request->setting_count = kept;
}

const char *request_text(const ReportRequest *request, const char *name, const char *otherwise) {
    const ReportSetting *setting = find_setting(request, name);
    return setting ? setting->text : otherwise;
}

TextList request_all(const ReportRequest *request, const char *name) {
    TextList all = {0};
    for (size_t i = 0; i < request->setting_count; i++)
        if (text_equal(request->settings[i].option->name, name))
            text_list_add(request->arena, &all, request->settings[i].text);
    return all;
}

bool request_flag(const ReportRequest *request, const char *name) {
    return truth(request_text(request, name, "no")) == 1;
}

int64_t request_integer(const ReportRequest *request, const char *name, int64_t otherwise) {
    int64_t value;
    return number_parse_integer(request_text(request, name, ""), &value) ? value : otherwise;
}

double request_real(const ReportRequest *request, const char *name, double otherwise) {
    double value;
    return number_parse_real(request_text(request, name, ""), &value) ? value : otherwise;
}

Selection request_selection(const ReportRequest *request) {
    return (Selection){
        .sets = request_text(request, "set", NULL),
        .instances = request_text(request, "instances", NULL),
        .where = text_join(request->arena, request_all(request, "where"), ","),
    };
}
