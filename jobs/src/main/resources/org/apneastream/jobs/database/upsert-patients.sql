INSERT INTO patients AS stored (
  patient, cohort, site, revision, as_of, last_night, status, reason, valid_nights, from_night,
  to_night, ahi, ahi_low, ahi_high, severity, direction, model_changed, recent_ahi)
VALUES (
  :patient, :cohort, :site, :revision, :asOf, :lastNight, :status, :reason, :validNights,
  :fromNight, :toNight, :ahi, :ahiLow, :ahiHigh, :severity, :direction, :modelChanged, :recentAhi)
ON CONFLICT (patient) DO UPDATE SET
  cohort = excluded.cohort,
  site = excluded.site,
  revision = excluded.revision,
  as_of = excluded.as_of,
  last_night = excluded.last_night,
  status = excluded.status,
  reason = excluded.reason,
  valid_nights = excluded.valid_nights,
  from_night = excluded.from_night,
  to_night = excluded.to_night,
  ahi = excluded.ahi,
  ahi_low = excluded.ahi_low,
  ahi_high = excluded.ahi_high,
  severity = excluded.severity,
  direction = excluded.direction,
  model_changed = excluded.model_changed,
  recent_ahi = excluded.recent_ahi,
  -- A patient who was dismissed on less returns to the worklist.
  decision = CASE
    WHEN stored.decision = 'dismissed' AND stored.decided_status <> 'refer'
      AND excluded.status = 'refer' THEN 'open'
    ELSE stored.decision
  END
WHERE (coalesce(excluded.last_night, '-infinity'), excluded.as_of, excluded.revision)
    > (coalesce(stored.last_night, '-infinity'), stored.as_of, stored.revision)
