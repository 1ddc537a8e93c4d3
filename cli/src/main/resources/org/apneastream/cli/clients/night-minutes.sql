SELECT basis = 'airflow' AS counted, provisional, valid, as_of, start, time_zone, qualities, probabilities_percent
FROM nights
WHERE patient = :patient AND night = :night
