-- name: has_iterations
SELECT EXISTS (SELECT 1 FROM iteration_block WHERE run_id = ?1);

-- name: run_reason
SELECT reason FROM run WHERE id = ?1;

-- name: run_schedule
SELECT sequence FROM run_detail WHERE run_id = ?1;

-- A schedule of cost ?2 for problem ?1 and who found it: source ?3 if it gave one.
-- name: schedule_of_cost
SELECT sequence, holder FROM (
    SELECT c.sequence, s.key AS holder, c.id
    FROM claim c JOIN source s ON s.id = c.source_id
    WHERE c.problem_id = ?1 AND c.sequence_value = ?2
    UNION ALL
    SELECT d.sequence, g.label, r.id
    FROM instance i
    JOIN run r ON r.instance_id = i.id AND r.verified AND r.value = ?2
    JOIN run_detail d ON d.run_id = r.id
    JOIN configuration g ON g.id = r.configuration_id
    WHERE i.problem_id = ?1)
ORDER BY holder IS NOT ?3, id
LIMIT 1;
