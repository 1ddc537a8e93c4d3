INSERT INTO rejections (
  topic, kafka_partition, kafka_offset, arrival, patient, cohort, reason, detail)
VALUES (:topic, :partition, :offset, :arrival, :patient, :cohort, :reason, :detail)
ON CONFLICT DO NOTHING
