-- NORMAL syncs the disk at checkpoints and on closing, not at every run. A killed process loses
-- nothing that it committed. A power cut can lose the last commits, whole, but damages nothing.
-- name: settings
PRAGMA foreign_keys = ON;
PRAGMA synchronous = NORMAL;
PRAGMA journal_size_limit = 16777216;

-- One statement, so that the three come from one moment.
-- name: identity
SELECT application_id, user_version, EXISTS (SELECT 1 FROM sqlite_schema)
FROM pragma_application_id, pragma_user_version;

-- name: has_orphans
SELECT EXISTS (SELECT 1 FROM pragma_foreign_key_check);

-- name: has_tables
SELECT EXISTS (SELECT 1 FROM sqlite_schema);

-- All else in a database hangs from these tables.
-- name: has_rows
SELECT EXISTS (SELECT 1 FROM problem) OR EXISTS (SELECT 1 FROM source)
    OR EXISTS (SELECT 1 FROM configuration);
