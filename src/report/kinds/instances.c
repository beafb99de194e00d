// One row an instance: the reference, and the spread of each subject's runs.
#include "report/charts/charts.h"
#include "report/wording.h"

#include <math.h>

static const ReportOption OPTIONS[] = {
    {"show", "LIST", "the columns, from those listed with each kind", .type = REPORT_CHOICES,
     .choices = "best|median|worst|mean|stddev|time|factors|holder"},
    {"relative", NULL, "show values as percentages above the reference", .type = REPORT_FLAG},
    OPTION_LINEAR,
    {0},
};

// A subject's figures, in the order of the data's columns.
enum { BEST, MEDIAN, WORST, MEAN, STDDEV, TIME, FIGURE_COUNT };
static const struct {
    const char *name, *heading;
    Statistic statistic;
} FIGURES[FIGURE_COUNT] = {
    {"best", "Best", STATISTIC_BEST},    {"median", "Median", STATISTIC_MEDIAN},
    {"worst", "Worst", STATISTIC_WORST}, {"mean", "Mean", STATISTIC_MEAN},
    {"stddev", "SD", STATISTIC_MEAN},    {"time", "CPU (s)", STATISTIC_MEAN},
};

typedef struct {
    Report *report;
    Comparison comparison;
    Table *table;
    TextList shown, factors;
    bool relative, all_optimal;
    Statistic statistic; // of a reference that has runs
    int time_decimals;
} Builder;

static bool shows(const Builder *builder, const Subject *subject, int figure) {
    return subject->has_runs ? text_list_has(builder->shown, FIGURES[figure].name) : figure == BEST;
}

static void add_columns(Builder *builder) {
    Table *table = builder->table;
    const Comparison *comparison = &builder->comparison;
    if (comparison->several_sets)
        table_column(table, NULL, "Set")->key = true;
    table_column(table, NULL, "Instance")->key = true;
    for (size_t f = 0; f < builder->factors.count; f++)
        table_column(table, NULL, builder->factors.items[f]);
    table_column(table, NULL, wording_heading(table->arena, comparison->references));
    if (text_list_has(builder->shown, "holder"))
        table_column(table, NULL, "Held by");
    for (size_t s = 0; s < comparison->subject_count; s++) {
        const Subject *subject = &comparison->subjects[s];
        for (int f = 0; f < FIGURE_COUNT; f++)
            if (shows(builder, subject, f))
                table_column_under(table, NULL, subject->has_runs ? subject->title : NULL,
                                   subject->has_runs ? FIGURES[f].heading : subject->title);
    }
}

// A value of 0 is 0 % above a reference of 0; any other has no percentage there.
static Cell percent_above(const Builder *builder, Score value, Score reference) {
    const double deviation = score_compare(value, reference) == 0 ? 0
                             : value.sum == 0                     ? -100
                                              : score_deviation(value, reference);
    return cell_real(deviation, wording_decimals(builder->report, 1));
}

static void find_figures(const Builder *builder, const Subject *subject, size_t i, Score reference,
                         Cell *absolute, Cell *relative) {
    const Sample *sample = &subject->samples[i];
    for (int f = BEST; f <= MEAN; f++) {
        const Score score = subject_score(subject, i, FIGURES[f].statistic);
        absolute[f] = score_cell(score);
        relative[f] = percent_above(builder, score, reference);
    }
    const double stddev = sample_stddev(sample);
    absolute[STDDEV] = cell_real(stddev, sample->decimals + 1);
    relative[STDDEV] = cell_real(stddev == 0 ? 0 : 100 * stddev / score_real(reference),
                                 wording_decimals(builder->report, 1));
    absolute[TIME] = relative[TIME] = cell_real(sample_cpu_seconds(sample), builder->time_decimals);
}

// One subject is bold where it reaches the reference; of several, the lowest are.
static Score bold_limit(const Comparison *comparison, size_t i, Score reference) {
    Score lowest = reference;
    bool found = false;
    for (size_t s = 0; comparison->subject_count > 1 && s < comparison->subject_count; s++) {
        const Score score = subject_score(&comparison->subjects[s], i, STATISTIC_BEST);
        if (comparison->subjects[s].samples[i].refuted ||
            (found && score_compare(score, lowest) >= 0))
            continue;
        lowest = score;
        found = true;
    }
    return lowest;
}

// Gives the next column.
static size_t add_instance(Builder *builder, Row *row, size_t i, Score reference) {
    Table *table = builder->table;
    const Comparison *comparison = &builder->comparison;
    const InstanceInfo *info = &comparison->instances[i];
    size_t column = 0;
    if (comparison->several_sets)
        table_set(table, row, column++, cell_text(info->set));
    table_set(table, row, column++, cell_text(info->name));
    for (size_t f = 0; f < builder->factors.count; f++) {
        double level = info->jobs;
        Decimal exact;
        if ((f == 0 || instance_info_factor(info, builder->factors.items[f], &level)) &&
            number_parse_decimal(number_real(level).text, &exact))
            table_set(table, row, column, cell_scaled(exact.digits, exact.decimals));
        column++;
    }
    const Sample *sample = subject_sample(comparison->references, i, builder->statistic);
    Cell cell = wording_flag_refuted(table, score_cell(reference), sample);
    if (sample->optimal && !builder->all_optimal)
        cell.mark = table_mark(table, "Proved optimal.");
    table_set(table, row, column++, cell);
    if (text_list_has(builder->shown, "holder"))
        table_set(table, row, column++, cell_text(wording_holder(comparison->references, sample)));
    return column;
}

