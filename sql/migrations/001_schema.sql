-- Format version 1. Tables and views with singular names are private. The public views are at
-- the end. Costs are stored as integers in units of 10^-cost_decimals of their problem.

-- An instance's numbers. Instances with the same numbers share one problem, and so its claims.
CREATE TABLE problem (
    id            INTEGER PRIMARY KEY,
    fingerprint   TEXT NOT NULL UNIQUE,
    jobs          INTEGER NOT NULL,
    cost_decimals INTEGER NOT NULL,
    cost_unit     INTEGER NOT NULL   -- 10^cost_decimals
);

-- Missing while a problem is known only from the catalogue.
CREATE TABLE problem_data (
    problem_id INTEGER PRIMARY KEY REFERENCES problem,
    numbers    BLOB NOT NULL         -- see src/model/encoding.h
);

CREATE TABLE instance (
    id         INTEGER PRIMARY KEY,
    set_name   TEXT NOT NULL,
    name       TEXT NOT NULL,
    number     INTEGER NOT NULL,     -- within the set, from 1
    problem_id INTEGER NOT NULL REFERENCES problem,
    origin     TEXT,                 -- the file or generator that it came from
    UNIQUE (set_name, name),
    UNIQUE (set_name, number)
);
CREATE INDEX instance_by_problem ON instance (problem_id);

CREATE TABLE factor (
    instance_id INTEGER NOT NULL REFERENCES instance,
    name        TEXT NOT NULL,
    value       REAL NOT NULL,
    PRIMARY KEY (instance_id, name)
) WITHOUT ROWID;

CREATE TABLE job_name (
    instance_id INTEGER NOT NULL REFERENCES instance,
    job         INTEGER NOT NULL,    -- from 1
    name        TEXT NOT NULL,
    PRIMARY KEY (instance_id, job)
) WITHOUT ROWID;

-- What a label stands for.
CREATE TABLE configuration (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    label        TEXT NOT NULL UNIQUE,
    kind         TEXT NOT NULL CHECK (kind IN ('builtin', 'external', 'imported', 'library')),
    solver       TEXT NOT NULL,      -- a built-in solver's name, or an external command
    parameters   TEXT NOT NULL,      -- key=value,... with defaults and budgets
    program_hash TEXT                -- SHA-256 of an external program
);

-- Where runs were made.
CREATE TABLE environment (
    id      INTEGER PRIMARY KEY,
    version TEXT NOT NULL,
    host    TEXT NOT NULL,
    cpu     TEXT NOT NULL,
    kernel  TEXT NOT NULL,
    UNIQUE (version, host, cpu, kernel)
);

CREATE TABLE run (
    id                   INTEGER PRIMARY KEY AUTOINCREMENT,
    configuration_id     INTEGER NOT NULL REFERENCES configuration,
    instance_id          INTEGER NOT NULL REFERENCES instance,
    seed                 INTEGER NOT NULL,
    status               TEXT NOT NULL CHECK (status IN ('done', 'failed', 'timeout', 'invalid')),
    reason               TEXT,       -- the budget that ended a done run, or what went wrong
    value                INTEGER,
    verified             INTEGER NOT NULL,  -- 1 if run_detail holds its schedule
    cpu_seconds          REAL,
    best_seconds         REAL,
    iterations           INTEGER,
    evaluations          INTEGER,
    local_searches       INTEGER,
    local_search_seconds REAL,
    peak_memory          INTEGER,    -- bytes, of an external solver
    environment_id       INTEGER REFERENCES environment,
    started              INTEGER,    -- Unix time
    UNIQUE (configuration_id, instance_id, seed),
    CHECK ((status = 'done') = (value IS NOT NULL))
);
CREATE INDEX run_by_schedule_cost ON run (instance_id, value) WHERE verified;

-- The bulky part of a run, kept apart so that reports need not read it.
CREATE TABLE run_detail (
    run_id   INTEGER PRIMARY KEY REFERENCES run ON DELETE CASCADE,
    sequence TEXT,                   -- job numbers from 1, separated by spaces
    output   TEXT                    -- the tail of an external solver's output
);

