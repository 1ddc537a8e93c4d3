-- Messages for the job. One is written in the transaction of the change that it tells of, and a
-- console sends it until Kafka has it. It may arrive twice, and so also after a later one.
CREATE TABLE outbox (
  id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  topic   text  NOT NULL,
  patient text  NOT NULL,
  -- The fields of the topic's Avro record. A date is its days since 1970.
  message jsonb NOT NULL
);

-- The recordings that were sent as files, so that a copy under another date or patient is known.
CREATE TABLE fingerprints (
  patient   text        NOT NULL,
  start     timestamptz NOT NULL,
  digest    bigint      NOT NULL,
  -- Hashes of a few short passages, most of which a converted or shortened copy keeps.
  passages  bigint[]    NOT NULL,
  night     date        NOT NULL,
  recording text        NOT NULL,
  PRIMARY KEY (patient, start, digest)
);
CREATE INDEX ON fingerprints (digest);
CREATE INDEX ON fingerprints USING gin (passages);

CREATE TRIGGER erased BEFORE INSERT ON outbox FOR EACH ROW EXECUTE FUNCTION keep_out_erased();
CREATE TRIGGER erased BEFORE INSERT ON fingerprints FOR EACH ROW EXECUTE FUNCTION keep_out_erased();
