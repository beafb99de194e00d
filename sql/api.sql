-- name: problem
SELECT id FROM problem WHERE fingerprint = ?1;

-- name: instance
SELECT i.id FROM problem p JOIN instance i ON i.problem_id = p.id
WHERE p.fingerprint = ?1
ORDER BY (i.set_name, i.name) IS NOT (?2, ?3), i.id;

-- name: has_run
SELECT 1 FROM configuration c JOIN run r ON r.configuration_id = c.id
WHERE c.label = ?1 AND r.instance_id = ?2 AND r.seed = ?3;
