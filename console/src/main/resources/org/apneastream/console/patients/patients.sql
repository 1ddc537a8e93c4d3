-- name: patients
SELECT patient AS id, *,
       last_night IS NOT NULL AND EXISTS (
         SELECT FROM therapy_periods AS marked
         WHERE marked.patient = patients.patient COLLATE "default" AND version > therapy_version)
         AS marker_pending
FROM patients
WHERE in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:id AS text) IS NULL OR patient = :id)
  AND (CAST(:site AS text) IS NULL OR site = :site)
  AND (CAST(:status AS text) IS NULL
    OR priority BETWEEN priority_of(:status, 999) AND priority_of(:status, 0))
  AND (CAST(:severity AS text) IS NULL OR severity = :severity)
  AND (CAST(:decision AS text) IS NULL OR decision = :decision)
  AND (CAST(:direction AS text) IS NULL OR direction = :direction)
  AND (CAST(:cause AS text) IS NULL OR (cause IS NOT NULL AND :cause IN (cause, 'any')))
  AND (CAST(:therapy AS boolean) IS NULL OR (therapy_nights > 0) = :therapy)
  AND (CAST(:search AS text) IS NULL
    OR starts_with(lower(patient), lower(CAST(:search AS text) COLLATE "C"))
    OR starts_with(reverse(lower(patient)), reverse(lower(CAST(:search AS text) COLLATE "C"))))
  AND CASE
    WHEN CAST(:afterText AS text) IS NULL THEN true
    WHEN :byPriority THEN (priority, patient) > (CAST(:afterNumber AS bigint), :afterText)
    ELSE patient > :afterText
  END
ORDER BY CASE WHEN :byPriority THEN priority END, patient
LIMIT :limit

-- name: only-rejected
SELECT EXISTS (
    SELECT FROM rejections WHERE patient = :patient AND in_scope(cohort, CAST(:cohorts AS text[])))
  AND NOT EXISTS (SELECT FROM patients WHERE patient = :patient)
  AND NOT EXISTS (SELECT FROM nights WHERE patient = :patient)
  AND NOT EXISTS (SELECT FROM devices WHERE patient = :patient)

-- name: erase
CALL erase_patient(:patient)

-- name: decide
WITH decided AS (
  UPDATE patients SET decision = :decision, decided_status = status
  WHERE patient = :patient AND status = coalesce(:status, status)
  RETURNING patient, last_night)
INSERT INTO markers (patient, night, kind, note, author)
SELECT patient, coalesce(last_night, current_date), :decision, coalesce(:note, ''), :author
FROM decided

-- name: markers
SELECT id, night, kind, CASE WHEN :withNotes THEN note ELSE '' END AS note, author, created
FROM markers
WHERE patient = :patient AND (CAST(:afterNumber AS bigint) IS NULL OR id < :afterNumber)
ORDER BY id DESC LIMIT :limit

-- name: add-marker
INSERT INTO markers (patient, night, kind, note, author)
VALUES (:patient, :night, :kind, coalesce(:note, ''), :author)
RETURNING id, night, kind, note, author, created

-- name: remove-marker
DELETE FROM markers
WHERE patient = :patient AND id = :id AND kind IN ('therapy_start', 'therapy_stop', 'note')
