// Draws the history report from its table.
#include "report/charts/charts.h"

#include "report/charts/common.h"

static Cell cell_at(const Table *table, size_t row, const char *column) {
    for (size_t c = 0; c < table->column_count; c++)
        if (text_equal(table->columns[c].name, column))
            return table->rows[row].cells[c];
    bug("the history has no column '%s'", column);
}

static Chart *years_chart(Arena *arena, const Table *table, bool linear) {
    Chart *chart = chart_new(arena, "history", table->title);
    chart->x = (ChartAxis){.label = "Year", .whole = true};
    chart->y = (ChartAxis){.label = "Mean gap to today's best (%)", .compressed = !linear};
    ChartSeries *line = chart_add_series(arena, chart, NULL, MARK_STEPS, 0);
    ChartSeries *points = chart_add_series(arena, chart, NULL, MARK_POINTS, 0);
    for (size_t r = 0; r < table->row_count; r++) {
        const ChartPoint point = {.x = cell_number(cell_at(table, r, "year")),
                                  .y = cell_number(cell_at(table, r, "gap"))};
        chart_add_point(arena, line, point);
        if (cell_number(cell_at(table, r, "improved")) > 0)
            chart_add_point(arena, points, point);
    }
    chart_add_rule(arena, chart, MARK_RULE_Y, 0);
    return chart;
}

static Chart *sources_chart(Arena *arena, const Table *table) {
    Chart *chart = chart_new(arena, "history-sources",
                             text_format(arena, "%s, source by source", table->title));
    chart->x = (ChartAxis){.label = "Best known values after each source",
                           .whole = true,
                           .from_zero = true,
                           .tight = true};
    chart_add_series(arena, chart, "at today's best", MARK_BARS, LOOK_GOOD);
    chart_add_series(arena, chart, "improved later", MARK_BARS, LOOK_NEUTRAL);
    for (size_t r = 0; r < table->row_count; r++) {
        const double final = cell_number(cell_at(table, r, "at_best"));
        const double counts[] = {final, cell_number(cell_at(table, r, "known")) - final};
        const char *source = cell_at(table, r, "source").text;
        const NumberText year = cell_exact(cell_at(table, r, "year"));
        stack_counts(arena, chart,
                     text_ends_with(source, year.text)
                         ? source
                         : text_format(arena, "%s (%s)", source, year.text),
                     counts);
    }
    return chart;
}

bool history_charts(Report *report, Error *error) {
    Report source = {.db = report->db, .arena = report->arena, .request = report->request};
    if (!report->request->kind->tables(&source, error)) {
        report->not_applicable = source.not_applicable;
        return false;
    }
    const Table *table = table_data(source.tables[0]);
    offer_chart(report, years_chart(report->arena, table, wants_linear(report)));
    report_add_chart(report, sources_chart(report->arena, table));
    return true;
}
