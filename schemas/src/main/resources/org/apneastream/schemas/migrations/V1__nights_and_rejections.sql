-- The columns mean what the fields of the Night and Rejection messages mean.

CREATE TABLE nights (
  patient               text        NOT NULL,
  night                 date        NOT NULL,
  cohort                text        NOT NULL,
  site                  text        NOT NULL,
  time_zone             text        NOT NULL,
  revision              integer     NOT NULL,
  as_of                 timestamptz NOT NULL,
  provisional           boolean     NOT NULL,
  model                 text        NOT NULL,
  personal_model        text,
  recordings            text[]      NOT NULL,
  uploads               integer     NOT NULL,
  duplicates            integer     NOT NULL,
  monitored_minutes     integer     NOT NULL,
  scored_minutes        integer     NOT NULL,
  apnea_minutes         integer     NOT NULL,
  ahi                   real,
  ahi_low               real,
  ahi_high              real,
  severity              text,
  valid                 boolean     NOT NULL,
  start                 timestamptz NOT NULL,
  labels                text        NOT NULL,
  qualities             text        NOT NULL,
  probabilities_percent bytea       NOT NULL,
  PRIMARY KEY (patient, night)
);

COMMENT ON COLUMN nights.ahi IS
  'An estimate from heartbeats, in events per scorable hour. For screening, not diagnosis.';

CREATE TABLE rejections (
  topic           text        NOT NULL,
  kafka_partition integer     NOT NULL,
  kafka_offset    bigint      NOT NULL,
  arrival         timestamptz NOT NULL,
  patient         text,
  cohort          text,
  reason          text        NOT NULL,
  detail          text        NOT NULL,
  PRIMARY KEY (arrival, topic, kafka_partition, kafka_offset)
);
