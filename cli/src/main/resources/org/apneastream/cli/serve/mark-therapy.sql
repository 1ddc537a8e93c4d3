INSERT INTO markers (patient, night, kind, note, author)
SELECT :patient, :night, 'therapy_start', 'Synthetic therapy', 'demo'
WHERE NOT EXISTS (SELECT FROM markers WHERE patient = :patient AND author = 'demo')
