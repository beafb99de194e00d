#include "formats/results/result_table.h"

#include "base/buffer.h"
#include "formats/results/cost_text.h"
#include "formats/table/heading.h"
#include "formats/table/numeral.h"

#include <ctype.h>
#include <string.h>

enum { FIRST_YEAR = 1900, LAST_YEAR = 2200, MOST_NAMED_HEADINGS = 1000 };

static const char JOB_LIST_CHARACTERS[] = "0123456789 \t,;|[]()->";

static bool is_job_list(const char *text) {
    return text[strspn(text, JOB_LIST_CHARACTERS)] == '\0' && strpbrk(text, "0123456789");
}

// A row of results has a cost or jobs after its instance, or is a cost alone.
static bool is_data(const Row *row) {
    int rank;
    if (row_is_comment(row) ||
        (row->count > 1 && part_of_heading(row->cells[0], &rank) < PART_ASIDE))
        return false;
    for (int column = row->count > 1; column < row->count; column++)
        if (is_cost_text(row->cells[column]) || (column > 0 && is_job_list(row->cells[column])))
            return true;
    return false;
}

static bool has_known_heading(const Row *row, bool instance_only) {
    int rank;
    for (int column = 0; column < row->count && column < MOST_NAMED_HEADINGS; column++) {
        const Part part = part_of_heading(row->cells[column], &rank);
        if (instance_only ? part == PART_INSTANCE : part < PART_ASIDE)
            return true;
    }
    return false;
}

// The headings are the last row before the data that names the instance column, or failing that
// any known column, or failing that the row just before.
static const Row *find_header(const Grid *grid, int *first_data) {
    const Row *rows = grid->rows, *header = NULL;
    int first = 0, best = 0;
    for (; first < grid->count && first < HEADING_ROWS; first++) {
        const Row *row = &rows[first];
        const int width_below = first + 1 < grid->count ? row[1].count : 0;
        const bool title = grid->delimiter == ' ' && !is_cost_text(row->cells[0]) &&
                           first + 1 < grid->count && row->count != width_below && !header &&
                           (width_below == 1 || !is_data(row + 1));
        if ((!title && is_data(row) && (*row->cells[0] || header)) ||
            (header && isdigit((unsigned char)*row->cells[0])))
            break;
        const int score = has_known_heading(row, true) ? 3 : has_known_heading(row, false) ? 2 : 1;
        const bool prose = row->count == 1 ? width_below > 1 || score == 1
                                           : grid->delimiter == ' ' && row->count > width_below;
        if (score >= best && !prose && !(row_is_comment(row) && score < 3)) {
            header = row;
            best = score;
        }
    }
    *first_data = header ? (int)(header - rows) + 1 : first;
    return header;
}

// The longest of a column's first cells.
static const char *sample_of(const ResultTable *table, int column) {
    const char *sample = "";
    for (int r = 0; r < table->row_count && r < HEADING_ROWS; r++) {
        const char *cell = row_cell(table->rows[r], column);
        if (strnlen(cell, HEADING_LENGTH) > strnlen(sample, HEADING_LENGTH) &&
            !is_placeholder(cell))
            sample = cell;
    }
    return sample;
}

// Some headings have two meanings: "optimal" and "heuristic" may head values, and "cpu" the name
// of a processor.
static Part part_by_cells(Part part, const char *sample) {
    if (part == PART_STATUS && is_cost_text(sample) && sample[1])
        return PART_VALUE;
    if (part == PART_METHOD && is_cost_text(sample))
        return PART_OTHER;
    return part == PART_SECONDS && isalpha((unsigned char)*sample) ? PART_ASIDE : part;
}

static bool assign_parts(ResultTable *table, Error *error) {
    const Row *header = table->header;
    int ranks[PART_ASIDE] = {0}, rank;
    Part *parts = ARENA_NEW(table->arena, Part, header->count);
    table->parts = parts;
    for (int column = 0; column < header->count; column++) {
        const char *heading = header->cells[column], *sample = sample_of(table, column);
        const Part named = part_of_heading(heading, &rank);
        const Part part =
            heading_ignored(heading, table->options) ? PART_ASIDE : part_by_cells(named, sample);
        if (part == PART_SOURCE && is_cost_text(sample) && !heading_matches(heading, "source"))
            return error_at(error, table->grid.name, header->line,
                            "ambiguous: the numbers under '%s' may be sources or values; head the "
                            "column 'source', or with the name of the values' source",
                            heading);
        parts[column] = part;
        if (part < PART_ASIDE && (table->columns[part] < 0 || rank < ranks[part])) {
            table->columns[part] = column;
            ranks[part] = rank;
        }
    }
    return true;
}

