-- In the order of strcmp.
-- name: origins
SELECT origin FROM instance WHERE set_name = ?1 AND origin IS NOT NULL ORDER BY origin;

-- name: last_number
SELECT max(number) FROM instance WHERE set_name = ?1;
