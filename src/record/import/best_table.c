#include "record/import/best_table.h"

#include "formats/csv_writer.h"
#include "record/best_columns.h"
#include "record/import/lookup.h"
#include "record/import/published.h"
#include "solvers/solver.h"
#include "sql/claims.h"

#include <string.h>

enum { HEADER_BYTES = 512, YEAR_MAX = 9999 };

typedef struct {
    Lookup lookup;
    Grid grid;
    int columns[BEST_COLUMN_COUNT];
    const Row *row;
} BestTable;

bool best_table_detect(const Input *input) {
    static const char MARK[] = "scheduled_by";
    const size_t size = input->size < HEADER_BYTES ? input->size : HEADER_BYTES;
    return size > 0 && memmem(input->bytes, size, MARK, strlen(MARK)) != NULL;
}

// NULL if it is empty.
static const char *cell(const BestTable *table, BestColumn column) {
    const char *text = row_cell(table->row, table->columns[column]);
    return *text ? csv_unguard(text) : NULL;
}

static const InstanceInfo *find_instance(BestTable *table, Error *error) {
    Importer *importer = table->lookup.importer;
    const char *fingerprint = cell(table, BEST_FINGERPRINT), *name = cell(table, BEST_INSTANCE);
    if (!fingerprint) {
        const ResultRow row = {.set = cell(table, BEST_SET), .instance = name ? name : ""};
        return lookup_row(&table->lookup, &row, error);
    }
    const CatalogueEntry *entry = catalogue_find(fingerprint);
    if (entry)
        return importer_known_instance(importer, entry, error);
    const int64_t id = instance_with_fingerprint(importer->db, fingerprint);
    if (id == 0) {
        error_set(error, "no instance here has the numbers of '%s'; import its file first",
                  name ? name : fingerprint);
        return NULL;
    }
    InstanceInfo *info = ARENA_NEW(&importer->arena, InstanceInfo, 1);
    return instance_info(importer->db, &importer->arena, id, info, error) ? info : NULL;
}

// A built-in solver's label means the same in every database, so it stays free for runs.
static bool is_builtin_label(const char *key) {
    Arena arena = {0};
    SolverConfig config;
    Error ignored;
    const bool is = solver_configure(&arena, key, &config, &ignored);
    arena_free(&arena);
    return is;
}

static bool store_claim(BestTable *table, const InstanceInfo *info, BestColumn who, BestColumn when,
                        ResultRow claim, Error *error) {
    const char *key = cell(table, who), *year_text = cell(table, when);
    int64_t year = 0;
    if (year_text && (!number_parse_integer(year_text, &year) || year < 1 || year > YEAR_MAX))
        return error_set(error, "'%s' is not a year", year_text);
    if (!key)
        return error_set(error, "the row names no source");
    claim.year = (int)year;
    claim.method = text_equal(key, cell(table, BEST_SOURCE)) ? cell(table, BEST_METHOD) : NULL;
    Arena arena = {0};
    Source source = published_source(&arena, key);
    source.is_runs = is_builtin_label(key);
    const bool ok = importer_claim(table->lookup.importer, info, &source, &claim, error);
    arena_free(&arena);
    return ok;
}

// Whether the schedule has the stated cost, and the database has one of that cost already.
static bool schedule_is_held(Importer *importer, const InstanceInfo *info, const ResultRow *claim) {
    Arena arena = {0};
    Error ignored;
    int64_t stated, cost;
    const bool held =
        importer_cost(info, claim->value, false, &stated, &ignored) &&
        importer_schedule(importer, &arena, info, claim, &cost, &ignored) && cost == stated &&
        db_int(importer->db, SQL_CLAIMS_LIMITS, DB_ARGS(DB_INT(info->problem_id)), -1) == cost;
    arena_free(&arena);
    return held;
}

static bool store_row(BestTable *table, Error *error) {
    const InstanceInfo *info = find_instance(table, error);
    const char *value = cell(table, BEST_VALUE), *prover = cell(table, BEST_PROVED_BY);
    ResultRow claim = {.has_value = true};
    if (!info)
        return false;
    if (!value || !number_parse_decimal(value, &claim.value))
        return error_set(error, "value '%s' is not a number", value ? value : "");
    ResultRow proof = claim;
    proof.kind = VALUE_OPTIMUM;
    if ((!text_equal(prover, cell(table, BEST_SOURCE)) || !prover) &&
        !store_claim(table, info, BEST_SOURCE, BEST_YEAR, claim, error))
        return false;
    if (prover && !store_claim(table, info, BEST_PROVED_BY, BEST_PROVED_YEAR, proof, error))
        return false;
    claim.sequence = cell(table, BEST_SEQUENCE);
    if (!claim.sequence || schedule_is_held(table->lookup.importer, info, &claim))
        return true;
    return cell(table, BEST_SCHEDULED_BY)
               ? store_claim(table, info, BEST_SCHEDULED_BY, BEST_SCHEDULED_YEAR, claim, error)
               : store_claim(table, info, BEST_SOURCE, BEST_YEAR, claim, error);
}

bool best_table_store(Importer *importer, const Input *input, Error *error) {
    BestTable table = {.lookup = {.importer = importer, .results = &(Results){0}}};
    if (!grid_parse(&importer->arena, input, &importer->options->read, &table.grid, error))
        return false;
    const TextList names = text_split(&importer->arena, BEST_HEADER, ',');
    for (size_t i = 0; i < names.count; i++) {
        table.columns[i] = table.grid.count ? row_find(&table.grid.rows[0], names.items[i]) : -1;
        if (table.columns[i] < 0)
            return error_at(error, input->name, 1, "the best-known table has no column '%s'",
                            names.items[i]);
    }
    note(importer->options->details, "%s: a best-known table of %d row%s", input->name,
         table.grid.count - 1, text_plural(table.grid.count - 1));
    for (int i = 1; i < table.grid.count; i++) {
        table.row = &table.grid.rows[i];
        if (!store_row(&table, error))
            return error_prefix(error, "%s:%d", input->name, table.row->line);
    }
    return true;
}
