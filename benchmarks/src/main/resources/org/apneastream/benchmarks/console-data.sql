-- Adds the patients numbered :first to :last, in 10 cohorts of 5 sites, with ten nights each.
-- One in 10,000 has minutes. The triggers are bypassed, and the totals recounted at the end.
SET session_replication_role = replica;
SET synchronous_commit = off;
SET work_mem = '64MB';

CREATE TEMP TABLE added AS
SELECT n, 'p-' || lpad(CAST(n AS text), 7, '0') AS patient, 'cohort-' || n % 10 AS cohort,
       'site-' || n % 50 AS site, CAST(80 * random() ^ 4 AS real) AS ahi
FROM generate_series(:first, :last) AS n;
ALTER TABLE added ADD severity text;
UPDATE added SET severity =
  (ARRAY['none', 'mild', 'moderate', 'severe'])[1 + width_bucket(ahi, CAST('{5,15,30}' AS real[]))];

INSERT INTO patients (
  patient, cohort, site, last_night, status, reason, valid_nights, from_night, to_night, ahi,
  ahi_low, ahi_high, severity, direction, recent_ahi, decision)
SELECT patient, cohort, site, current_date - 1,
       CASE WHEN ahi >= 15 THEN 'refer' WHEN ahi >= 5 THEN 'borderline' ELSE 'negative' END,
       'The estimated AHI averages so much over 10 valid nights, and its interval reaches so far.',
       10, current_date - 10, current_date - 1, ahi, ahi / 2, ahi + 10, severity,
       CASE WHEN random() < 0.02 THEN 'rising' ELSE 'steady' END, array_fill(ahi, ARRAY[14]),
       CASE WHEN ahi >= 15 AND random() < 0.3 THEN 'referred' ELSE 'open' END
FROM added;

-- A night at a time, as they arrive, so that a patient's rows lie far apart.
INSERT INTO nights (
  patient, night, cohort, site, time_zone, revision, as_of, provisional, model, recordings, uploads,
  duplicates, monitored_minutes, scored_minutes, apnea_minutes, ahi, ahi_low, ahi_high, severity,
  valid, start, labels, qualities, probabilities_percent, heart_rates_bpm)
SELECT patient, current_date - ago, cohort, site, 'UTC', 1, now(), false, 'filterbank', '{sleep}',
       48, 0, 480, 480, 4 * ahi, ahi, ahi / 2, ahi + 10, severity, true,
       current_date - ago + TIME '22:00', repeat('NNNA', blocks), repeat('OOOO', blocks),
       decode(repeat('05143c5a', blocks), 'hex'), decode(repeat('3c3d3e40', blocks), 'hex')
FROM generate_series(10, 1, -1) AS ago,
     LATERAL (SELECT *, CASE WHEN n % 10000 = 1 THEN 120 ELSE 0 END + 0 * ago AS blocks
              FROM added OFFSET 0) AS night;

INSERT INTO devices (
  patient, cohort, site, device, as_of, last_seen, battery_percent, low_battery, silent,
  missing_uploads)
SELECT patient, cohort, site, 'd-' || n, now(), now(), 50, random() < 0.02, random() < 0.01, 0
FROM added;

INSERT INTO alerts (patient, cohort, device, kind, start, raised, detail, acknowledged_by)
SELECT patient, cohort, 'd-' || n, CASE WHEN random() < 0.9 THEN 'apnea_run' ELSE 'slow_rhythm' END,
       now(), now(), 'Apnea in each of 30 minutes.', CASE WHEN random() < 0.9 THEN 'admin' END
FROM added WHERE random() < 0.1;

INSERT INTO rejections (topic, kafka_partition, kafka_offset, arrival, patient, cohort, reason, detail)
SELECT 'apneastream.uploads', 0, n, now(), patient, cohort, 'impossible', 'sequence is -1'
FROM added WHERE random() < 0.05;

INSERT INTO markers (patient, night, kind, note, author)
SELECT patient, current_date - 5, 'therapy_start', '', 'admin' FROM added WHERE random() < 0.1;

INSERT INTO audit (account, address, action, allowed, detail, patients)
SELECT 'clinician-' || n % 100, '127.0.0.1', 'GET /api/v1/patients/{id}', true, '', ARRAY[patient]
FROM added;

CALL recount_totals();
VACUUM ANALYZE;
CHECKPOINT;
