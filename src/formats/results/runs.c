// Runs: one a row, under headings.
#include "formats/results/result_table.h"
#include "formats/table/heading.h"
#include "formats/table/numeral.h"

#include <strings.h>

static bool read_count(const ResultTable *table, const Row *row, Part part, bool *given,
                       int64_t *count, Error *error) {
    const char *text = result_table_text(table, row, part);
    Decimal value;
    *given = text != NULL;
    if (!text)
        return true;
    const char *what = table->header->cells[table->columns[part]];
    if (!grid_number(&table->grid, row->line, what, text, &value, error))
        return false;
    *count = value.digits;
    return (value.decimals == 0 && (value.digits >= 0 || part == PART_SEED)) ||
           error_at(error, table->grid.name, row->line, "%s '%s' is not a whole number", what,
                    text);
}

static double seconds_in(const char *unit) {
    return text_equal(unit, "milliseconds") ? 1e-3
           : text_equal(unit, "minutes")    ? 60
           : text_equal(unit, "hours")      ? 3600
                                            : 1;
}

static bool read_time(const ResultTable *table, const Row *row, Part part, bool *given,
                      double *seconds, Error *error) {
    const char *text = result_table_text(table, row, part);
    *given = text != NULL;
    if (!text)
        return true;
    const char *what = table->header->cells[table->columns[part]];
    Decimal value;
    // A time need not be exact, so it may have more digits than a cost.
    const bool plain = table->grid.decimal == '.' && number_parse_real(text, seconds);
    if (!plain && !grid_number(&table->grid, row->line, what, text, &value, error))
        return false;
    if (!plain)
        *seconds = (double)value.digits / (double)number_power_of_ten(value.decimals);
    *seconds *= seconds_in(heading_parse(what).time_unit);
    return *seconds >= 0 ||
           error_at(error, table->grid.name, row->line, "%s '%s' is negative", what, text);
}

static bool read_run(const ResultTable *table, const Row *row, ResultRow *run, Error *error) {
    if (!result_table_describe(table, row, run, error))
        return false;
    run->source = run->source ? run->source : run->method;
    run->status = result_table_text(table, row, PART_STATUS);
    run->reason = result_table_text(table, row, PART_REASON);
    const char *value = result_table_text(table, row, PART_VALUE);
    if (!value && !run->sequence && (!run->status || strcasecmp(run->status, "done") == 0))
        return error_at(error, table->grid.name, row->line,
                        "the run has neither a value nor a sequence");
    return (!value || result_table_value(table, value, run, error)) &&
           read_count(table, row, PART_SEED, &run->has_seed, &run->seed, error) &&
           read_count(table, row, PART_ITERATIONS, &run->has_iterations, &run->iterations, error) &&
           read_count(table, row, PART_EVALUATIONS, &run->has_evaluations, &run->evaluations,
                      error) &&
           read_time(table, row, PART_SECONDS, &run->has_seconds, &run->seconds, error) &&
           read_time(table, row, PART_BEST_SECONDS, &run->has_best_seconds, &run->best_seconds,
                     error);
}

// Without headings, the columns are solver, set, instance, seed, value, seconds, sequence.
static bool assume_headings(ResultTable *table, Error *error) {
    static const char *HEADINGS[] = {"solver", "set",     "instance", "seed",
                                     "value",  "seconds", "sequence"};
    static const Row HEADER = {HEADINGS, COUNT_OF(HEADINGS), 0};
    static const Part PARTS[] = {PART_SOURCE, PART_SET,     PART_INSTANCE, PART_SEED,
                                 PART_VALUE,  PART_SECONDS, PART_SEQUENCE};
    const Row *first = table->rows[0];
    if (first->count < 5 || is_numeral(first->cells[0]) || is_numeral(first->cells[1]))
        return error_at(error, table->grid.name, first->line,
                        "runs need headings, such as solver,set,instance,seed,value");
    table->header = &HEADER;
    table->parts = PARTS;
    for (int column = 0; column < HEADER.count; column++)
        table->columns[PARTS[column]] = column;
    return true;
}

bool results_read_runs(Arena *arena, const Input *input, const ReadOptions *options,
                       Results *results, Error *error) {
    ResultTable table;
    if (!result_table_open(arena, input, options, results, &table, error) ||
        (!table.header && !assume_headings(&table, error)))
        return false;
    if (table.columns[PART_INSTANCE] < 0 ||
        (table.columns[PART_VALUE] < 0 && table.columns[PART_SEQUENCE] < 0))
        return error_at(
            error, input->name, table.header->line,
            "no column gives the %s; runs have the headings solver,set,instance,seed,value",
            table.columns[PART_INSTANCE] < 0 ? "instance" : "value");
    for (int r = 0; r < table.row_count; r++) {
        ResultRow run;
        if (!read_run(&table, table.rows[r], &run, error))
            return false;
        result_table_add(&table, &run);
    }
    TextList used = {0};
    for (Part part = 0; part < PART_ASIDE; part++)
        if (table.columns[part] >= 0)
            text_list_add(arena, &used, table.header->cells[table.columns[part]]);
    return result_table_close(
        &table, text_format(arena, "runs under '%s'", text_join(arena, used, "', '")), error);
}
