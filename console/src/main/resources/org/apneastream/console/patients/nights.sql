-- name: nights
SELECT <columns>
FROM (
  SELECT *, start + length(qualities) * interval '1 minute' AS "end",
         therapy OR marked_therapy AS on_therapy, NULL AS next_step
  FROM nights) AS nights
WHERE patient = :patient
  AND (CAST(:from AS date) IS NULL OR night >= :from)
  AND (CAST(:to AS date) IS NULL OR night <= :to)
  AND (CAST(:afterNumber AS bigint) IS NULL OR night - DATE 'epoch' < :afterNumber)
ORDER BY night DESC LIMIT :limit

-- name: minutes
SELECT basis = 'airflow' AS counted, provisional, valid, as_of, start, time_zone, labels, qualities, probabilities_percent,
       heart_rates_bpm,
       (SELECT max(night) FROM nights WHERE patient = :patient AND night < :night) AS previous,
       (SELECT min(night) FROM nights WHERE patient = :patient AND night > :night) AS following
FROM nights
WHERE patient = :patient AND night = :night

-- name: events
SELECT "onsetMillis" AS onset_millis, "durationMillis" AS duration_millis, apnea
FROM nights,
     jsonb_to_recordset(events) AS event ("onsetMillis" integer, "durationMillis" integer, apnea boolean)
WHERE patient = :patient AND night = :night
ORDER BY 1

-- name: labelled-minutes
-- Counted from the night's minute 0 as it is now.
SELECT label.minute + coalesce(
         CAST(floor(extract(epoch FROM labels.start - nights.start) / 60) AS integer), 0) AS minute,
       label.apnea
FROM labels LEFT JOIN nights USING (patient, night),
     jsonb_to_recordset(minutes) AS label (minute integer, apnea boolean)
WHERE patient = :patient AND night = :night
ORDER BY 1

-- name: lessons
SELECT night, first_night, jsonb_array_length(minutes) AS minutes, ahi
FROM labels
WHERE patient = :patient AND (CAST(:night AS date) IS NULL OR night = :night)
ORDER BY night DESC

-- name: personal-model
SELECT personal_model
FROM (SELECT personal_model FROM nights WHERE patient = :patient ORDER BY night DESC LIMIT 1) AS last
WHERE personal_model IS NOT NULL
