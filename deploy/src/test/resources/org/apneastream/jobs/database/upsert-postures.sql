INSERT INTO postures (patient, night, supine_minutes)
VALUES (:patient, :night, :TestPosture.supineMinutes)
ON CONFLICT DO NOTHING
