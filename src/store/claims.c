#include "store/claims.h"

#include "base/text.h"
#include "sql/claims.h"

int64_t source_store(Db *db, const Source *source) {
    db_run(db, SQL_CLAIMS_ADD_SOURCE,
           DB_ARGS(DB_STR(source->key), DB_INT(source->is_runs), DB_INT(source->year),
                   DB_STR(source->authors), DB_STR(source->title), DB_STR(source->venue),
                   DB_STR(source->note)));
    return db_int(db, SQL_CLAIMS_SOURCE_ID, DB_ARGS(DB_STR(source->key)), 0);
}

bool claim_store(Db *db, const Claim *claim) {
    static const char *const KINDS[] = {"value", "optimum", "bound"};
    return db_run(db, SQL_CLAIMS_ADD,
                  DB_ARGS(DB_INT(claim->problem_id), DB_INT(claim->source_id),
                          DB_STR(KINDS[claim->kind]), DB_INT(claim->value), DB_INT(claim->year),
                          DB_STR(claim->method), DB_STR(claim->sequence),
                          DB_INT(claim->sequence_value))) > 0;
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
