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

-- A claim is new unless its source has made it before, with a schedule if this one has one.
-- name: add
INSERT INTO claim (problem_id, source_id, kind, value, year, method, sequence, sequence_value)
SELECT ?1, ?2, ?3, ?4, coalesce(nullif(?5, 0), (SELECT year FROM source WHERE id = ?2)), ?6, ?7,
       iif(?7 IS NULL, NULL, ?8)
WHERE NOT EXISTS (
    SELECT 1 FROM claim
    WHERE problem_id = ?1 AND source_id = ?2 AND value = ?4
      AND (kind = ?3 OR (kind = 'optimum' AND ?3 = 'value' AND ?7 IS NULL))
      AND (?7 IS NULL OR sequence_value = ?8));

-- name: best
SELECT value, source, year, status FROM best_claim WHERE problem_id = ?1;
