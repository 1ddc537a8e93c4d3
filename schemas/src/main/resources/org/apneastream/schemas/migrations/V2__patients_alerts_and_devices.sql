-- The columns that the job writes mean what the fields of its messages mean.

ALTER TABLE nights ADD heart_rates_bpm bytea NOT NULL DEFAULT '';

ALTER TABLE rejections ADD id bigint GENERATED ALWAYS AS IDENTITY;
CREATE UNIQUE INDEX ON rejections (id);
CREATE INDEX ON rejections (cohort, id);
CREATE INDEX ON rejections (reason, id);
CREATE INDEX ON rejections (patient, id);

-- Null stands for all cohorts. One cohort gets an equality, under which an index keeps its order.
CREATE FUNCTION in_scope(cohort text, cohorts text[]) RETURNS boolean IMMUTABLE LANGUAGE sql AS $$
  SELECT CASE
    WHEN cohorts IS NULL THEN true
    WHEN cardinality(cohorts) = 1 THEN cohort = cohorts[1]
    ELSE cohort = ANY (cohorts)
  END
$$;

-- The worklist's order: by status, then from the highest AHI down.
CREATE FUNCTION priority_of(status text, ahi real) RETURNS integer IMMUTABLE LANGUAGE sql AS $$
  SELECT 10000 * array_position(ARRAY['refer', 'borderline', 'collecting', 'negative'], status)
       - CAST(10 * least(coalesce(ahi, 0), 999) AS integer)
$$;

-- A Trend message, and a clinician's decision.
CREATE TABLE patients (
  patient        text COLLATE "C" PRIMARY KEY,
  cohort         text        NOT NULL,
  site           text        NOT NULL,
  synthetic      boolean     GENERATED ALWAYS AS (cohort = 'synthetic') STORED,
  revision       integer     NOT NULL DEFAULT 0,
  as_of          timestamptz NOT NULL DEFAULT 'epoch',
  last_night     date,
  status         text        NOT NULL DEFAULT 'collecting',
  reason         text        NOT NULL DEFAULT 'No night has been scored yet.',
  valid_nights   integer     NOT NULL DEFAULT 0,
  from_night     date,
  to_night       date,
  ahi            real,
  ahi_low        real,
  ahi_high       real,
  severity       text,
  direction      text        NOT NULL DEFAULT 'unknown',
  model_changed  date,
  recent_ahi     real[]      NOT NULL DEFAULT '{}',
  priority       integer     GENERATED ALWAYS AS (priority_of(status, ahi)) STORED,
  decision       text        NOT NULL DEFAULT 'open',
  decided_status text
);
CREATE INDEX ON patients (priority, patient);
CREATE INDEX ON patients (cohort, priority, patient);
CREATE INDEX ON patients (site, priority, patient);
CREATE INDEX ON patients (severity, priority, patient);
CREATE INDEX ON patients (decision, priority, patient) WHERE decision <> 'open';
CREATE INDEX ON patients (direction, priority, patient) WHERE direction IN ('rising', 'falling');
CREATE INDEX ON patients (lower(patient));
CREATE INDEX ON patients (reverse(lower(patient)));

-- What clinicians have noted on a patient's timeline, their decisions included.
CREATE TABLE markers (
  id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  patient text        NOT NULL,
  night   date        NOT NULL,
  kind    text        NOT NULL,
  note    text        NOT NULL,
  author  text        NOT NULL,
  created timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON markers (patient, id);

CREATE FUNCTION mark_reopened() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO markers (patient, night, kind, note, author)
  VALUES (NEW.patient, coalesce(NEW.last_night, current_date), 'open', NEW.reason, 'ApneaStream');
  RETURN NULL;
END
$$;

CREATE TRIGGER reopened AFTER UPDATE ON patients FOR EACH ROW
  WHEN (OLD.decision = 'dismissed' AND NEW.decision = 'open' AND OLD.status <> NEW.status)
  EXECUTE FUNCTION mark_reopened();

-- The newest Labels message of each night.
CREATE TABLE labels (
  patient     text  NOT NULL,
  night       date  NOT NULL,
  first_night date  NOT NULL,
  minutes     jsonb NOT NULL,
  ahi         real,
  start       timestamptz,
  PRIMARY KEY (patient, night)
);

CREATE PROCEDURE store_labels(sent labels, reset boolean) LANGUAGE sql AS $$
  DELETE FROM labels WHERE patient = sent.patient AND (reset OR night = sent.night);
  INSERT INTO labels SELECT (sent).* WHERE sent.ahi IS NOT NULL OR sent.minutes <> '[]';
$$;

CREATE TABLE alerts (
  id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  patient         text        NOT NULL,
  cohort          text        NOT NULL,
  device          text        NOT NULL,
  kind            text        NOT NULL,
  start           timestamptz NOT NULL,
  raised          timestamptz NOT NULL,
  detail          text        NOT NULL,
  acknowledged_by text,
  UNIQUE (patient, device, kind, start)
);
CREATE INDEX ON alerts (cohort, id);
CREATE INDEX ON alerts (kind, id);
CREATE INDEX ON alerts (id) WHERE acknowledged_by IS NULL;

CREATE TABLE devices (
  id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  patient         text        NOT NULL,
  cohort          text        NOT NULL,
  site            text        NOT NULL,
  device          text        NOT NULL,
  as_of           timestamptz NOT NULL,
  last_seen       timestamptz NOT NULL,
  battery_percent integer,
  low_battery     boolean     NOT NULL,
  silent          boolean     NOT NULL,
  missing_uploads integer     NOT NULL,
  condition       text GENERATED ALWAYS AS (
    CASE
      WHEN silent THEN 'silent'
      WHEN low_battery THEN 'low_battery'
      WHEN missing_uploads > 0 THEN 'gaps'
      ELSE 'ok'
    END) STORED,
  UNIQUE (patient, device)
) WITH (fillfactor = 80);
CREATE INDEX ON devices (cohort, id);
CREATE INDEX ON devices (condition, id) WHERE condition <> 'ok';
