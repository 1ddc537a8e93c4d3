-- The fields of NightSleep and NightStanding. Earlier nights lack them.
ALTER TABLE nights
  ADD sleep_from_minute integer,
  ADD sleep_to_minute   integer,
  ADD sleep_evidence    text[],
  ADD daytime_sleep     boolean,
  ADD cause             text,
  ADD remark            text,
  ADD therapy           boolean NOT NULL DEFAULT false,
  ADD chance            real;

CREATE OR REPLACE VIEW analytics.nights AS
SELECT patient, cohort, site, night, valid, provisional,
       ahi AS estimated_ahi, ahi_low AS estimated_ahi_low, ahi_high AS estimated_ahi_high, severity,
       monitored_minutes, scored_minutes, apnea_minutes, model, personal_model, time_zone, basis,
       start + sleep_from_minute * interval '1 minute' AS sleep_start,
       start + sleep_to_minute * interval '1 minute' AS sleep_end,
       daytime_sleep, cause, chance AS chance_of_15_or_more
FROM nights;
