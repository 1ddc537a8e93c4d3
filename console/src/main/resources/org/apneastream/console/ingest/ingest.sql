-- name: enrol
INSERT INTO patients (patient, cohort, site) VALUES (:patient, :cohort, :site)
ON CONFLICT DO NOTHING
