// Tables of values: long (one value a row), wide (one source a column), and bare lists.
#include "formats/results/cost_text.h"
#include "formats/results/result_table.h"
#include "formats/table/heading.h"
#include "formats/table/numeral.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_COLUMNS = 10000 };

typedef struct {
    int position;
    const char *source; // its heading, in a wide table
    int year;
    bool bound;
} ValueColumn;

typedef struct {
    ResultTable table;
    ValueColumn *columns;
    int count;
    int withdrawn; // rows marked as refuted or retracted
} Reader;

// The year in "Smith 2019" or "smith2019", or 0.
static int year_in(const char *heading) {
    for (const char *at = heading; *at; at++) {
        const size_t digits = strspn(at, "0123456789");
        if (digits == 4 && (text_starts_with(at, "19") || text_starts_with(at, "20")))
            return (int)strtol(at, NULL, 10);
        at += digits > 0 ? digits - 1 : 0;
    }
    return 0;
}

// "Smith LB" holds Smith's lower bounds.
static ValueColumn source_column(Arena *arena, const char *heading, int position) {
    static const char *const ENDINGS[] = {" lb", "_lb", " (lb)", " lower bound", "_lower_bound"};
    ValueColumn column = {position, heading, year_in(heading), false};
    const size_t length = strlen(heading);
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++) {
        const size_t ending = strlen(ENDINGS[i]);
        if (length > ending && strcasecmp(heading + length - ending, ENDINGS[i]) == 0) {
            column.source = text_slice(arena, heading, length - ending);
            column.bound = true;
        }
    }
    return column;
}

static bool holds_costs(const ResultTable *table, int column) {
    for (int r = 0; r < table->row_count; r++)
        if (is_cost_text(row_cell(table->rows[r], column)))
            return true;
    return false;
}

// With a source or a value column the table is long, and other numbers are not values.
static bool choose_columns(Reader *reader, Error *error) {
    ResultTable *table = &reader->table;
    const Row *header = table->header;
    const size_t cells = (size_t)header->count * (size_t)table->row_count;
    if (!grid_check_size(table->grid.name, header->line, 0, cells, error))
        return false;
    if (header->count > MOST_COLUMNS)
        return error_at(error, table->grid.name, header->line, "past the limit of %d columns",
                        MOST_COLUMNS);
    if (table->columns[PART_INSTANCE] < 0 && header->count > 1 && table->parts[0] == PART_OTHER)
        table->columns[PART_INSTANCE] = 0;
    const bool is_long = table->columns[PART_VALUE] >= 0 && table->columns[PART_SOURCE] >= 0;
    int values = 0;
    for (int position = 0; position < header->count; position++) {
        const Part part = table->parts[position];
        const char *heading = header->cells[position];
        if (position == table->columns[PART_INSTANCE])
            continue;
        const bool wanted =
            is_long ? position == table->columns[PART_VALUE]
                    : part == PART_VALUE || (part == PART_OTHER && holds_costs(table, position));
        if (wanted && !*heading)
            return error_at(error, table->grid.name, header->line,
                            "column %d has values but no heading", position + 1);
        if (wanted && row_find(header, heading) < position)
            return error_at(error, table->grid.name, header->line,
                            "two columns of values are headed '%.80s'; name each after its source",
                            heading);
        if (wanted || part == PART_BOUND)
            *ARENA_PUSH(table->arena, reader->columns, reader->count) =
                wanted ? source_column(table->arena, heading, position)
                       : (ValueColumn){.position = position, .bound = true};
        else if (part == PART_OTHER && *heading)
            note(table->options->notes, "%s: ignoring the column '%.80s'", table->grid.name,
                 heading);
        values += wanted;
    }
    // A lone "value" or "best" names no source.
    for (int i = 0; values == 1 && i < reader->count; i++)
        if (table->parts[reader->columns[i].position] == PART_VALUE)
            reader->columns[i].source = NULL;
    return reader->count > 0 ||
           error_at(error, table->grid.name, header->line, "no column holds values");
}

static bool read_status(Reader *reader, const Row *row, ValueKind *kind, bool *withdrawn,
                        Error *error) {
    const char *text = result_table_text(&reader->table, row, PART_STATUS);
    const Heading status = heading_parse(!text ? "no" : text_equal(text, "*") ? "yes" : text);
    *withdrawn = heading_is(&status, "refuted|retracted");
    *kind = heading_is(&status, "yes|y|true|1|x|optimal|optimum|opt|proved|proven|ja|wahr")
                ? VALUE_OPTIMUM
            : heading_is(&status, "bound|lb|lowerbound") ? VALUE_LOWER_BOUND
                                                         : VALUE_PLAIN;
    return *kind != VALUE_PLAIN || *withdrawn ||
           heading_is(&status, "no|n|false|0|value|reported|verified|feasible|open|best|bestknown|"
                               "ub|upperbound|unknown|nein|falsch") ||
           error_at(error, reader->table.grid.name, row->line,
                    "unknown status '%.60s' (valid: optimal, reported, bound, yes, no)", text);
}

