INSERT INTO nights AS stored (
  patient, night, cohort, site, time_zone, revision, as_of, provisional, model, personal_model,
  recordings, uploads, duplicates, monitored_minutes, scored_minutes, apnea_minutes, ahi,
  ahi_low, ahi_high, severity, valid, start, labels, qualities, probabilities_percent,
  heart_rates_bpm, basis, events, sleep_from_minute, sleep_to_minute, sleep_evidence,
  daytime_sleep, cause, remark, therapy, chance)
VALUES (
  :patient, :night, :cohort, :site, :timeZone, :revision, :asOf, :provisional, :model,
  :personalModel, :recordings, :uploads, :duplicates, :monitoredMinutes, :scoredMinutes,
  :apneaMinutes, :ahi, :ahiLow, :ahiHigh, :severity, :valid, :start, :labels, :qualities,
  :probabilitiesPercent, :heartRatesBpm, :basis, CAST(:events AS jsonb),
  :NightSleep.fromMinute, :NightSleep.toMinute, :NightSleep.evidence, :NightSleep.daytime,
  :NightStanding.cause, :NightStanding.remark, coalesce(:NightStanding.therapy, false),
  :NightStanding.chance)
ON CONFLICT (patient, night) DO UPDATE SET
  cohort = excluded.cohort,
  site = excluded.site,
  time_zone = excluded.time_zone,
  revision = excluded.revision,
  as_of = excluded.as_of,
  provisional = excluded.provisional,
  model = excluded.model,
  personal_model = excluded.personal_model,
  recordings = excluded.recordings,
  uploads = excluded.uploads,
  duplicates = excluded.duplicates,
  monitored_minutes = excluded.monitored_minutes,
  scored_minutes = excluded.scored_minutes,
  apnea_minutes = excluded.apnea_minutes,
  ahi = excluded.ahi,
  ahi_low = excluded.ahi_low,
  ahi_high = excluded.ahi_high,
  severity = excluded.severity,
  valid = excluded.valid,
  start = excluded.start,
  labels = excluded.labels,
  qualities = excluded.qualities,
  probabilities_percent = excluded.probabilities_percent,
  heart_rates_bpm = excluded.heart_rates_bpm,
  basis = excluded.basis,
  events = excluded.events,
  sleep_from_minute = excluded.sleep_from_minute,
  sleep_to_minute = excluded.sleep_to_minute,
  sleep_evidence = excluded.sleep_evidence,
  daytime_sleep = excluded.daytime_sleep,
  cause = excluded.cause,
  remark = excluded.remark,
  therapy = excluded.therapy,
  chance = excluded.chance
-- All three only grow over a night's revisions. The revision alone would not do: it starts again
-- when the job has forgotten a night, and goes back when the job starts from an old savepoint.
WHERE (excluded.uploads, excluded.as_of, excluded.revision)
    > (stored.uploads, stored.as_of, stored.revision)
