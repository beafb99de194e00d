#include "report/report.h"

#include "base/buffer.h"

#include <string.h>

static const char *formatted(Arena *arena, const char *format, va_list arguments) {
    Buffer text = {0};
    buffer_vprintf(&text, format, arguments);
    return buffer_finish(&text, arena);
}

Table *report_new_table(Report *report, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Table *table = table_new(report->arena, formatted(report->arena, format, arguments));
    va_end(arguments);
    *ARENA_PUSH(report->arena, report->tables, report->table_count) = table;
    return table;
}

Table *report_new_data(const Report *report) {
    Table *data = table_new(report->arena, NULL);
    table_data_columns(data, report->request->kind->columns, 0);
    return data;
}

void report_add_chart(Report *report, Chart *chart) {
    *ARENA_PUSH(report->arena, report->charts, report->chart_count) = chart;
}

void report_note(Report *report, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = formatted(report->arena, format, arguments);
    va_end(arguments);
    if (!text_list_has(report->notes, text))
        text_list_add(report->arena, &report->notes, text);
}

static bool build(Report *report, ReportBuilder *builder, Error *error) {
    const bool built = builder(report, error);
    // A failed query looks like missing data to a builder, so its message takes precedence.
    if (!db_check(report->db, error)) {
        report->not_applicable = false;
        return false;
    }
    const TextList notes = request_all(report->request, "note");
    for (size_t i = 0; i < notes.count; i++)
        report_note(report, "%s", notes.items[i]);
    return built;
}

bool report_build_tables(Report *report, Error *error) {
    const ReportRequest *request = report->request;
    if (!build(report, request->kind->tables, error))
        return false;
    const char *id = request_text(request, "label", request->kind->name);
    report->tables[0]->title = request_text(request, "caption", report->tables[0]->title);
    for (size_t t = 0; t < report->table_count; t++) {
        Table *table = report->tables[t];
        table->id = t == 0 ? id : text_format(report->arena, "%s-%zu", id, t + 1);
        table->page_width = request_real(request, "width", 0);
        for (size_t i = 0; i < report->notes.count; i++)
            table_note(table, "%s", report->notes.items[i]);
    }
    return true;
}

bool report_build_charts(Report *report, Error *error) {
    ReportBuilder *builder = report->request->kind->charts;
    return !builder || build(report, builder, error);
}

const char *report_chart_stem(const Report *report, size_t chart, const char *stem) {
    const char *name = report->charts[chart]->name;
    const char *prefix = text_format(report->arena, "%s-", report->request->kind->name);
    if (text_starts_with(name, prefix))
        name += strlen(prefix);
    return chart == 0 ? stem : text_format(report->arena, "%s-%s", stem, name);
}
