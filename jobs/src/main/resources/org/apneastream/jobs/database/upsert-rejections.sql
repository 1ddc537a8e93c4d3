INSERT INTO rejections (
  topic, kafka_partition, kafka_offset, arrival, patient, cohort, reason, detail)
VALUES (?, ?, ?, ?, ?, ?, ?, ?)
ON CONFLICT DO NOTHING
