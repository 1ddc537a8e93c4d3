-- Counts that triggers keep, so that no page reads a row for each patient. A figure is the sum
-- over its slots: each writer takes a slot of its own, and so never waits for another.
CREATE TABLE totals (
  subject        text    NOT NULL,
  day            date    NOT NULL,
  cohort         text    NOT NULL,
  site           text    NOT NULL,
  state          text    NOT NULL,
  slot           integer NOT NULL,
  count          bigint  NOT NULL,
  ahi_sum        numeric NOT NULL,
  scored_minutes bigint  NOT NULL,
  PRIMARY KEY (subject, day, cohort, site, state, slot)
) WITH (fillfactor = 50);

CREATE TYPE total AS (
  subject text, day date, cohort text, site text, state text, ahi numeric, scored_minutes integer);

-- What a row of each table counts toward.
CREATE FUNCTION totals_of(it nights) RETURNS SETOF total IMMUTABLE LANGUAGE sql AS $$
  SELECT 'nights', it.night, it.cohort, it.site, coalesce(it.severity, 'invalid'),
         CASE WHEN it.valid THEN CAST(it.ahi AS numeric) ELSE 0 END, it.scored_minutes
$$;

CREATE FUNCTION totals_of(it patients) RETURNS SETOF total IMMUTABLE LANGUAGE sql AS $$
  SELECT subject, DATE 'epoch', it.cohort, it.site, state, 0.0, 0
  FROM (VALUES
    ('statuses', it.status),
    ('open', CASE WHEN it.decision = 'open' THEN it.status END),
    ('decisions', it.decision),
    ('severities', it.severity)) AS counted (subject, state)
  WHERE state IS NOT NULL
$$;

CREATE FUNCTION totals_of(it devices) RETURNS SETOF total IMMUTABLE LANGUAGE sql AS $$
  SELECT 'devices', DATE 'epoch', it.cohort, it.site, it.condition, 0.0, 0
$$;

CREATE FUNCTION totals_of(it rejections) RETURNS SETOF total IMMUTABLE LANGUAGE sql AS $$
  SELECT 'rejections', CAST(it.arrival AT TIME ZONE 'UTC' AS date), coalesce(it.cohort, ''), '',
         it.reason, 0.0, 0
$$;

CREATE FUNCTION keep_totals() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  own integer := 0;
BEGIN
  WHILE NOT pg_try_advisory_xact_lock(hashtext('apneastream totals'), own) LOOP
    own := own + 1;
  END LOOP;
  INSERT INTO totals AS stored
  SELECT subject, day, cohort, site, state, own,
         sum(sign), sum(sign * ahi), sum(sign * scored_minutes)
  FROM (
    SELECT -1 AS sign, * FROM totals_of(OLD) WHERE TG_OP <> 'INSERT'
    UNION ALL
    SELECT 1, * FROM totals_of(NEW) WHERE TG_OP <> 'DELETE') AS change
  GROUP BY subject, day, cohort, site, state
  HAVING (sum(sign), sum(sign * ahi), sum(sign * scored_minutes)) <> (0, 0, 0)
  ON CONFLICT (subject, day, cohort, site, state, slot) DO UPDATE SET
    count = stored.count + excluded.count,
    ahi_sum = stored.ahi_sum + excluded.ahi_sum,
    scored_minutes = stored.scored_minutes + excluded.scored_minutes;
  RETURN NULL;
END
$$;

CREATE TRIGGER totals AFTER INSERT OR UPDATE OR DELETE ON nights
  FOR EACH ROW EXECUTE FUNCTION keep_totals();
CREATE TRIGGER totals AFTER INSERT OR UPDATE OR DELETE ON patients
  FOR EACH ROW EXECUTE FUNCTION keep_totals();
CREATE TRIGGER totals AFTER INSERT OR UPDATE OR DELETE ON devices
  FOR EACH ROW EXECUTE FUNCTION keep_totals();
CREATE TRIGGER totals AFTER INSERT OR UPDATE OR DELETE ON rejections
  FOR EACH ROW EXECUTE FUNCTION keep_totals();

-- For after a load that bypassed the triggers. Writers wait for it.
CREATE PROCEDURE recount_totals() LANGUAGE sql AS $$
  LOCK nights, patients, devices, rejections IN SHARE MODE;
  DELETE FROM totals;
  INSERT INTO totals
  SELECT subject, day, cohort, site, state, 0, count(*), sum(ahi), sum(scored_minutes)
  FROM (
    SELECT total.* FROM nights AS it, totals_of(it) AS total
    UNION ALL SELECT total.* FROM patients AS it, totals_of(it) AS total
    UNION ALL SELECT total.* FROM devices AS it, totals_of(it) AS total
    UNION ALL SELECT total.* FROM rejections AS it, totals_of(it) AS total) AS counted
  GROUP BY subject, day, cohort, site, state;
$$;

CALL recount_totals();
