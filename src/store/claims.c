#include "store/claims.h"

#include "base/text.h"
#include "sql/claims.h"

#include <strings.h>

int64_t source_store(Db *db, const Source *source) {
    db_run(db, SQL_CLAIMS_ADD_SOURCE,
           DB_ARGS(DB_STR(source->key), DB_INT(source->is_runs), DB_INT(source->year),
                   DB_STR(source->authors), DB_STR(source->title), DB_STR(source->venue),
                   DB_STR(source->note)));
    return db_int(db, SQL_CLAIMS_SOURCE_ID, DB_ARGS(DB_STR(source->key)), 0);
}

bool source_name_is_reserved(const char *name) {
    return text_equal(name, "best") || text_starts_with(name, "best@") ||
           text_equal(name, "others") || strcasecmp(name, "bkc") == 0;
}

bool source_check_name(const char *name, const char *flag, Error *error) {
    return !source_name_is_reserved(name) ||
           error_set(error, "'%s' has a meaning of its own in reports; choose another name with %s",
                     name, flag);
}

bool source_is_label(Db *db, const char *key) {
    return db_int(db, SQL_CLAIMS_SOURCE_IS_LABEL, DB_ARGS(DB_STR(key)), 0) != 0;
}

const char *claim_kind_name(ClaimKind kind) {
    static const char *const NAMES[] = {"value", "optimum", "bound"};
    return NAMES[kind];
}

bool claim_store(Db *db, const Claim *claim) {
    const DbValue problem = DB_INT(claim->problem_id), source = DB_INT(claim->source_id),
                  kind = DB_STR(claim_kind_name(claim->kind)), value = DB_INT(claim->value),
                  sequence = DB_STR(claim->sequence), cost = DB_INT(claim->sequence_value);
    const DbArgs identity = DB_ARGS(problem, source, kind, value, sequence, cost);
    const int64_t earlier = db_int(db, SQL_CLAIMS_MADE_BEFORE, identity, 0);
    if (earlier != 0) {
        db_run(db, SQL_CLAIMS_ADD_YEAR, DB_ARGS(DB_INT(earlier), DB_INT(claim->year)));
        return false;
    }
    if (!claim->sequence || db_run(db, SQL_CLAIMS_ADD_SCHEDULE, identity) == 0)
        db_run(db, SQL_CLAIMS_ADD,
               DB_ARGS(problem, source, kind, value, DB_INT(claim->year), DB_STR(claim->method),
                       sequence, cost));
    // A bare value refutes nothing.
    if (claim->kind != CLAIM_VALUE || claim->sequence)
        claim_settle(db, claim->problem_id);
    return true;
}

bool claim_retract(Db *db, int64_t claim_id, const char *reason) {
    return db_run(db, SQL_CLAIMS_RETRACT, DB_ARGS(DB_INT(claim_id), DB_STR(reason))) > 0;
}

void claim_from_run(Db *db, int64_t run_id) {
    db_run(db, SQL_CLAIMS_ADD_RUN_SOURCE, DB_ARGS(DB_INT(run_id)));
    db_run(db, SQL_CLAIMS_PROMOTE_RUN, DB_ARGS(DB_INT(run_id)));
}

static int64_t best_value(Db *db, int64_t problem_id) {
    return db_int(db, SQL_CLAIMS_BEST_VALUE, DB_ARGS(DB_INT(problem_id)), INT64_MAX);
}

bool claim_is_record(Db *db, int64_t problem_id, int64_t cost) {
    // This is asked of every run, and the first, far cheaper, question answers it for most.
    return !db_int(db, SQL_CLAIMS_HAS_SCHEDULE_WITHIN, DB_ARGS(DB_INT(problem_id), DB_INT(cost)),
                   0) &&
           cost < best_value(db, problem_id);
}

void claim_settle(Db *db, int64_t problem_id) {
    const DbArgs below_best = DB_ARGS(DB_INT(problem_id), DB_INT(best_value(db, problem_id)));
    const int64_t run = db_int(db, SQL_CLAIMS_CHEAPEST_RUN, below_best, 0);
    if (run != 0)
        claim_from_run(db, run);
    else
        db_run(db, SQL_CLAIMS_PROMOTE_SCHEDULE, below_best);
}

bool claim_best(Db *db, Arena *arena, int64_t problem_id, BestKnown *best) {
    Query row = db_query(db, SQL_CLAIMS_BEST, DB_ARGS(DB_INT(problem_id)));
    if (!query_next(&row))
        return false;
    *best = (BestKnown){.value = query_int(&row, 0),
                        .source = text_copy(arena, query_text(&row, 1)),
                        .year = (int)query_int(&row, 2),
                        .status = text_copy(arena, query_text(&row, 3))};
    query_end(&row);
    return true;
}
