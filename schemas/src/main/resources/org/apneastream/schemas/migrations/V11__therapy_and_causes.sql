-- The fields of TrendStanding and TrendTherapy. A trend of an earlier release lacks them.
ALTER TABLE patients
  ADD basis              text,
  ADD chance             real,
  ADD cause              text,
  ADD next_step          text,
  ADD first_night        date,
  ADD therapy_version    bigint  NOT NULL DEFAULT 0,
  ADD therapy_nights     integer NOT NULL DEFAULT 0,
  ADD therapy_from_night date,
  ADD therapy_to_night   date,
  ADD therapy_ahi        real,
  ADD therapy_basis      text,
  ADD recent_therapy_ahi real[];
CREATE INDEX ON patients (priority, patient) WHERE cause IS NOT NULL;
CREATE INDEX ON patients (priority, patient) WHERE therapy_nights > 0;

-- The job forgets a patient who has been silent for long. Their status then stands here, until the
-- new nights are enough for another.
CREATE FUNCTION keep_status() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.status := OLD.status;
  NEW.reason := format(
    'The status stands on the nights from %s to %s, until the new ones are enough. Of those: %s',
    OLD.from_night, OLD.to_night, NEW.reason);
  NEW.valid_nights := OLD.valid_nights;
  NEW.from_night := OLD.from_night;
  NEW.to_night := OLD.to_night;
  NEW.ahi := OLD.ahi;
  NEW.ahi_low := OLD.ahi_low;
  NEW.ahi_high := OLD.ahi_high;
  NEW.severity := OLD.severity;
  NEW.basis := OLD.basis;
  NEW.chance := OLD.chance;
  RETURN NEW;
END
$$;

-- An old all-clear gives way to a new night that is high.
CREATE TRIGGER forgotten BEFORE UPDATE ON patients FOR EACH ROW
  WHEN (NEW.status = 'collecting' AND OLD.status <> 'collecting' AND NEW.first_night > OLD.to_night
    AND NOT (OLD.status = 'negative' AND coalesce(15 <= ANY (NEW.recent_ahi), false)))
  EXECUTE FUNCTION keep_status();

-- The nights that each patient's markers put on therapy. Triggers keep it.
CREATE TABLE therapy_periods (
  patient text           PRIMARY KEY,
  version bigint         NOT NULL,
  nights  datemultirange NOT NULL
);
CREATE TRIGGER erased BEFORE INSERT ON therapy_periods
  FOR EACH ROW EXECUTE FUNCTION keep_out_erased();

-- Whether the night lies in one of those. The column therapy is what its recordings say.
ALTER TABLE nights ADD marked_therapy boolean NOT NULL DEFAULT false;

-- Nights on therapy, and patients whose nights keep failing, are counted apart.
CREATE OR REPLACE FUNCTION totals_of(it nights) RETURNS SETOF total IMMUTABLE LANGUAGE sql AS $$
  SELECT 'nights', it.night, it.cohort, it.site,
         CASE WHEN it.valid AND (it.therapy OR it.marked_therapy) THEN 'therapy'
              ELSE coalesce(it.severity, 'invalid') END,
         CASE WHEN it.valid THEN CAST(it.ahi AS numeric) ELSE 0 END, it.scored_minutes
$$;

CREATE OR REPLACE FUNCTION totals_of(it patients) RETURNS SETOF total IMMUTABLE LANGUAGE sql AS $$
  SELECT subject, DATE 'epoch', it.cohort, it.site, state, 0.0, 0
  FROM (VALUES
    ('statuses', it.status),
    ('open', CASE WHEN it.decision = 'open' THEN it.status END),
    ('decisions', it.decision),
    ('severities', it.severity),
    ('causes', it.cause),
    ('open causes', CASE WHEN it.decision = 'open' THEN it.cause END)) AS counted (subject, state)
  WHERE state IS NOT NULL
$$;

CREATE PROCEDURE queue_therapy(whom text) LANGUAGE sql AS $$
  INSERT INTO outbox (topic, patient, message)
  SELECT 'apneastream.therapy', patient, jsonb_build_object(
    'patient', patient,
    'version', version,
    'periods', (
      SELECT coalesce(jsonb_agg(jsonb_build_object(
        'firstNight', lower(period) - DATE 'epoch',
        'lastNight', upper(period) - 1 - DATE 'epoch')), '[]')
      FROM unnest(nights) AS period))
  FROM therapy_periods WHERE patient = whom
$$;

-- A start holds from its night up to the night before the next marker. Of two on one night, the
-- later one to be added holds. The version follows the clock, so it grows after a restore too.
CREATE PROCEDURE revise_therapy(whom text) LANGUAGE plpgsql AS $$
DECLARE
  treated datemultirange;
BEGIN
  -- A new night holds the second lock shared, so neither misses the other. Both take them in this order.
  PERFORM pg_advisory_xact_lock_shared(hashtext('apneastream erasure'), 0);
  PERFORM pg_advisory_xact_lock(hashtext('apneastream therapy'), 0);
  SELECT coalesce(range_agg(daterange(night, following)), '{}') INTO treated
  FROM (
    SELECT kind, night, lead(night) OVER (ORDER BY night, id) AS following
    FROM markers WHERE patient = whom AND kind IN ('therapy_start', 'therapy_stop')) AS changes
  WHERE kind = 'therapy_start';
  INSERT INTO therapy_periods AS stored
  VALUES (whom, 1000000 * extract(epoch FROM clock_timestamp()), treated)
  ON CONFLICT (patient) DO UPDATE SET
    version = greatest(excluded.version, stored.version + 1), nights = excluded.nights;
  UPDATE nights SET marked_therapy = NOT marked_therapy
  WHERE patient = whom AND marked_therapy <> (treated @> night);
  CALL queue_therapy(whom);
