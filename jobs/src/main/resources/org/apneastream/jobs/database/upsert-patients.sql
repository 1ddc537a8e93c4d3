INSERT INTO patients AS stored (
  patient, cohort, site, revision, as_of, last_night, status, reason, valid_nights, from_night,
  to_night, ahi, ahi_low, ahi_high, severity, direction, model_changed, recent_ahi, basis, chance,
  cause, next_step, first_night, therapy_version, therapy_nights, therapy_from_night,
  therapy_to_night, therapy_ahi, therapy_basis, recent_therapy_ahi)
VALUES (
  :patient, :cohort, :site, :revision, :asOf, :lastNight, :status, :reason, :validNights,
  :fromNight, :toNight, :ahi, :ahiLow, :ahiHigh, :severity, :direction, :modelChanged, :recentAhi,
  :TrendStanding.basis, :TrendStanding.chance, :TrendStanding.cause, :TrendStanding.nextStep,
  :TrendStanding.firstNight, coalesce(:TrendStanding.therapyVersion, 0),
  coalesce(:TrendTherapy.nights, 0), :TrendTherapy.fromNight, :TrendTherapy.toNight,
  :TrendTherapy.ahi, :TrendTherapy.basis, :TrendTherapy.recentAhi)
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
  basis = excluded.basis,
  chance = excluded.chance,
  cause = excluded.cause,
  next_step = excluded.next_step,
  first_night = excluded.first_night,
  therapy_version = excluded.therapy_version,
  therapy_nights = excluded.therapy_nights,
  therapy_from_night = excluded.therapy_from_night,
  therapy_to_night = excluded.therapy_to_night,
  therapy_ahi = excluded.therapy_ahi,
  therapy_basis = excluded.therapy_basis,
  recent_therapy_ahi = excluded.recent_therapy_ahi,
  -- A patient who was dismissed on less returns to the worklist.
  decision = CASE
    WHEN stored.decision = 'dismissed' AND stored.decided_status <> 'refer'
      AND excluded.status = 'refer' THEN 'open'
    ELSE stored.decision
  END
WHERE (coalesce(excluded.last_night, '-infinity'), excluded.as_of, excluded.revision)
    > (coalesce(stored.last_night, '-infinity'), stored.as_of, stored.revision)