-- Up to 64 iterations, packed so that plain SQL can still read them. An iteration is `stride`
-- bytes of `digits`, whose hexadecimal form is decimal digits: one number a field, `*_width`
-- digits each, in the order below. Field f of slot s is f_base + s * f_step + that number.
CREATE TABLE iteration_block (
    id                INTEGER PRIMARY KEY,
    run_id            INTEGER NOT NULL REFERENCES run ON DELETE CASCADE,
    count             INTEGER NOT NULL,
    stride            INTEGER NOT NULL,
    number_base       INTEGER NOT NULL,
    number_step       INTEGER NOT NULL,
    number_width      INTEGER NOT NULL,
    micros_base       INTEGER NOT NULL,  -- CPU microseconds
    micros_step       INTEGER NOT NULL,
    micros_width      INTEGER NOT NULL,
    evaluations_base  INTEGER NOT NULL,  -- -1 stands for unknown
    evaluations_step  INTEGER NOT NULL,
    evaluations_width INTEGER NOT NULL,
    best_base         INTEGER NOT NULL,
    best_width        INTEGER NOT NULL,
    least_base        INTEGER NOT NULL,  -- the iteration's best
    least_width       INTEGER NOT NULL,
    mean_base         INTEGER NOT NULL,  -- the whole part of the iteration's mean
    mean_width        INTEGER NOT NULL,
    fraction_base     INTEGER NOT NULL,  -- and its ten-thousandths
    fraction_width    INTEGER NOT NULL,
    digits            BLOB NOT NULL
);
CREATE INDEX iteration_block_by_run ON iteration_block (run_id);

CREATE TABLE block_slot (slot INTEGER PRIMARY KEY);
WITH RECURSIVE counter (slot) AS (SELECT 0 UNION ALL SELECT slot + 1 FROM counter WHERE slot < 63)
INSERT INTO block_slot SELECT slot FROM counter;

-- Who claims: a publication, or the label of runs that set records.
CREATE TABLE source (
    id      INTEGER PRIMARY KEY,
    key     TEXT NOT NULL UNIQUE,
    is_runs INTEGER NOT NULL DEFAULT 0,
    year    INTEGER,
    authors TEXT,
    title   TEXT,
    venue   TEXT,
    note    TEXT,
    removed TEXT                     -- what a label stood for, once its runs are removed
);

-- Claims are only ever added, though one may gain the schedule or year that it lacked. Their
-- status is worked out by claim_status.
CREATE TABLE claim (
    id             INTEGER PRIMARY KEY,
    problem_id     INTEGER NOT NULL REFERENCES problem,
    source_id      INTEGER NOT NULL REFERENCES source,
    kind           TEXT NOT NULL CHECK (kind IN ('value', 'optimum', 'bound')),
    value          INTEGER NOT NULL CHECK (value >= 0),
    year           INTEGER,
    method         TEXT,
    sequence       TEXT,
    sequence_value INTEGER,          -- what the plain evaluator gives for `sequence`
    recorded       TEXT NOT NULL DEFAULT (datetime('now')),
    CHECK ((sequence IS NULL) = (sequence_value IS NULL))
);
CREATE INDEX claim_by_problem ON claim (problem_id, value);
CREATE INDEX claim_by_source ON claim (source_id, problem_id);
CREATE INDEX claim_by_kind ON claim (problem_id, kind);
CREATE INDEX claim_by_schedule_cost ON claim (problem_id, sequence_value)
WHERE sequence_value IS NOT NULL;

CREATE TABLE retraction (
    claim_id INTEGER PRIMARY KEY REFERENCES claim,
    reason   TEXT NOT NULL,
    recorded TEXT NOT NULL DEFAULT (datetime('now'))
);

-- Claims that are neither retracted nor contradicted by their own schedule.
CREATE VIEW sound_claim AS
SELECT * FROM claim
WHERE id NOT IN (SELECT claim_id FROM retraction) AND coalesce(sequence_value, value) = value;

-- What is certain about each problem: `ceiling` is the cost of the best schedule held.
CREATE VIEW problem_ceiling AS
SELECT p.id AS problem_id,
       (SELECT min(cost) FROM (
            SELECT min(sequence_value) AS cost FROM claim
            WHERE problem_id = p.id AND sequence_value IS NOT NULL
            UNION ALL
            SELECT (SELECT min(value) FROM run WHERE instance_id = i.id AND verified)
            FROM instance i WHERE i.problem_id = p.id)) AS ceiling
FROM problem p;

