// The inside of a Db, for the files of this folder that open, migrate and query it.
#pragma once

#include "store/db.h"

#include <sqlite3.h>

enum { STATEMENT_CACHE_SIZE = 128 };

struct Db {
    sqlite3 *handle;
    const char *path;
    DbMode mode;
    Error failure; // the first since the last check
    struct {
        const char *sql;
        sqlite3_stmt *statement;
        bool busy;
    } cache[STATEMENT_CACHE_SIZE];
    Arena arena;
};

// Records SQLite's last error as the sticky failure, in the user's terms.
void db_fail(Db *db);
// Runs statements without parameters.
void db_script(Db *db, const char *sql);

// Brings the database to the version `count`, by the scripts that it lacks, in one transaction.
bool db_migrate(Db *db, const char *const *scripts, int count, Error *error);
