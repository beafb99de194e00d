-- name: labels
SELECT label FROM configuration ORDER BY id;

-- name: configuration
SELECT id, kind, solver, parameters FROM configuration WHERE label = ?1;

-- The label "?1:...", if there is exactly one.
-- name: only_label
SELECT label FROM (
    SELECT min(label) AS label, count(*) AS labels FROM configuration
    WHERE kind = 'builtin' AND solver = ?1 AND instr(label, ?1 || ':') = 1
) WHERE labels = 1;

-- name: sources
SELECT key FROM source WHERE NOT is_runs ORDER BY year IS NULL, year, id;

-- name: source
SELECT id, is_runs, year, authors, title, venue, note FROM source WHERE key = ?1;

-- name: runs
SELECT id, seed, status = 'done', value, verified, cpu_seconds, best_seconds, local_search_seconds,
       iterations, evaluations, local_searches, environment_id
FROM run WHERE configuration_id = ?1 AND instance_id = ?2
ORDER BY seed LIMIT ?3;

-- name: machine
SELECT host || ' (' || cpu || ')' FROM environment WHERE id = ?1;

-- What a source prints for a problem: its lowest value that has not been retracted.
-- name: printed
SELECT value, source, method, status = 'refuted', status = 'optimal'
FROM claim_status
WHERE problem_id = ?1 AND source_id = ?2 AND kind <> 'bound' AND status <> 'retracted'
ORDER BY value, status = 'refuted', status <> 'optimal', id LIMIT 1;

-- name: retracted
SELECT count(*) FROM claim
WHERE problem_id = ?1 AND source_id = ?2 AND id IN (SELECT claim_id FROM retraction);

-- The standing claims at the end of year ?2, the best first, in the columns of `printed`.
-- name: best
SELECT value, source, method, 0,
       value IS (SELECT optimum FROM problem_optimum WHERE problem_id = ?1)
FROM standing_claim WHERE problem_id = ?1 AND effective_year <= ?2
ORDER BY value, effective_year, id;

-- The lowest run without a schedule on an instance, in the columns of `printed`.
-- name: lowest_run
SELECT r.value, c.label, NULL, 0, 0
FROM configuration c CROSS JOIN run r ON r.configuration_id = c.id AND r.instance_id = ?1
WHERE r.status = 'done' AND NOT r.verified ORDER BY r.value, r.id LIMIT 1;

-- name: history
SELECT effective_year, source, id, value, status = 'refuted'
FROM claim_status WHERE problem_id = ?1 AND kind <> 'bound' AND status <> 'retracted';