-- The proof that stands, of those that no schedule has beaten: one with a schedule of its own, else
-- the first recorded that is not below a lower bound recorded before it.
CREATE VIEW problem_optimum AS
SELECT problem_id, ceiling,
       coalesce((SELECT value FROM sound_claim c
                 WHERE c.problem_id = f.problem_id AND kind = 'optimum'
                   AND sequence_value = f.ceiling),
                (SELECT value FROM sound_claim c
                 WHERE c.problem_id = f.problem_id AND kind = 'optimum'
                   AND value <= coalesce(f.ceiling, value)
                   AND NOT EXISTS (SELECT 1 FROM sound_claim b
                                   WHERE b.problem_id = c.problem_id AND b.kind = 'bound'
                                     AND b.id < c.id AND b.value > c.value
                                     AND b.value <= coalesce(f.ceiling, b.value))
                 ORDER BY id LIMIT 1)) AS optimum
FROM problem_ceiling f;

-- `floor` is the optimum, else the greatest lower bound that no schedule has beaten.
CREATE VIEW problem_limit AS
SELECT problem_id, ceiling, optimum,
       coalesce(optimum,
                (SELECT max(value) FROM sound_claim c
                 WHERE c.problem_id = o.problem_id AND kind = 'bound'
                   AND value <= coalesce(o.ceiling, value)),
                0) AS floor
FROM problem_optimum o;

CREATE VIEW claim_status AS
SELECT c.*, s.key AS source,
       -- Orders the history: a claim without a year counts from when it was recorded.
       coalesce(c.year, CAST(c.recorded AS INTEGER)) AS effective_year,
       CASE
           WHEN c.id IN (SELECT claim_id FROM retraction) THEN 'retracted'
           WHEN c.sequence_value <> c.value THEN 'refuted'
           WHEN c.kind = 'bound' THEN iif(c.value > l.floor, 'refuted', 'reported')
           WHEN c.kind = 'optimum' THEN iif(c.value = l.optimum, 'optimal', 'refuted')
           WHEN c.value < l.floor THEN 'refuted'
           WHEN EXISTS (SELECT 1 FROM claim o
                        WHERE o.problem_id = c.problem_id AND o.sequence_value = c.value)
             OR EXISTS (SELECT 1 FROM instance i JOIN run r ON r.instance_id = i.id
                        WHERE i.problem_id = c.problem_id AND r.verified AND r.value = c.value)
           THEN 'verified'
           ELSE 'reported'
       END AS status
FROM claim c
JOIN source s ON s.id = c.source_id
JOIN problem_limit l ON l.problem_id = c.problem_id;

-- The claims that count towards the best known value.
CREATE VIEW standing_claim AS
SELECT * FROM claim_status WHERE kind <> 'bound' AND status NOT IN ('refuted', 'retracted');

-- The lowest standing value, credited to whoever reached it first. It is optimal whoever proved it.
CREATE VIEW best_claim AS
SELECT p.id AS problem_id, c.id AS claim_id, c.value, c.source, c.year, c.method,
       iif(c.value = (SELECT optimum FROM problem_optimum WHERE problem_id = p.id),
           'optimal', c.status) AS status
FROM problem p
CROSS JOIN claim_status c ON c.id = (SELECT id FROM standing_claim WHERE problem_id = p.id
                                     ORDER BY value, effective_year, id LIMIT 1);

-- A label that has retracted a value counts again only with a better schedule.
CREATE VIEW withdrawal AS
SELECT s.key AS label, c.problem_id, c.value
FROM source s
CROSS JOIN claim c ON c.source_id = s.id
CROSS JOIN retraction r ON r.claim_id = c.id;

-- The runs whose schedules can become claims.
CREATE VIEW counted_run AS
SELECT r.id, r.configuration_id, r.instance_id, i.problem_id, c.label, r.seed, r.value, r.started
FROM instance i
CROSS JOIN run r ON r.instance_id = i.id AND r.verified
CROSS JOIN configuration c ON c.id = r.configuration_id
WHERE NOT EXISTS (SELECT 1 FROM withdrawal w
                  WHERE w.label = c.label AND w.problem_id = i.problem_id AND w.value <= r.value);

-- The public views. Costs are in the user's units. They may gain columns, at the end.

CREATE VIEW instances AS
SELECT i.set_name, i.name AS instance, i.number, p.jobs, p.fingerprint
FROM instance i JOIN problem p ON p.id = i.problem_id;

CREATE VIEW factors AS
SELECT i.set_name, i.name AS instance, f.name AS factor, f.value
FROM factor f JOIN instance i ON i.id = f.instance_id;

