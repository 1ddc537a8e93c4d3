-- The views that analysts may rely on. docs/api.md describes them.
CREATE SCHEMA analytics;
COMMENT ON SCHEMA analytics IS
  'Every AHI here is an estimate from heartbeats, in events per scorable hour of rest. '
  'For screening, not diagnosis.';

CREATE VIEW analytics.nights AS
SELECT patient, cohort, site, night, valid, provisional,
       ahi AS estimated_ahi, ahi_low AS estimated_ahi_low, ahi_high AS estimated_ahi_high, severity,
       monitored_minutes, scored_minutes, apnea_minutes, model, personal_model, time_zone
FROM nights;

CREATE VIEW analytics.patients AS
SELECT patient, cohort, site, synthetic, status, reason, decision,
       ahi AS estimated_ahi, ahi_low AS estimated_ahi_low, ahi_high AS estimated_ahi_high, severity,
       direction, valid_nights, from_night, to_night, last_night, model_changed
FROM patients;

CREATE VIEW analytics.therapy AS
SELECT patient, night, kind FROM markers WHERE kind IN ('therapy_start', 'therapy_stop');

CREATE VIEW analytics.site_nights AS
SELECT day AS night, cohort, site,
       sum(count) AS nights,
       coalesce(sum(count) FILTER (WHERE state <> 'invalid'), 0) AS valid_nights,
       round(sum(ahi_sum) / nullif(sum(count) FILTER (WHERE state <> 'invalid'), 0), 1)
         AS mean_estimated_ahi,
       round(sum(scored_minutes) / 60 / sum(count), 1) AS mean_scored_hours
FROM totals
WHERE subject = 'nights'
GROUP BY day, cohort, site
HAVING sum(count) > 0;
