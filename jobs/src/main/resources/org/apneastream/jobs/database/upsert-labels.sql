CALL store_labels(
  CAST(ROW(:patient, :night, :firstNight, :minutes, :ahi, :start) AS labels), :reset)
