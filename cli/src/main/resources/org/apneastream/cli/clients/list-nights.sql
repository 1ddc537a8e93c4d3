SELECT patient, night, scored_minutes, apnea_minutes, ahi, ahi_low, ahi_high, severity,
       provisional, model, personal_model
FROM nights
WHERE (CAST(:cohort AS text) IS NULL OR cohort = :cohort)
  AND (CAST(:patient AS text) IS NULL OR patient = :patient)
ORDER BY patient, night
LIMIT :limit
