// Adds their labels and runs, one run in memory at a time.
#include "record/merge/merger.h"

#include "base/number.h"
#include "sql/merge.h"
#include "store/stored_run.h"

static const char *describe(Arena *arena, const char *solver, const char *parameters) {
    return *parameters ? text_format(arena, "'%s' (%s)", solver, parameters)
                       : text_format(arena, "'%s' without parameters", solver);
}

static void refuse_label(Merger *merger, const char *their_label, const Configuration *theirs) {
    Query ours = db_query(merger->ours, SQL_MERGE_CONFIGURATION, DB_ARGS(DB_STR(theirs->label)));
    const char *difference = "names a source of values here";
    if (query_next(&ours)) {
        const char *solver = query_text(&ours, 0), *parameters = query_text(&ours, 1);
        difference =
            text_equal(solver, theirs->solver) && text_equal(parameters, theirs->parameters)
                ? "stands for another program here"
                : text_format(&merger->arena, "stands for %s, but here for %s",
                              describe(&merger->arena, theirs->solver, theirs->parameters),
                              describe(&merger->arena, solver, parameters));
    }
    query_end(&ours);
    merger_conflict(merger, "the label '%s' %s; keep both with --rename '%s=NEW'", theirs->label,
                    difference, their_label);
    text_list_add(&merger->arena, &merger->refused_labels, text_copy(&merger->arena, their_label));
}

bool merge_configurations(Merger *merger, Error *error) {
    Query row = db_query(merger->theirs, SQL_MERGE_CONFIGURATIONS, DB_NO_ARGS);
    bool ok = true;
    while (ok && query_next(&row)) {
        const Configuration theirs = {merger_name(merger, query_text(&row, 1)), query_text(&row, 2),
                                      query_text(&row, 3), query_text(&row, 4),
                                      query_text(&row, 5)};
        const DbArgs args =
            DB_ARGS(DB_STR(theirs.label), DB_STR(theirs.kind), DB_STR(theirs.solver),
                    DB_STR(theirs.parameters), DB_STR(theirs.program_hash));
        int64_t id;
        if (db_int(merger->ours, SQL_MERGE_LABEL_CLASHES, args, 0))
            refuse_label(merger, query_text(&row, 1), &theirs);
        else if ((ok = configuration_store(merger->ours, &theirs, &id, error)))
            id_map_add(&merger->arena, &merger->configurations, query_int(&row, 0), id);
    }
    query_end(&row);
    return ok && merger_check(merger, error);
}

static IdMap merge_environments(Merger *merger) {
    IdMap map = {0};
    for (Query row = db_query(merger->theirs, SQL_MERGE_ENVIRONMENTS, DB_NO_ARGS);
         query_next(&row);) {
        const Environment environment = {query_text(&row, 1), query_text(&row, 2),
                                         query_text(&row, 3), query_text(&row, 4)};
        id_map_add(&merger->arena, &map, query_int(&row, 0),
                   environment_store(merger->ours, &environment));
    }
    return map;
}

// One of our instances, loaded while its runs are merged.
typedef struct {
    InstanceInfo info;
    Instance *instance; // NULL if only its fingerprint is known
    Arena arena;
} Target;

static void target_free(Target *target) {
    instance_free(target->instance);
    arena_free(&target->arena);
    *target = (Target){0};
}

static bool target_load(Db *db, int64_t id, Target *target, Error *error) {
    if (target->info.id == id)
        return true;
    target_free(target);
    return instance_info(db, &target->arena, id, &target->info, error) &&
           (!target->info.has_data ||
            (target->instance = instance_load(db, &target->info, error)) != NULL);
}

static void refuse_run(Merger *merger, const Target *target, StoredRun *run, const char *why) {
    const char *label = db_text(merger->ours, &run->arena, SQL_MERGE_LABEL,
                                DB_ARGS(DB_INT(run->record.configuration_id)));
    merger_conflict(merger, "the run of '%s' on %s/%s with seed %lld: %s", label, target->info.set,
                    target->info.name, (long long)run->record.seed, why);
    merger->tally->runs_left_out++;
}

// How much a run tells: a failure less than a value, and that less than a schedule.
static int worth(bool done, bool verified) {
    return done ? 1 + verified : 0;
}

typedef enum { VERDICT_NEW, VERDICT_REPLACES, VERDICT_PRESENT, VERDICT_CONFLICT } Verdict;

static Verdict judge(Merger *merger, const Target *target, const StoredRun *run, Error *why) {
    const RunRecord *theirs = &run->record;
    const bool done = theirs->status == RUN_DONE;
    if (done && (run->verified || run->sequence) &&
        !merger_verify(target->instance, run->sequence, theirs->value, why))
        return VERDICT_CONFLICT;
    Query row = db_query(
        merger->ours, SQL_MERGE_SAME_RUN,
        DB_ARGS(DB_INT(theirs->configuration_id), DB_INT(target->info.id), DB_INT(theirs->seed)));
    if (!query_next(&row))
        return VERDICT_NEW;
    const bool ours_done = !query_is_null(&row, 0), ours_verified = query_int(&row, 1) != 0;
    const int64_t our_value = query_int(&row, 0);
    query_end(&row);
    if (done && ours_done && our_value != theirs->value) {
        error_set(why, "its value is %s, but %s here",
                  number_scaled(theirs->value, target->info.cost_decimals).text,
                  number_scaled(our_value, target->info.cost_decimals).text);
        return VERDICT_CONFLICT;
    }
    return worth(done, run->verified) > worth(ours_done, ours_verified) ? VERDICT_REPLACES
                                                                        : VERDICT_PRESENT;
}

static bool merge_run(Merger *merger, const Target *target, StoredRun *run, Error *error) {
    Error why;
    const Verdict verdict = judge(merger, target, run, &why);
    if (verdict == VERDICT_CONFLICT)
        refuse_run(merger, target, run, why.message);
    merger->tally->runs_present += verdict == VERDICT_PRESENT;
    if (verdict == VERDICT_CONFLICT || verdict == VERDICT_PRESENT)
        return true;
    if (verdict == VERDICT_REPLACES)
        merger->tally->runs_replaced +=
            db_run(merger->ours, SQL_MERGE_REMOVE_RUN,
                   DB_ARGS(DB_INT(run->record.configuration_id), DB_INT(target->info.id),
                           DB_INT(run->record.seed)));
    merger->tally->runs++;
    int64_t id;
    return stored_run_complete(merger->theirs, run, target->info.jobs, error) &&
           run_store(merger->ours, &target->info, target->instance, &run->record,
                     merger->options->notes, &id, error);
}

bool merge_runs(Merger *merger, Error *error) {
    const IdMap environments = merge_environments(merger);
    Target target = {0};
    Query row = db_query(merger->theirs, SQL_MERGE_RUNS, DB_NO_ARGS);
    bool ok = true;
    while (ok && query_next(&row)) {
        const int64_t instance = id_map_find(merger->instances, query_int(&row, 1));
        const int64_t configuration = id_map_find(merger->configurations, query_int(&row, 2));
        if (instance == 0 || configuration == 0) {
            merger->tally->runs_left_out++;
            continue;
        }
        StoredRun run;
        ok = stored_run_read(merger->theirs, query_int(&row, 0), &run, error) &&
             target_load(merger->ours, instance, &target, error);
        run.record.configuration_id = configuration;
        run.record.environment_id = id_map_find(environments, run.record.environment_id);
        ok = ok && merge_run(merger, &target, &run, error);
        stored_run_free(&run);
    }
    query_end(&row);
    target_free(&target);
    return ok && merger_check(merger, error);
}
