ALTER TABLE nights
  ADD basis  text  NOT NULL DEFAULT 'heartbeats',
  ADD events jsonb NOT NULL DEFAULT '[]';

COMMENT ON COLUMN nights.ahi IS
  'Events per scorable hour, estimated from heartbeats or counted in airflow, as basis says. '
  'For screening, not diagnosis.';

COMMENT ON SCHEMA analytics IS
  'Every AHI here is an estimate from heartbeats or airflow, in events per scorable hour of rest. '
  'For screening, not diagnosis.';

CREATE OR REPLACE VIEW analytics.nights AS
SELECT patient, cohort, site, night, valid, provisional,
       ahi AS estimated_ahi, ahi_low AS estimated_ahi_low, ahi_high AS estimated_ahi_high, severity,
       monitored_minutes, scored_minutes, apnea_minutes, model, personal_model, time_zone, basis
FROM nights;

CREATE VIEW analytics.events AS
SELECT patient, cohort, site, night, start + "onsetMillis" * interval '1 millisecond' AS onset,
       "durationMillis" / 1000.0 AS duration_s,
       CASE WHEN apnea THEN 'apnea' ELSE 'hypopnea' END AS type
FROM nights,
     jsonb_to_recordset(events) AS event ("onsetMillis" integer, "durationMillis" integer, apnea boolean);