CREATE VIEW runs AS
SELECT r.id, c.label AS solver, i.set_name, i.name AS instance, r.seed, r.status,
       iif(p.cost_unit = 1, r.value, r.value * 1.0 / p.cost_unit) AS value,
       r.cpu_seconds, r.best_seconds, r.iterations, d.sequence,
       r.reason, r.verified, r.evaluations, r.local_searches, r.local_search_seconds,
       c.parameters, e.version, e.host, e.cpu, e.kernel,
       datetime(r.started, 'unixepoch') AS started,
       iif(c.kind = 'external', c.solver, NULL) AS command, c.program_hash, r.peak_memory, d.output
FROM run r
JOIN configuration c ON c.id = r.configuration_id
JOIN instance i ON i.id = r.instance_id
JOIN problem p ON p.id = i.problem_id
LEFT JOIN run_detail d ON d.run_id = r.id
LEFT JOIN environment e ON e.id = r.environment_id;

CREATE VIEW iteration_text AS
SELECT b.*, s.slot, hex(substr(b.digits, s.slot * b.stride + 1, b.stride)) AS text,
       1 + number_width AS micros_at,
       1 + number_width + micros_width AS evaluations_at,
       1 + number_width + micros_width + evaluations_width AS best_at
FROM iteration_block b CROSS JOIN block_slot s ON s.slot < b.count;

CREATE VIEW iteration_row AS
SELECT run_id,
       number_base + slot * number_step + substr(text, 1, number_width) AS number,
       micros_base + slot * micros_step + substr(text, micros_at, micros_width) AS micros,
       evaluations_base + slot * evaluations_step
           + substr(text, evaluations_at, evaluations_width) AS evaluations,
       best_base + substr(text, best_at, best_width) AS best,
       least_base + substr(text, best_at + best_width, least_width) AS least,
       mean_base + substr(text, best_at + best_width + least_width, mean_width)
           + (fraction_base + substr(text, best_at + best_width + least_width + mean_width,
                                     fraction_width)) / 1e4 AS mean
FROM iteration_text;

CREATE VIEW iterations AS
SELECT t.run_id, t.number AS iteration, t.micros / 1e6 AS cpu_seconds,
       nullif(t.evaluations, -1) AS evaluations,
       iif(p.cost_unit = 1, t.best, t.best * 1.0 / p.cost_unit) AS best,
       iif(p.cost_unit = 1, t.least, t.least * 1.0 / p.cost_unit) AS iteration_best,
       t.mean / p.cost_unit AS iteration_mean
FROM run r
CROSS JOIN instance i ON i.id = r.instance_id
CROSS JOIN problem p ON p.id = i.problem_id
CROSS JOIN iteration_row t ON t.run_id = r.id;

CREATE VIEW sources AS
SELECT key AS source, year, authors, title, venue, note FROM source;

CREATE VIEW claims AS
SELECT i.set_name, i.name AS instance, c.source, c.year,
       iif(p.cost_unit = 1, c.value, c.value * 1.0 / p.cost_unit) AS value, c.status,
       c.method, c.sequence, c.recorded, r.reason AS retraction, r.recorded AS retracted
FROM instance i
JOIN problem p ON p.id = i.problem_id
JOIN claim_status c ON c.problem_id = p.id
LEFT JOIN retraction r ON r.claim_id = c.id
WHERE c.kind <> 'bound';

CREATE VIEW bounds AS
SELECT i.set_name, i.name AS instance, c.source, c.year,
       iif(p.cost_unit = 1, c.value, c.value * 1.0 / p.cost_unit) AS value, c.status
FROM instance i
JOIN problem p ON p.id = i.problem_id
JOIN claim_status c ON c.problem_id = p.id
WHERE c.kind = 'bound';

CREATE VIEW best_known AS
SELECT i.set_name, i.name AS instance,
       iif(p.cost_unit = 1, b.value, b.value * 1.0 / p.cost_unit) AS value,
       b.source, b.year, b.status,
       coalesce((SELECT sequence FROM claim WHERE problem_id = p.id AND sequence_value = b.value),
                (SELECT d.sequence FROM instance o
                 CROSS JOIN run r ON r.instance_id = o.id AND r.verified AND r.value = b.value
                 CROSS JOIN run_detail d ON d.run_id = r.id
                 WHERE o.problem_id = p.id)) AS sequence
FROM instance i
JOIN problem p ON p.id = i.problem_id
JOIN best_claim b ON b.problem_id = p.id;