// Whether the lines are single numbers such as 1,020 that were split at their commas. If every
// line could also be an instance and its value, they must count up to be taken so.
static bool is_split_list(const ResultTable *table) {
    bool numbered = table->row_count > 1 || text_equal(table->rows[0]->cells[0], "1"),
         split = false, padded = false;
    int64_t previous = 0, number;
    for (int r = 0; r < table->row_count; r++) {
        const Row *row = table->rows[r];
        if (row->count > 1 &&
            (!numeral_integer(row->cells[0], &number) || strlen(row->cells[0]) > 3))
            return false;
        for (int column = 1; column < row->count; column++) {
            const CostText group = cost_text_parse(row->cells[column]);
            if (strlen(group.number) != 3 || strspn(group.number, "0123456789") != 3)
                return false;
            padded |= group.number[0] == '0';
        }
        split |= row->count > 1;
        numbered &= row->count > 1 && number > previous;
        previous = row->count > 1 ? number : previous;
    }
    return split && (padded || !numbered);
}

static bool load(ResultTable *table, const Input *input, const ReadOptions *options, Error *error) {
    Grid *grid = &table->grid;
    if (!grid_parse(table->arena, input, options, grid, error))
        return false;
    int first;
    table->header = find_header(grid, &first);
    table->rows = ARENA_NEW(table->arena, const Row *, grid->count);
    table->row_count = 0;
    for (const Row *row = grid->rows + first; row < grid->rows + grid->count; row++) {
        const bool repeat = table->header && *row->cells[0] &&
                            text_equal(row->cells[0], table->header->cells[0]) && !is_data(row);
        if (!repeat && !row_is_comment(row))
            table->rows[table->row_count++] = row;
    }
    // Totals and footnotes end a table.
    const int all = table->row_count;
    for (const Row *last; table->row_count > 1; table->row_count--) {
        last = table->rows[table->row_count - 1];
        const bool footnote =
            !is_data(last) &&
            (last->count == 1 ? strchr(last->cells[0], ' ') != NULL
                              : grid->delimiter == ' ' && text_equal(last->cells[0], "*"));
        if (!footnote && !row_is_summary(last))
            break;
    }
    if (table->row_count < all)
        note(options->notes, "%s:%d: ignoring the table's foot from here", grid->name,
             table->rows[table->row_count]->line);
    return table->row_count > 0 || error_at(error, grid->name, 1, "the file has no results");
}

bool result_table_open(Arena *arena, const Input *input, const ReadOptions *options,
                       Results *results, ResultTable *table, Error *error) {
    *results = (Results){.name = input->name};
    *table = (ResultTable){.arena = arena, .options = options, .results = results};
    if (!load(table, input, options, error))
        return false;
    const bool one_heading = !table->header || table->header->count == 1;
    if (table->grid.delimiter == ',' && !options->delimiter && one_heading &&
        is_split_list(table)) {
        ReadOptions unsplit = *options;
        unsplit.delimiter = '\t';
        unsplit.notes = NULL;
        if (!load(table, input, &unsplit, error))
            return false;
    }
    if (!options->decimal)
        table->grid.decimal = cost_text_decimal_mark(&table->grid, options->whole_values);
    for (Part part = 0; part < PART_ASIDE; part++)
        table->columns[part] = -1;
    return !table->header || assign_parts(table, error);
}

const char *result_table_text(const ResultTable *table, const Row *row, Part part) {
    const char *text = row_cell(row, table->columns[part]);
    return (part == PART_SOURCE || part == PART_SET ? !*text : is_placeholder(text)) ? NULL : text;
}

