-- name: counts
SELECT subject, state, sum(count) AS count
FROM totals
WHERE subject IN ('statuses', 'open', 'decisions', 'severities', 'devices', 'rejections', 'causes',
                  'open causes')
  AND in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:site AS text) IS NULL OR site = :site)
GROUP BY subject, state

-- name: last-night
SELECT day FROM totals
WHERE subject = 'nights' AND count > 0 AND in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:site AS text) IS NULL OR site = :site)
ORDER BY day DESC LIMIT 1

-- name: sites
-- The key's text is the cohort and then the site, and its number the cohort's length.
SELECT cohort, site,
       sum(count) FILTER (WHERE subject = 'statuses') AS patients,
       coalesce(sum(count) FILTER (WHERE subject = 'severities'), 0) AS screened,
       coalesce(sum(count) FILTER (WHERE subject = 'statuses' AND state = 'refer'), 0) AS refer
FROM totals
WHERE subject IN ('statuses', 'severities') AND in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:site AS text) IS NULL OR site = :site)
  AND (CAST(:afterText AS text) IS NULL OR (cohort, site) > (
    left(:afterText, CAST(abs(CAST(:afterNumber AS bigint)) % 1000 AS integer)),
    substr(:afterText, CAST(abs(CAST(:afterNumber AS bigint)) % 1000 AS integer) + 1)))
GROUP BY cohort, site
HAVING sum(count) > 0
ORDER BY cohort, site LIMIT :limit

-- name: site-nights
-- As for sites, with the night in the number's thousands.
SELECT night, cohort, site, nights, valid_nights, mean_estimated_ahi AS mean_ahi, mean_scored_hours,
       therapy_nights, mean_therapy_ahi
FROM analytics.site_nights
WHERE in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:site AS text) IS NULL OR site = :site)
  AND (CAST(:from AS date) IS NULL OR night >= :from)
  AND (CAST(:to AS date) IS NULL OR night <= :to)
  AND (CAST(:afterText AS text) IS NULL OR (night, cohort, site) > (
    DATE '1800-01-01' + CAST(abs(CAST(:afterNumber AS bigint)) / 1000 % 1000000 AS integer),
    left(:afterText, CAST(abs(CAST(:afterNumber AS bigint)) % 1000 AS integer)),
    substr(:afterText, CAST(abs(CAST(:afterNumber AS bigint)) % 1000 AS integer) + 1)))
ORDER BY night, cohort, site LIMIT :limit

-- name: export-patients
SELECT * FROM analytics.patients
WHERE in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:site AS text) IS NULL OR site = :site)
  AND (CAST(:status AS text) IS NULL OR status = :status)
  AND (CAST(:severity AS text) IS NULL OR severity = :severity)
  AND (CAST(:decision AS text) IS NULL OR decision = :decision)
  AND (CAST(:direction AS text) IS NULL OR direction = :direction)
  AND (CAST(:cause AS text) IS NULL OR (cause IS NOT NULL AND :cause IN (cause, 'any')))
  AND (CAST(:therapy AS boolean) IS NULL OR (therapy_nights > 0) = :therapy)
  AND (CAST(:search AS text) IS NULL
    OR starts_with(lower(patient), lower(CAST(:search AS text) COLLATE "C"))
    OR starts_with(reverse(lower(patient)), reverse(lower(CAST(:search AS text) COLLATE "C"))))
ORDER BY patient

-- name: export-trend
SELECT day AS night, sum(count) AS nights,
       coalesce(sum(count) FILTER (WHERE state <> 'invalid'), 0) AS valid_nights,
       round(sum(ahi_sum) FILTER (WHERE state <> 'therapy')
         / nullif(sum(count) FILTER (WHERE state NOT IN ('invalid', 'therapy')), 0), 1)
         AS mean_estimated_ahi,
       round(sum(scored_minutes) / 60 / sum(count), 1) AS mean_scored_hours,
       coalesce(sum(count) FILTER (WHERE state = 'therapy'), 0) AS therapy_nights,
       round(sum(ahi_sum) FILTER (WHERE state = 'therapy')
         / nullif(sum(count) FILTER (WHERE state = 'therapy'), 0), 1) AS mean_therapy_ahi
FROM totals
WHERE subject = 'nights' AND in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:site AS text) IS NULL OR site = :site)
  AND (CAST(:from AS date) IS NULL OR day >= :from)
  AND (CAST(:to AS date) IS NULL OR day <= :to)
GROUP BY day
HAVING sum(count) > 0
ORDER BY day

-- name: export-nights
SELECT * FROM analytics.nights
WHERE in_scope(cohort, CAST(:cohorts AS text[]))
  AND (CAST(:site AS text) IS NULL OR site = :site)
  AND (CAST(:patient AS text) IS NULL OR patient = :patient)
  AND (CAST(:from AS date) IS NULL OR night >= :from)
  AND (CAST(:to AS date) IS NULL OR night <= :to)
ORDER BY patient, night
