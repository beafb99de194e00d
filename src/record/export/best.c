// Writes the best-known table. It holds no ids or times, so it changes only when the record does.
#include "base/number.h"
#include "formats/csv_writer.h"
#include "record/best_columns.h"
#include "record/export/parts.h"
#include "sql/export.h"
#include "store/history.h"

#include <stdlib.h>
#include <string.h>

static int in_table_order(const void *left, const void *right) {
    const InstanceInfo *a = left, *b = right;
    const int order = strcmp(a->set, b->set);
    return order != 0 ? order : (a->number > b->number) - (a->number < b->number);
}

static const char *year_text(Arena *arena, int64_t year) {
    return year != 0 ? text_format(arena, "%lld", (long long)year) : NULL;
}

static void add_schedule(Db *db, Arena *arena, const History *history, int64_t value,
                         const char **cells) {
    for (size_t i = 0; i < history->count; i++) {
        const HistoryEntry *entry = &history->entries[i];
        if (entry->sequence && entry->sequence_value == value &&
            entry->status != STATUS_RETRACTED) {
            cells[BEST_SCHEDULED_BY] = entry->source;
            cells[BEST_SCHEDULED_YEAR] = year_text(arena, entry->year);
            cells[BEST_SEQUENCE] = entry->sequence;
            return;
        }
    }
    for (Query run = db_query(db, SQL_EXPORT_RUN_SCHEDULE,
                              DB_ARGS(DB_INT(history->info->problem_id), DB_INT(value)));
         query_next(&run);) {
        cells[BEST_SCHEDULED_BY] = text_copy(arena, query_text(&run, 0));
        cells[BEST_SCHEDULED_YEAR] = year_text(arena, query_int(&run, 1));
        cells[BEST_SEQUENCE] = text_copy(arena, query_text(&run, 2));
    }
}

static bool add_row(Db *db, Arena *arena, const InstanceInfo *info, CsvWriter *csv) {
    const History history = history_load(db, arena, info);
    const HistoryEntry *best = history_best(&history, 0);
    if (!best)
        return false;
    const HistoryEntry *proof = history_proof(&history, best->value);
    const NumberText value = number_scaled(best->value, info->cost_decimals);
    const char *cells[BEST_COLUMN_COUNT] = {
        [BEST_SET] = info->set,
        [BEST_INSTANCE] = info->name,
        [BEST_VALUE] = value.text,
        [BEST_SOURCE] = best->source,
        [BEST_YEAR] = year_text(arena, best->year),
        [BEST_STATUS] = claim_status_name(proof ? STATUS_OPTIMAL : best->status),
        [BEST_METHOD] = best->method,
        [BEST_PROVED_BY] = proof ? proof->source : NULL,
        [BEST_PROVED_YEAR] = proof ? year_text(arena, proof->year) : NULL,
        [BEST_FINGERPRINT] = info->fingerprint,
    };
    add_schedule(db, arena, &history, best->value, cells);
    for (size_t column = 0; column < BEST_COLUMN_COUNT; column++)
        csv_put_text(csv, cells[column]);
    csv_end_row(csv);
    return true;
}

bool export_best(Export *export, FILE *stream, Error *error) {
    Arena arena = {0};
    Buffer text = {0};
    const size_t count = export->instances.count;
    InstanceInfo *sorted = arena_copy(&arena, export->instances.items, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, in_table_order);
    buffer_add_text(&text, BEST_HEADER "\n");
    for (size_t i = 0; i < count; i++) {
        Arena scratch = {0};
        export->count += add_row(export->db, &scratch, &sorted[i], &(CsvWriter){.out = &text});
        arena_free(&scratch);
    }
    const bool ok = db_check(export->db, error);
    if (ok)
        export_flush(&text, stream);
    buffer_free(&text);
    arena_free(&arena);
    return ok;
}