// A sequence takes the cells from its column to the next heading that has a meaning.
static int sequence_end(const ResultTable *table, const Row *row) {
    const Row *header = table->header;
    int end = table->columns[PART_SEQUENCE] + 1;
    while (header && end < header->count && table->parts[end] == PART_OTHER &&
           (!*header->cells[end] || strpbrk(header->cells[end], "0123456789")))
        end++;
    return !header || end >= header->count || end > row->count ? row->count : end;
}

static bool check_width(const ResultTable *table, const Row *row, Error *error) {
    const int width = table->header ? table->header->count : row->count;
    const bool spreads =
        table->columns[PART_SEQUENCE] >= 0 && sequence_end(table, row) == row->count;
    if (spreads || row->count == width ||
        (row->count < width && (table->grid.delimiter != ' ' || row->count == 1)))
        return true;
    return error_at(error, table->grid.name, row->line,
                    "the row has %d cells, but there are %d headings; %s", row->count, width,
                    row->count < width ? "put a dash in each empty cell"
                                       : "put quotes round a cell that holds the delimiter");
}

// Brackets, arrows and dashes between jobs become spaces.
static const char *read_sequence(const ResultTable *table, const Row *row) {
    const int first = table->columns[PART_SEQUENCE];
    if (!result_table_text(table, row, PART_SEQUENCE))
        return NULL;
    const int end = sequence_end(table, row);
    Buffer jobs = {0};
    for (int column = first; column < end; column++) {
        // Data frames write job 7 as 7.0.
        const char *cell = row->cells[column];
        const size_t length =
            strlen(cell) - (end > first + 1 && text_ends_with(cell, ".0") ? 2 : 0);
        buffer_printf(&jobs, "%s%.*s", column > first ? " " : "", (int)length, cell);
    }
    char *text = buffer_finish(&jobs, table->arena);
    if (is_job_list(text))
        for (char *at = text; *at; at++)
            if (strchr(";|[]()>", *at) ||
                (*at == '-' && at > text && (!isdigit((unsigned char)at[1]) || at[-1] != ' ')))
                *at = ' ';
    return text;
}

bool result_table_describe(const ResultTable *table, const Row *row, ResultRow *result,
                           Error *error) {
    *result = (ResultRow){
        .line = row->line,
        .set = result_table_text(table, row, PART_SET),
        .instance = result_table_text(table, row, PART_INSTANCE),
        .source = result_table_text(table, row, PART_SOURCE),
        .method = result_table_text(table, row, PART_METHOD),
        .sequence = read_sequence(table, row),
    };
    if (!result->instance && table->columns[PART_INSTANCE] >= 0)
        return error_at(error, table->grid.name, row->line, "the instance is missing");
    if (result->instance && text_ends_with(result->instance, ":"))
        result->instance = text_slice(table->arena, result->instance, strlen(result->instance) - 1);
    int64_t number = 0;
    if (result->instance && strpbrk(result->instance, ".,") &&
        numeral_integer(result->instance, &number))
        result->instance = text_copy(table->arena, number_scaled(number, 0).text);
    const char *year = result_table_text(table, row, PART_YEAR);
    if (year && !(numeral_integer(year, &number) && number >= FIRST_YEAR && number <= LAST_YEAR))
        return error_at(error, table->grid.name, row->line, "'%.60s' is not a year", year);
    result->year = year ? (int)number : 0;
    return check_width(table, row, error);
}

bool result_table_value(const ResultTable *table, const char *text, ResultRow *result,
                        Error *error) {
    const CostText cost = cost_text_parse(text);
    if (!grid_number(&table->grid, result->line, "value",
                     is_numeral(cost.number) ? cost.number : text, &result->value, error))
        return false;
    result->has_value = true;
    result->kind = cost.kind;
    return result->value.digits >= 0 ||
           error_at(error, table->grid.name, result->line, "value '%s' is negative", text);
}

bool result_table_close(const ResultTable *table, const char *form, Error *error) {
    table->results->understood = text_format(table->arena, "%s; %s%s", form, table->grid.origin,
                                             table->grid.decimal == ',' ? ", decimal commas" : "");
    return table->results->count > 0 ||
           error_at(error, table->grid.name, table->rows[0]->line, "the file has no results");
}
