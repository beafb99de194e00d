// The versions of the database's format. Script k of sql/migrations turns format k − 1 into
// format k, and an empty file is format 0.
#pragma once

#include "base/text.h"
#include "store/db.h"

// This version's scripts, in order.
TextList migration_scripts(Arena *arena);
// db_open for the format that these scripts make.
Db *db_open_format(const char *path, DbMode mode, TextList scripts, Error *error);

// Refuses a foreign or newer file by its first bytes, before SQLite recovers or creates anything.
bool migration_screen(Db *db, TextList scripts, Error *error);
// Gives the format of an acodb database that is not newer than the scripts.
bool migration_version(Db *db, TextList scripts, int64_t *version, Error *error);
// Runs the scripts that the database lacks, in one transaction.
bool migration_apply(Db *db, TextList scripts, Error *error);
