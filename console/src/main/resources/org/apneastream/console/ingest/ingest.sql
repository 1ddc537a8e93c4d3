-- name: enrol
INSERT INTO patients (patient, cohort, site) VALUES (:patient, :cohort, :site)
ON CONFLICT DO NOTHING

-- name: waiting
SELECT id, patient, CAST(message AS text) AS message FROM outbox
WHERE topic = :topic ORDER BY id LIMIT 100

-- name: sent
DELETE FROM outbox WHERE id = :id

-- name: earlier
WITH same AS (
  SELECT fingerprints.* FROM fingerprints
  JOIN patients ON patients.patient = fingerprints.patient COLLATE "C"
  WHERE in_scope(cohort, CAST(:cohorts AS text[]))
    AND (digest = :digest OR passages && CAST(:passages AS bigint[]))
    AND (digest = :digest OR :telling <= (
      SELECT count(*) FROM unnest(passages) AS passage
      WHERE passage = ANY (CAST(:passages AS bigint[])))))
SELECT patient, night, min(recording) AS recording FROM same
WHERE NOT EXISTS (SELECT FROM same WHERE patient = :patient AND start = :start)
GROUP BY patient, night
ORDER BY night DESC, patient LIMIT 5

-- name: note-fingerprint
INSERT INTO fingerprints (patient, start, digest, passages, night, recording)
VALUES (:patient, :start, :digest, CAST(:passages AS bigint[]), :night, :recording)
ON CONFLICT DO NOTHING
