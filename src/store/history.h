// All the claims on one instance, with the reason for each status. Failures are left on the Db.
#pragma once

#include "base/notes.h"
#include "store/claims.h"
#include "store/instances.h"

typedef enum {
    STATUS_OPTIMAL,
    STATUS_VERIFIED,
    STATUS_REPORTED,
    STATUS_REFUTED,
    STATUS_RETRACTED,
} ClaimStatus;

typedef struct {
    int64_t id;
    const char *source;
    const char *method, *sequence; // may be NULL
    ClaimKind kind;
    ClaimStatus status;
    int64_t value;
    int64_t sequence_value; // `value` if there is no sequence
    int year;               // 0 if unknown
    int effective_year;     // the year, else the year in which it was recorded
    const char *objection;  // why it is refuted or retracted, else NULL
    bool in_conflict;       // refuted by another proof, and not by a schedule
} HistoryEntry;

typedef struct {
    const InstanceInfo *info;
    HistoryEntry *entries; // by effective year, then as they were recorded
    size_t count;
} History;

const char *claim_status_name(ClaimStatus status);

History history_load(Db *db, Arena *arena, const InstanceInfo *info);
// Whether the claim counts towards the best known value.
bool history_stands(const HistoryEntry *entry);
// The first to reach the lowest standing value by the end of `year` (0 for today), or NULL.
const HistoryEntry *history_best(const History *history, int year);
// The first standing proof of this value, or NULL.
const HistoryEntry *history_proof(const History *history, int64_t value);
// "SET/NAME: the optimum 453 of SOURCE: OBJECTION"
char *history_describe_objection(Arena *arena, const History *history, const HistoryEntry *entry);

// Tells what has been refuted since `before` was loaded, and how the best known value has changed.
void history_announce(Db *db, const History *before, const Notes *notes);
