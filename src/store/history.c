#include "store/history.h"

#include "base/number.h"
#include "sql/claims.h"

static const char *const STATUS_NAMES[] = {"optimal", "verified", "reported", "refuted",
                                           "retracted"};
static const char *const KIND_PHRASES[] = {"the value", "the optimum", "the lower bound"};

const char *claim_status_name(ClaimStatus status) {
    return STATUS_NAMES[status];
}

static NumberText cost_text(const History *history, int64_t value) {
    return number_scaled(value, history->info->cost_decimals);
}

static HistoryEntry read_entry(Arena *arena, const Query *row) {
    HistoryEntry entry = {.id = query_int(row, 0),
                          .source = text_copy(arena, query_text(row, 1)),
                          .value = query_int(row, 3),
                          .year = (int)query_int(row, 4),
                          .effective_year = (int)query_int(row, 5),
                          .method = text_copy(arena, query_text(row, 7)),
                          .sequence = text_copy(arena, query_text(row, 8)),
                          .sequence_value = query_int(row, query_is_null(row, 9) ? 3 : 9)};
    while (entry.kind < CLAIM_BOUND && !text_equal(claim_kind_name(entry.kind), query_text(row, 2)))
        entry.kind++;
    while (entry.status < STATUS_RETRACTED &&
           !text_equal(STATUS_NAMES[entry.status], query_text(row, 6)))
        entry.status++;
    if (!query_is_null(row, 10))
        entry.objection = text_format(arena, "%s (%s)", query_text(row, 10), query_text(row, 11));
    return entry;
}

// The standing proof that no schedule costs less than `floor`.
static const HistoryEntry *find_floor(const History *history, int64_t floor) {
    const HistoryEntry *found = history_proof(history, floor);
    for (size_t i = 0; !found && i < history->count; i++) {
        const HistoryEntry *entry = &history->entries[i];
        if (entry->kind == CLAIM_BOUND && entry->status == STATUS_REPORTED && entry->value == floor)
            found = entry;
    }
    return found;
}

static void explain_refutations(Db *db, Arena *arena, History *history) {
    int64_t ceiling = INT64_MAX;
    const HistoryEntry *floor = NULL;
    for (Query row = db_query(db, SQL_CLAIMS_LIMITS, DB_ARGS(DB_INT(history->info->problem_id)));
         query_next(&row);) {
        ceiling = query_is_null(&row, 0) ? INT64_MAX : query_int(&row, 0);
        floor = find_floor(history, query_int(&row, 1));
    }
    for (size_t i = 0; i < history->count; i++) {
        HistoryEntry *entry = &history->entries[i];
        if (entry->status != STATUS_REFUTED)
            continue;
        if (entry->sequence_value != entry->value) {
            entry->objection = text_format(arena, "its schedule costs %s",
                                           cost_text(history, entry->sequence_value).text);
        } else if (entry->value > ceiling || !floor) {
            entry->objection =
                text_format(arena, "a stored schedule costs %s", cost_text(history, ceiling).text);
        } else {
            entry->in_conflict = entry->kind != CLAIM_VALUE;
            entry->objection = text_format(
                arena, "it is %s %s %s of %s", entry->value < floor->value ? "below" : "above",
                KIND_PHRASES[floor->kind], cost_text(history, floor->value).text, floor->source);
        }
    }
}

History history_load(Db *db, Arena *arena, const InstanceInfo *info) {
    History history = {.info = info};
    bool any_refuted = false;
    for (Query row = db_query(db, SQL_CLAIMS_HISTORY, DB_ARGS(DB_INT(info->problem_id)));
         query_next(&row);) {
        const HistoryEntry entry = read_entry(arena, &row);
        any_refuted |= entry.status == STATUS_REFUTED;
        *ARENA_PUSH(arena, history.entries, history.count) = entry;
    }
    if (any_refuted)
        explain_refutations(db, arena, &history);
    return history;
}

bool history_stands(const HistoryEntry *entry) {
    return entry->kind != CLAIM_BOUND && entry->status < STATUS_REFUTED;
}

const HistoryEntry *history_best(const History *history, int year) {
    const HistoryEntry *best = NULL;
    for (size_t i = 0; i < history->count; i++) {
        const HistoryEntry *entry = &history->entries[i];
        if (history_stands(entry) && (year == 0 || entry->effective_year <= year) &&
            (!best || entry->value < best->value))
            best = entry;
    }
    return best;
}

const HistoryEntry *history_proof(const History *history, int64_t value) {
    for (size_t i = 0; i < history->count; i++)
        if (history->entries[i].status == STATUS_OPTIMAL && history->entries[i].value == value)
            return &history->entries[i];
    return NULL;
}

char *history_describe_objection(Arena *arena, const History *history, const HistoryEntry *entry) {
    return text_format(arena, "%s/%s: %s %s of %s: %s", history->info->set, history->info->name,
                       KIND_PHRASES[entry->kind], cost_text(history, entry->value).text,
                       entry->source, entry->objection);
}

static bool was_refuted(const History *history, int64_t claim_id) {
    for (size_t i = 0; i < history->count; i++)
        if (history->entries[i].id == claim_id)
            return history->entries[i].status == STATUS_REFUTED;
    return false;
}

static void announce_best(const History *before, const History *after, const Notes *notes) {
    const HistoryEntry *old = history_best(before, 0), *now = history_best(after, 0);
    const InstanceInfo *info = before->info;
    if (!old || (now && now->value == old->value))
        return;
    if (!now)
        note(notes, "%s/%s has no best known value now (was %s, %s)", info->set, info->name,
             cost_text(before, old->value).text, old->source);
    else
        note(notes, "%s for %s/%s: %s by %s (was %s, %s)",
             now->value < old->value ? "new best known value" : "higher best known value",
             info->set, info->name, cost_text(after, now->value).text, now->source,
             cost_text(before, old->value).text, old->source);
}

void history_announce(Db *db, const History *before, const Notes *notes) {
    Arena arena = {0};
    const History after = history_load(db, &arena, before->info);
    for (size_t i = 0; i < after.count; i++) {
        const HistoryEntry *entry = &after.entries[i];
        if (entry->status == STATUS_REFUTED && !was_refuted(before, entry->id))
            note(notes, "%s: %s", entry->kind == CLAIM_VALUE ? "refuted" : "PROOF REFUTED",
                 history_describe_objection(&arena, &after, entry));
    }
    // Claims are never deleted, so fewer of them means that the query failed.
    if (after.count >= before->count)
        announce_best(before, &after, notes);
    arena_free(&arena);
}
