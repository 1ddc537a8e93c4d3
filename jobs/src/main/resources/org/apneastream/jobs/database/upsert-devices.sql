INSERT INTO devices AS stored (
  patient, cohort, site, device, as_of, last_seen, battery_percent, low_battery, silent,
  missing_uploads)
VALUES (
  :patient, :cohort, :site, :device, :asOf, :lastSeen, :batteryPercent, :lowBattery, :silent,
  :missingUploads)
ON CONFLICT (patient, device) DO UPDATE SET
  cohort = excluded.cohort,
  site = excluded.site,
  as_of = excluded.as_of,
  last_seen = excluded.last_seen,
  battery_percent = excluded.battery_percent,
  low_battery = excluded.low_battery,
  silent = excluded.silent,
  missing_uploads = excluded.missing_uploads
WHERE (excluded.last_seen, excluded.as_of) >= (stored.last_seen, stored.as_of)
