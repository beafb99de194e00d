-- Details fill in what an earlier mention left out; they never overwrite.
-- name: add_source
INSERT INTO source (key, is_runs, year, authors, title, venue, note)
VALUES (?1, ?2, nullif(?3, 0), ?4, ?5, ?6, ?7)
ON CONFLICT (key) DO UPDATE
SET year = coalesce(year, excluded.year), authors = coalesce(authors, excluded.authors),
    title = coalesce(title, excluded.title), venue = coalesce(venue, excluded.venue),
    note = coalesce(note, excluded.note);

-- name: source_id
SELECT id FROM source WHERE key = ?1;

-- name: source_is_label
SELECT EXISTS (SELECT 1 FROM configuration WHERE label = ?1)
    OR EXISTS (SELECT 1 FROM source WHERE key = ?1 AND is_runs);

-- A claim is new unless its source has made it before, with a schedule if this one has one.
-- name: made_before
SELECT id FROM claim
WHERE source_id = ?2 AND problem_id = ?1 AND value = ?4
  AND (kind = ?3 OR (kind = 'optimum' AND ?3 = 'value'))
  AND (?5 IS NULL OR sequence_value = ?6);

-- name: add_year
UPDATE claim SET year = ?2 WHERE id = ?1 AND year IS NULL AND ?2 <> 0;

-- name: add_schedule
UPDATE claim SET sequence = ?5, sequence_value = ?6
WHERE source_id = ?2 AND problem_id = ?1 AND value = ?4 AND sequence IS NULL
  AND (kind = ?3 OR (kind = 'optimum' AND ?3 = 'value'))
  AND id NOT IN (SELECT claim_id FROM retraction);

-- A corrected schedule restores the proof that a wrong one refuted.
-- name: add
INSERT INTO claim (problem_id, source_id, kind, value, year, method, sequence, sequence_value)
VALUES (?1, ?2,
        iif(?3 = 'value' AND EXISTS (
                SELECT 1 FROM claim
                WHERE source_id = ?2 AND problem_id = ?1 AND value = ?4 AND kind = 'optimum'
                  AND id NOT IN (SELECT claim_id FROM retraction)),
            'optimum', ?3),
        ?4, coalesce(nullif(?5, 0), (SELECT year FROM source WHERE id = ?2)), ?6, ?7,
        iif(?7 IS NULL, NULL, ?8));

-- name: best
SELECT value, source, year, status FROM best_claim WHERE problem_id = ?1;

-- name: retract
INSERT INTO retraction (claim_id, reason) VALUES (?1, ?2) ON CONFLICT DO NOTHING;

-- name: has_schedule_within
SELECT 1 FROM claim
WHERE problem_id = ?1 AND sequence_value <= ?2 AND id NOT IN (SELECT claim_id FROM retraction);

-- name: best_value
SELECT value FROM standing_claim WHERE problem_id = ?1 ORDER BY value LIMIT 1;

-- Adds what the schedule of a refuted claim does show, if that is below ?2.
-- name: promote_schedule
INSERT INTO claim (problem_id, source_id, kind, value, year, method, sequence, sequence_value)
SELECT problem_id, source_id, 'value', sequence_value, year, 'schedule of a refuted claim',
       sequence, sequence_value
FROM claim
WHERE problem_id = ?1 AND sequence_value < ?2 AND id NOT IN (SELECT claim_id FROM retraction)
ORDER BY sequence_value, id LIMIT 1;

-- name: cheapest_run
SELECT id FROM counted_run
WHERE problem_id = ?1 AND value < ?2
  AND value < coalesce((SELECT min(sequence_value) FROM claim
                        WHERE problem_id = ?1 AND id NOT IN (SELECT claim_id FROM retraction)), ?2)
ORDER BY value, id LIMIT 1;

-- name: add_run_source
INSERT INTO source (key, is_runs) SELECT label, 1 FROM counted_run WHERE id = ?1
ON CONFLICT DO NOTHING;

-- name: promote_run
INSERT INTO claim (problem_id, source_id, kind, value, year, method, sequence, sequence_value)
SELECT r.problem_id, s.id, 'value', r.value,
       CAST(strftime('%Y', coalesce(r.started, unixepoch()), 'unixepoch') AS INTEGER),
       'seed ' || r.seed, d.sequence, r.value
FROM counted_run r
JOIN source s ON s.key = r.label
JOIN run_detail d ON d.run_id = r.id
WHERE r.id = ?1;

-- name: history
SELECT c.id, c.source, c.kind, c.value, c.year, c.effective_year, c.status, c.method, c.sequence,
       c.sequence_value, r.reason, date(r.recorded)
FROM claim_status c LEFT JOIN retraction r ON r.claim_id = c.id
WHERE c.problem_id = ?1
ORDER BY c.effective_year, c.id;

-- name: limits
SELECT ceiling, floor FROM problem_limit WHERE problem_id = ?1;
