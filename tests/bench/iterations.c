// Writes the same iterations by a bare SQLite loop and by acodb, and prints the seconds of each.
#include "base/clock.h"
#include "base/file.h"
#include "made_up_runs.h"

#include <sqlite3.h>
#include <stdio.h>

enum { RUN_LENGTH = 1000, RUNS_A_COMMIT = 10 };

static void require_sqlite(sqlite3 *handle, int code) {
    if (code != SQLITE_OK && code != SQLITE_DONE)
        bug("%s", sqlite3_errmsg(handle));
}

static void insert_rows(sqlite3 *handle, sqlite3_stmt *insert, int64_t run, const Iteration *log) {
    for (const Iteration *row = log; row < log + RUN_LENGTH; row++) {
        sqlite3_bind_int64(insert, 1, run);
        sqlite3_bind_int64(insert, 2, row->number);
        sqlite3_bind_double(insert, 3, row->cpu_seconds);
        sqlite3_bind_int64(insert, 4, row->evaluations);
        sqlite3_bind_int64(insert, 5, row->best);
        sqlite3_bind_int64(insert, 6, row->iteration_best);
        sqlite3_bind_double(insert, 7, row->iteration_mean);
        require_sqlite(handle, sqlite3_step(insert));
        sqlite3_reset(insert);
    }
}

// One row an iteration in a table without indexes, with acodb's journal and syncing.
static void log_bare(const char *path, int64_t runs, const Iteration *log) {
    sqlite3 *handle;
    sqlite3_stmt *insert;
    sqlite3_open(path, &handle);
    require_sqlite(handle, sqlite3_exec(handle,
                                        "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;"
                                        "CREATE TABLE t (a, b, c, d, e, f, g); BEGIN",
                                        NULL, NULL, NULL));
    require_sqlite(handle, sqlite3_prepare_v2(handle, "INSERT INTO t VALUES (?, ?, ?, ?, ?, ?, ?)",
                                              -1, &insert, NULL));
    for (int64_t run = 1; run <= runs; run++) {
        insert_rows(handle, insert, run, log);
        if (run % RUNS_A_COMMIT == 0)
            require_sqlite(handle, sqlite3_exec(handle, "COMMIT; BEGIN", NULL, NULL, NULL));
    }
    require_sqlite(handle, sqlite3_exec(handle, "COMMIT", NULL, NULL, NULL));
    sqlite3_finalize(insert);
    sqlite3_close(handle);
}

// All that a campaign does for a run: packing, checking the schedule, and looking for a record.
static void log_acodb(const char *path, int64_t runs, const Iteration *log) {
    Error error;
    Arena arena = {0};
    Db *db = db_open(path, DB_CREATE, &error);
    require(db && db_begin(db, &error), &error);
    InstanceInfo info;
    Instance *instance = bench_instance(db, &arena, 0, &info);
    RunRecord run = run_record_blank();
    run.configuration_id = bench_configuration(db, "bench");
    run.order = bench_order(&arena, &(Random){1}, instance->jobs);
    run.value = schedule_cost(instance, run.order);
    for (run.seed = 1; run.seed <= runs; run.seed++) {
        bench_store_run(db, &info, instance, &run, log, RUN_LENGTH);
        if (run.seed % RUNS_A_COMMIT == 0)
            require(db_commit(db, &error) && db_begin(db, &error), &error);
    }
    require(db_commit(db, &error), &error);
    db_close(db);
    instance_free(instance);
    arena_free(&arena);
}

int main(int argc, char **argv) {
    int64_t iterations;
    if (argc != 3 || !number_parse_integer(argv[2], &iterations)) {
        fputs("usage: logging FOLDER ITERATIONS\n", stderr);
        return 2;
    }
    Arena arena = {0};
    Iteration *log = ARENA_NEW(&arena, Iteration, RUN_LENGTH);
    bench_draw_log(&(Random){1}, 400000, log, RUN_LENGTH);
    const double start = clock_wall();
    log_bare(path_join(&arena, argv[1], "bare.db"), iterations / RUN_LENGTH, log);
    const double middle = clock_wall();
    log_acodb(path_join(&arena, argv[1], "packed.db"), iterations / RUN_LENGTH, log);
    printf("%f %f\n", middle - start, clock_wall() - middle);
    arena_free(&arena);
    return 0;
}
