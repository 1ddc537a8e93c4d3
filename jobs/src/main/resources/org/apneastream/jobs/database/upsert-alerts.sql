INSERT INTO alerts (patient, cohort, device, kind, start, raised, detail)
VALUES (:patient, :cohort, :device, :kind, :start, :raised, :detail)
ON CONFLICT DO NOTHING