END
$$;

CREATE FUNCTION follow_marker() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF coalesce(NEW.kind, OLD.kind) IN ('therapy_start', 'therapy_stop') THEN
    CALL revise_therapy(coalesce(NEW.patient, OLD.patient));
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER therapy AFTER INSERT OR UPDATE OR DELETE ON markers
  FOR EACH ROW EXECUTE FUNCTION follow_marker();

CREATE FUNCTION mark_night() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_advisory_xact_lock_shared(hashtext('apneastream therapy'), 0);
  NEW.marked_therapy :=
    EXISTS (SELECT FROM therapy_periods WHERE patient = NEW.patient AND nights @> NEW.night);
  RETURN NEW;
END
$$;

CREATE TRIGGER therapy BEFORE INSERT ON nights FOR EACH ROW EXECUTE FUNCTION mark_night();

-- A job that begins a patient's trend without knowing of therapy may have forgotten it.
CREATE FUNCTION remind_of_therapy() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  CALL queue_therapy(NEW.patient);
  RETURN NULL;
END
$$;

CREATE TRIGGER therapy AFTER UPDATE ON patients FOR EACH ROW
  WHEN (NEW.therapy_version = 0 AND NEW.first_night IS DISTINCT FROM OLD.first_night)
  EXECUTE FUNCTION remind_of_therapy();

DO $$
DECLARE
  whom text;
BEGIN
  FOR whom IN SELECT DISTINCT patient FROM analytics.therapy LOOP
    CALL revise_therapy(whom);
  END LOOP;
END
$$;

CREATE OR REPLACE PROCEDURE erase_patient(whom text) LANGUAGE plpgsql AS $$
BEGIN
  IF is_erased(whom) THEN
    RETURN;
  END IF;
  PERFORM pg_advisory_xact_lock(hashtext('apneastream erasure'), 0);
  INSERT INTO erased VALUES (sha256(convert_to(whom, 'UTF8'))) ON CONFLICT DO NOTHING;
  DELETE FROM nights WHERE patient = whom;
  DELETE FROM patients WHERE patient = whom;
  DELETE FROM markers WHERE patient = whom;
  DELETE FROM therapy_periods WHERE patient = whom;
  DELETE FROM outbox WHERE patient = whom;
  DELETE FROM fingerprints WHERE patient = whom;
  DELETE FROM labels WHERE patient = whom;
  DELETE FROM alerts WHERE patient = whom;
  DELETE FROM devices WHERE patient = whom;
  UPDATE rejections SET patient = NULL, detail = 'the patient has been erased' WHERE patient = whom;
  UPDATE audit SET patients = array_remove(patients, whom) WHERE patients @> ARRAY[whom];
END
$$;

-- No screening is certain, and an export rounds to two decimals.
CREATE FUNCTION short_of_certain(chance real) RETURNS real IMMUTABLE STRICT LANGUAGE sql AS $$
  SELECT CAST(least(greatest(chance, 0.01), 0.99) AS real)
$$;

CREATE OR REPLACE VIEW analytics.nights AS
SELECT patient, cohort, site, night, valid, provisional,
       ahi AS estimated_ahi, ahi_low AS estimated_ahi_low, ahi_high AS estimated_ahi_high, severity,
       monitored_minutes, scored_minutes, apnea_minutes, model, personal_model, time_zone, basis,
       start + sleep_from_minute * interval '1 minute' AS sleep_start,
       start + sleep_to_minute * interval '1 minute' AS sleep_end,
       daytime_sleep, cause,
       CASE WHEN NOT (therapy OR marked_therapy) THEN short_of_certain(chance) END
         AS chance_of_15_or_more,
       therapy OR marked_therapy AS on_therapy
FROM nights;

CREATE OR REPLACE VIEW analytics.patients AS
SELECT patient, cohort, site, synthetic, status, reason, decision,
       ahi AS estimated_ahi, ahi_low AS estimated_ahi_low, ahi_high AS estimated_ahi_high, severity,
       direction, valid_nights, from_night, to_night, last_night, model_changed,
       basis, short_of_certain(chance) AS chance_of_15_or_more, cause, next_step,
       therapy_nights, therapy_from_night, therapy_to_night, therapy_ahi, therapy_basis
FROM patients;

CREATE OR REPLACE VIEW analytics.site_nights AS
SELECT day AS night, cohort, site,
       sum(count) AS nights,
       coalesce(sum(count) FILTER (WHERE state <> 'invalid'), 0) AS valid_nights,
       round(sum(ahi_sum) FILTER (WHERE state <> 'therapy')
         / nullif(sum(count) FILTER (WHERE state NOT IN ('invalid', 'therapy')), 0), 1)
         AS mean_estimated_ahi,
       round(sum(scored_minutes) / 60 / sum(count), 1) AS mean_scored_hours,
       coalesce(sum(count) FILTER (WHERE state = 'therapy'), 0) AS therapy_nights,
       round(sum(ahi_sum) FILTER (WHERE state = 'therapy')
         / nullif(sum(count) FILTER (WHERE state = 'therapy'), 0), 1) AS mean_therapy_ahi
FROM totals
WHERE subject = 'nights'
GROUP BY day, cohort, site
HAVING sum(count) > 0;