static bool read_row(Reader *reader, const Row *row, int position, Error *error) {
    const ResultTable *table = &reader->table;
    ResultRow shared;
    ValueKind kind;
    bool withdrawn;
    if (!result_table_describe(table, row, &shared, error) ||
        !read_status(reader, row, &kind, &withdrawn, error))
        return false;
    if (!shared.instance)
        shared.instance = text_copy(table->arena, number_scaled(position, 0).text);
    reader->withdrawn += withdrawn;
    for (const ValueColumn *column = reader->columns;
         !withdrawn && column < reader->columns + reader->count; column++) {
        const char *text = row_cell(row, column->position);
        ResultRow result = shared;
        if (is_placeholder(text))
            continue;
        if (!result_table_value(table, text, &result, error))
            return false;
        if (result.kind == VALUE_PLAIN)
            result.kind = column->bound ? VALUE_LOWER_BOUND : kind;
        if (result.kind == VALUE_LOWER_BOUND)
            result.sequence = NULL;
        result.source = result.source ? result.source : column->source;
        result.year = result.year ? result.year : column->year;
        result_table_add(table, &result);
    }
    return true;
}

// Whether lines such as 12,5 may be values with decimal commas: instances would count up.
static bool may_be_decimals(const ResultTable *table) {
    bool counts_up = true;
    int64_t previous = 0, number, decimals;
    for (int r = 0; r < table->row_count; r++) {
        const Row *row = table->rows[r];
        if (!number_parse_integer(row->cells[0], &number) ||
            (row->count > 1 && !number_parse_integer(row->cells[1], &decimals)))
            return false;
        counts_up &= number > previous;
        previous = number;
    }
    return !counts_up && table->grid.delimiter == ',' && !table->options->delimiter &&
           !table->options->whole_values;
}

// Without headings: one value a line, or an instance and its value.
static bool choose_by_shape(Reader *reader, Error *error) {
    ResultTable *table = &reader->table;
    if (may_be_decimals(table))
        return error_at(error, table->grid.name, table->rows[0]->line,
                        "ambiguous: the comma may follow an instance (--delimiter comma) or start "
                        "a value's decimals (--delimiter tab)");
    int width = 1;
    for (int r = 0; r < table->row_count; r++) {
        const Row *row = table->rows[r];
        width = r == 0 ? row->count : width;
        if (row->count > 2 || row->count > width ||
            (row->count < width && table->grid.delimiter == ' '))
            return error_at(
                error, table->grid.name, row->line,
                "without headings, every line is a value, or every line an instance and its value");
    }
    table->columns[PART_INSTANCE] = width - 2;
    *ARENA_PUSH(table->arena, reader->columns, reader->count) =
        (ValueColumn){.position = width - 1};
    return true;
}

// In a bare list, a blank line may be a missing value, which would shift all that follow.
static bool check_gaps(const ResultTable *table, Error *error) {
    int gaps = 0, line = 0;
    for (int r = 1; r < table->row_count; r++) {
        if (table->rows[r] == table->rows[r - 1] + 1 &&
            table->rows[r]->line > table->rows[r - 1]->line + 1) {
            line = gaps++ ? line : table->rows[r]->line - 1;
        }
    }
    return gaps == 0 || gaps == table->row_count - 1 ||
           error_at(error, table->grid.name, line,
                    "ambiguous: a blank line in a list of values; remove it, or put a dash for a "
                    "missing value");
}

static const char *explain(const Reader *reader) {
    const ResultTable *table = &reader->table;
    if (!table->header)
        return table->results->bare_list ? "a list of values in the order of the instances"
                                         : "instances and their values";
    TextList headings = {0};
    for (int i = 0; i < reader->count; i++)
        text_list_add(table->arena, &headings, table->header->cells[reader->columns[i].position]);
    return text_format(table->arena, "values under '%s', instances %s",
                       text_join(table->arena, headings, "', '"),
                       table->results->bare_list
                           ? "in order"
                           : text_format(table->arena, "under '%s'",
                                         row_cell(table->header, table->columns[PART_INSTANCE])));
}

bool results_read_values(Arena *arena, const Input *input, const ReadOptions *options,
                         Results *results, Error *error) {
    Reader reader = {0};
    const ResultTable *table = &reader.table;
    if (!result_table_open(arena, RESULTS_VALUES, input, options, results, &reader.table, error) ||
        !(table->header ? choose_columns(&reader, error) : choose_by_shape(&reader, error)))
        return false;
    results->bare_list = table->columns[PART_INSTANCE] < 0;
    if (results->bare_list && !check_gaps(table, error))
        return false;
    for (int r = 0; r < table->row_count; r++)
        if (!read_row(&reader, table->rows[r], r + 1, error) ||
            !grid_check_size(input->name, table->rows[r]->line, results->count, 0, error))
            return false;
    if (reader.withdrawn > 0)
        note(options->notes, "%s: leaving out %d refuted or retracted row%s", input->name,
             reader.withdrawn, text_plural(reader.withdrawn));
    return result_table_close(table, explain(&reader), error);
}
