-- name: devices
SELECT * FROM devices
WHERE in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:patient AS text) IS NULL OR patient = :patient)
  AND (CAST(:condition AS text) IS NULL OR condition = :condition)
  AND (CAST(:afterNumber AS bigint) IS NULL OR id > :afterNumber)
ORDER BY id LIMIT :limit

-- name: alerts
SELECT * FROM alerts
WHERE in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:patient AS text) IS NULL OR patient = :patient)
  AND (CAST(:kind AS text) IS NULL OR kind = :kind)
  AND CASE
    WHEN CAST(:acknowledged AS boolean) IS NULL THEN true
    WHEN :acknowledged THEN acknowledged_by IS NOT NULL
    ELSE acknowledged_by IS NULL
  END
  AND (CAST(:afterNumber AS bigint) IS NULL OR id < :afterNumber)
ORDER BY id DESC LIMIT :limit

-- name: acknowledge
UPDATE alerts SET acknowledged_by = coalesce(acknowledged_by, :account)
WHERE patient = :patient AND id = :id

-- name: rejections
SELECT * FROM rejections
WHERE in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:patient AS text) IS NULL OR patient = :patient)
  AND (CAST(:reason AS text) IS NULL OR reason = :reason)
  AND (CAST(:afterNumber AS bigint) IS NULL OR id < :afterNumber)
ORDER BY id DESC LIMIT :limit
