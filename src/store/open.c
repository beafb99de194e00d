// Opening, recognising, migrating and closing a database.
#include "store/connection.h"

#include "base/asset.h"
#include "base/file.h"
#include "base/text.h"

enum { APPLICATION_ID = 0x61636f64, BUSY_MILLISECONDS = 600000 }; // "acod"

static int64_t format_version(Db *db) {
    return db_int(db, "PRAGMA user_version", DB_NO_ARGS, 0);
}

bool db_migrate(Db *db, const char *const *scripts, int count, Error *error) {
    if (!db_begin(db, error))
        return false;
    // Read under the lock: another process may have migrated meanwhile.
    for (int64_t version = format_version(db); version < count; version++) {
        db_script(db, scripts[version]);
        db_script(db,
                  text_format(&db->arena, "PRAGMA application_id = %d; PRAGMA user_version = %d",
                              APPLICATION_ID, (int)version + 1));
    }
    return db_commit(db, error);
}

static bool prepare_format(Db *db, Error *error) {
    TextList scripts = {0};
    for (const Asset *asset = assets; asset->path; asset++)
        if (text_starts_with(asset->path, "sql/migrations/"))
            text_list_add(&db->arena, &scripts, asset->text);

    if (!scripts.items)
        bug("no migrations are embedded");

    db_script(db, "PRAGMA foreign_keys = ON; PRAGMA synchronous = NORMAL; BEGIN");
    const int64_t id = db_int(db, "PRAGMA application_id", DB_NO_ARGS, 0);
    const int64_t version = format_version(db);
    const bool empty = db_int(db, "SELECT count(*) FROM sqlite_schema", DB_NO_ARGS, 0) == 0;
    if (!db_commit(db, error))
        return false;
    if (id != APPLICATION_ID && !(empty && id == 0 && db->mode == DB_CREATE))
        return error_set(error, "%s: not an acodb database", db->path);
    if (version > (int64_t)scripts.count)
        return error_set(error, "%s: written by a newer acodb (format %lld; this one reads %zu)",
                         db->path, (long long)version, scripts.count);
    if (version == (int64_t)scripts.count)
        return true;
    db_script(db, "PRAGMA journal_mode = WAL");
    return db_migrate(db, scripts.items, (int)scripts.count, error);
}

Db *db_open(const char *path, DbMode mode, Error *error) {
    if (mode != DB_CREATE && !path_exists(path)) {
        error_set(error,
                  "there is no database '%s' yet; start with 'acodb import --published', "
                  "'acodb import PATH' or 'acodb generate'",
                  path);
        return NULL;
    }
    Arena arena = {0};
    Db *db = ARENA_NEW(&arena, Db, 1);
    db->path = text_copy(&arena, path);
    db->mode = mode;
    db->arena = arena;
    const int flags = SQLITE_OPEN_READWRITE | (mode == DB_CREATE ? SQLITE_OPEN_CREATE : 0);
    if (sqlite3_open_v2(path, &db->handle, flags | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK)
        db_fail(db);
    sqlite3_busy_timeout(db->handle, BUSY_MILLISECONDS);
    if (prepare_format(db, error))
        return db;
    db_close(db);
    return NULL;
}

void db_close(Db *db) {
    if (!db)
        return;
    for (size_t slot = 0; slot < STATEMENT_CACHE_SIZE; slot++)
        sqlite3_finalize(db->cache[slot].statement);
    sqlite3_close(db->handle);
    Arena arena = db->arena;
    arena_free(&arena);
}

const char *db_path(const Db *db) {
    return db->path;
}
