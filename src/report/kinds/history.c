// How the best known values fell, source by source.
#include "report/charts/charts.h"
#include "report/compare/caveats.h"
#include "report/wording.h"
#include "sql/report.h"

#include <math.h>
#include <stdlib.h>

enum { UNKNOWN = -1 };

static const ReportOption OPTIONS[] = {OPTION_LINEAR, {0}};

typedef struct {
    int64_t year, first_claim; // these order the steps
    const char *source;
} Step;

typedef struct {
    size_t step, instance;
    int64_t value;
    bool refuted;
} Event;

typedef struct {
    InstanceList list;
    Step *steps;
    size_t step_count;
    Event *events; // by step, then instance, then value
    size_t event_count;
    int64_t *today, *so_far; // the best known value of each instance, or UNKNOWN
} History;

typedef struct {
    int64_t instances, improved, first, equalled, refuted, held;
} Change;

static size_t find_step(Arena *arena, History *history, const Query *row) {
    const int64_t year = query_int(row, 0), claim = query_int(row, 2);
    size_t s = 0;
    while (s < history->step_count && !(history->steps[s].year == year &&
                                        text_equal(history->steps[s].source, query_text(row, 1))))
        s++;
    if (s == history->step_count)
        *ARENA_PUSH(arena, history->steps, history->step_count) =
            (Step){year, claim, text_copy(arena, query_text(row, 1))};
    if (claim < history->steps[s].first_claim)
        history->steps[s].first_claim = claim;
    return s;
}

static int by_time(const void *left, const void *right, void *context) {
    const Event *a = left, *b = right;
    const Step *steps = context;
    const int64_t keys[][2] = {
        {steps[a->step].year, steps[b->step].year},
        {steps[a->step].first_claim, steps[b->step].first_claim},
        {(int64_t)a->step, (int64_t)b->step},
        {(int64_t)a->instance, (int64_t)b->instance},
        {a->refuted, b->refuted},
        {a->value, b->value},
    };
    for (size_t k = 0; k < COUNT_OF(keys); k++)
        if (keys[k][0] != keys[k][1])
            return keys[k][0] < keys[k][1] ? -1 : 1;
    return 0;
}

static void load(Report *report, History *history) {
    Arena *arena = report->arena;
    history->today = ARENA_NEW(arena, int64_t, history->list.count);
    history->so_far = ARENA_NEW(arena, int64_t, history->list.count);
    for (size_t i = 0; i < history->list.count; i++) {
        int64_t *today = &history->today[i];
        *today = history->so_far[i] = UNKNOWN;
        for (Query row = db_query(report->db, SQL_REPORT_HISTORY,
                                  DB_ARGS(DB_INT(history->list.items[i].problem_id)));
             query_next(&row);) {
            const Event event = {find_step(arena, history, &row), i, query_int(&row, 3),
                                 query_int(&row, 4)};
            *ARENA_PUSH(arena, history->events, history->event_count) = event;
            if (!event.refuted && (*today == UNKNOWN || event.value < *today))
                *today = event.value;
        }
    }
    if (history->event_count > 0)
        qsort_r(history->events, history->event_count, sizeof(Event), by_time, history->steps);
}

// Takes the events of one step, from `*next` on. Only its lowest on an instance can be a record.
static Change take_step(History *history, size_t *next) {
    Change change = {0};
    const Event *first = &history->events[*next];
    for (const Event *e = first; *next < history->event_count && e->step == first->step;
         e++, ++*next) {
        change.refuted += e->refuted;
        if (e > first && e[-1].instance == e->instance)
            continue;
        change.instances++;
        int64_t *best = &history->so_far[e->instance];
        if (e->refuted)
            continue;
        change.equalled += e->value == *best;
        if (*best != UNKNOWN && e->value >= *best)
            continue;
        change.first += *best == UNKNOWN;
        change.improved++;
        change.held += e->value == history->today[e->instance];
        *best = e->value;
    }
    return change;
}

static void add_row(Report *report, Table *table, const History *history, const Step *step,
                    Change change) {
    int64_t known = 0, at_best = 0, in_gap = 0;
    double gap = 0, sum = 0;
    for (size_t i = 0; i < history->list.count; i++) {
        if (history->so_far[i] == UNKNOWN)
            continue;
        const int decimals = history->list.items[i].cost_decimals;
        const Score then = {history->so_far[i], 1, decimals},
                    now = {history->today[i], 1, decimals};
        const double deviation = score_deviation(then, now);
        known++;
        at_best += then.sum == now.sum;
        sum += score_real(then);
        in_gap += !isnan(deviation);
        gap += isnan(deviation) ? 0 : deviation;
    }
    TABLE_ROW(table, cell_integer(step->year), cell_text(step->source),
              cell_integer(change.improved), cell_integer(change.instances),
              cell_integer(change.first), cell_integer(change.equalled),
              cell_integer(change.refuted), cell_integer(change.held), cell_integer(known),
              cell_integer(at_best), cell_real(gap / (double)in_gap, wording_decimals(report, 2)),
              cell_real(sum / (double)known, history->list.items->cost_decimals + 1));
    caveats_cite(report, step->source);
}

static void add_columns(Table *table) {
    static const char OWN[] = "Its values", AFTER[] = "Best known after it";
    static const char *const columns[][3] = {
        {"year", "Year"},
        {"source", "Source"},
        {"improved", "Improved", OWN},
        {"instances", "Given", OWN},
        {"first"},
        {"equalled", "Equalled", OWN},
        {"refuted", "Refuted", OWN},
        {"held", "Held", OWN},
        {"known"},
        {"at_best", "Final", AFTER},
        {"gap", "Gap (%)", AFTER},
        {"best_mean", "Mean", AFTER},
    };
    for (size_t c = 0; c < COUNT_OF(columns); c++) {
        Column *column = table_column(table, columns[c][0], columns[c][1]);
        column->spans[0] = columns[c][2];
        column->key = c < 2;
    }
}

static bool build(Report *report, Error *error) {
    History history = {0};
    if (!selection_resolve(report->db, report->arena, request_selection(report->request),
                           &history.list, error))
        return false;
    load(report, &history);
    const Comparison scope = {history.list.items, history.list.count,
                              .sets = comparison_set_names(report->arena, history.list)};
    if (history.event_count == 0)
        return report_nothing(report, error, "no value is known yet for the chosen instances of %s",
                              scope.sets);
    Table *table = report_new_table(report, "History of the best known values on %s",
                                    wording_instances(report, &scope));
    add_columns(table);
    for (size_t next = 0; next < history.event_count;) {
        const Step *step = &history.steps[history.events[next].step];
        add_row(report, table, &history, step, take_step(&history, &next));
    }
    table_note(table, "Improved counts values below all earlier ones, first values too; Held "
                      "counts those that are still the record.");
    table_note(table, "Final counts the instances already at today's value. Gap is the mean "
                      "deviation from today's values, where those are above 0.");
    return true;
}

const ReportKind history_kind = {
    .name = "history",
    .summary = "best known values and their gap to today's, source by source",
    .shared = "decimals",
    .options = OPTIONS,
    .tables = build,
    .charts = history_charts,
    .no_subjects = true,
    .in_folder = "-",
};