static void add_row(Builder *builder, size_t i) {
    Table *table = builder->table;
    const Comparison *comparison = &builder->comparison;
    const InstanceInfo *info = &comparison->instances[i];
    const Score reference = subject_score(comparison->references, i, builder->statistic);
    const Score limit = bold_limit(comparison, i, reference);
    Row *row = table_row(table);
    size_t column = add_instance(builder, row, i, reference);
    for (size_t s = 0; s < comparison->subject_count; s++) {
        const Subject *subject = &comparison->subjects[s];
        const Sample *sample = &subject->samples[i];
        Cell absolute[FIGURE_COUNT], relative[FIGURE_COUNT];
        find_figures(builder, subject, i, reference, absolute, relative);
        TABLE_ROW(table->data, cell_text(info->name), cell_text(subject->name),
                  score_cell(reference), absolute[BEST], absolute[MEDIAN], absolute[WORST],
                  absolute[MEAN], absolute[STDDEV], absolute[TIME], cell_text(info->set),
                  cell_text(comparison->references->name), cell_integer((int64_t)sample->count),
                  relative[BEST], relative[MEDIAN], relative[WORST], relative[MEAN]);
        Cell *cells = builder->relative ? relative : absolute;
        cells[BEST] = wording_flag_refuted(table, cells[BEST], sample);
        cells[BEST].bold = !sample->refuted &&
                           score_compare(subject_score(subject, i, STATISTIC_BEST), limit) <= 0;
        for (int f = 0; f < FIGURE_COUNT; f++) {
            if (!shows(builder, subject, f))
                continue;
            table_set(table, row, column++, cells[f]);
            if (cells[f].bold)
                table->bold_means = comparison->subject_count > 1
                                        ? "the lowest value among the methods"
                                        : "a value at or below the reference";
        }
    }
}

static void choose_columns(Builder *builder) {
    Arena *arena = builder->report->arena;
    const Comparison *comparison = &builder->comparison;
    TextList *shown = &builder->shown;
    *shown = request_all(builder->report->request, "show");
    bool has_figure = false, repeated = false;
    for (int f = 0; f < FIGURE_COUNT; f++)
        has_figure |= text_list_has(*shown, FIGURES[f].name);
    builder->all_optimal = true;
    for (size_t i = 0; i < comparison->instance_count; i++) {
        builder->all_optimal &= comparison->references->samples[i].optimal;
        for (size_t s = 0; s < comparison->subject_count; s++)
            repeated |= comparison->subjects[s].samples[i].count > 1;
    }
    const char *usual = !repeated                       ? "best,time"
                        : comparison->subject_count > 2 ? "best,mean"
                                                        : "best,median,worst,mean,stddev,time";
    const TextList figures = text_split(arena, has_figure ? "" : usual, ',');
    for (size_t f = 0; f < figures.count; f++)
        text_list_add(arena, shown, figures.items[f]);
    if (!text_list_has(*shown, "factors"))
        return;
    const TextList factors =
        selection_factors(arena, (InstanceList){comparison->instances, comparison->instance_count});
    text_list_add(arena, &builder->factors, "Jobs");
    for (size_t f = 0; f < factors.count; f++)
        text_list_add(arena, &builder->factors, factors.items[f]);
}

static bool build(Report *report, Error *error) {
    Builder builder = {.report = report, .relative = request_flag(report->request, "relative")};
    const Comparison *comparison = &builder.comparison;
    if (!comparison_load(report, LOAD_REFERENCES | LOAD_ONE_REFERENCE, &builder.comparison, error))
        return false;
    Statistic statistics[STATISTIC_COUNT];
    comparison_statistics(report, statistics);
    builder.statistic = statistics[0];
    builder.time_decimals = wording_time_decimals(report, comparison);
    Table *table = builder.table = report_new_table(
        report, "Results of %s on %s%s",
        wording_subjects(report->arena, comparison->subjects, comparison->subject_count, "methods"),
        wording_instances(report, comparison),
        builder.relative ? ", in per cent above the reference" : ", one by one");
    table->data = report_new_data(report);
    choose_columns(&builder);
    add_columns(&builder);
    for (size_t i = 0; i < comparison->instance_count; i++)
        add_row(&builder, i);
    if (subject_varies(comparison->references))
        table_note(table, "The reference is the %s of the runs of %s.",
                   statistic_name(builder.statistic), comparison->references->title);
    return true;
}

const ReportKind instances_kind = {
    .name = "instances",
    .summary = "one row an instance: reference, best, median, worst, mean and time",
    .shared = "against,statistic,decimals",
    .options = OPTIONS,
    .columns = "*instance,*subject,reference,best,median,worst,mean,stddev,cpu_seconds,*set,"
               "against,runs,best_percent,median_percent,worst_percent,mean_percent",
    .tables = build,
    .charts = instances_charts,
    .in_folder = "-",
};
