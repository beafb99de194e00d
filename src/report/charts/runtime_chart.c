#include "report/charts/charts.h"

#include "report/charts/field.h"
#include "report/charts/intervals.h"

#include <math.h>

static Summary summarise_times(Arena *arena, const Subject *subject, const Group *group) {
    double *times = NULL;
    size_t count = 0;
    for (size_t m = 0; m < group->count; m++) {
        const Sample *sample = &subject->samples[group->members[m]];
        for (size_t r = 0; r < sample->count; r++)
            if (!isnan(sample->results[r].cpu_seconds))
                *ARENA_PUSH(arena, times, count) = sample->results[r].cpu_seconds;
    }
    return stats_summary(times, count);
}

Chart *runtime_chart(Report *report, Error *error) {
    Comparison comparison;
    if (!comparison_load(report, LOAD_RUNS_ONLY, &comparison, error))
        return NULL;
    Arena *arena = report->arena;
    const bool intervals = text_equal(request_text(report->request, "chart", NULL), "intervals");
    Chart *chart = chart_new(arena, "runtime",
                             text_format(arena, "Mean CPU time of a run on %s, with %s",
                                         comparison_scope(arena, &comparison),
                                         intervals ? "95 % confidence intervals"
                                                   : "the least and the greatest"));
    TextList names = {0};
    for (size_t s = 0; s < comparison.subject_count; s++)
        text_list_add(arena, &names, comparison.subjects[s].title);
    *intervals_prepare(arena, chart, &comparison, names) =
        (ChartAxis){.label = "CPU time (s)", .logarithmic = true, .from_zero = true};
    for (size_t s = 0; s < comparison.subject_count; s++) {
        for (size_t g = 0; g < comparison.group_count; g++) {
            const Summary times =
                summarise_times(arena, &comparison.subjects[s], &comparison.groups[g]);
            intervals_add(arena, chart, &comparison, s, g, times.mean,
                          intervals ? times.interval : (Interval){times.min, times.max});
        }
    }
    if (!chart_is_empty(chart))
        return chart;
    report_nothing(report, error, "none of these runs has a CPU time");
    return NULL;
}
