-- Kept for good, so that no old message brings a patient back.
CREATE TABLE erased (
  sha256 bytea PRIMARY KEY,
  at     timestamptz NOT NULL DEFAULT now()
);

CREATE FUNCTION is_erased(patient text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  RETURN EXISTS (SELECT FROM erased WHERE sha256 = sha256(convert_to(patient, 'UTF8')));
END
$$;

-- Every insert holds the lock shared and an erasure holds it alone, so neither misses the other.
CREATE FUNCTION keep_out_erased() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_advisory_xact_lock_shared(hashtext('apneastream erasure'), 0);
  IF TG_TABLE_NAME = 'audit' THEN
    NEW.patients := ARRAY(SELECT id FROM unnest(NEW.patients) AS id WHERE NOT is_erased(id));
  ELSIF is_erased(NEW.patient) THEN
    IF TG_TABLE_NAME <> 'rejections' THEN
      RETURN NULL;
    END IF;
    NEW.patient := NULL;
    NEW.detail := 'the patient has been erased';
  END IF;
  RETURN NEW;
END
$$;

CREATE TRIGGER erased BEFORE INSERT ON nights FOR EACH ROW EXECUTE FUNCTION keep_out_erased();
CREATE TRIGGER erased BEFORE INSERT ON patients FOR EACH ROW EXECUTE FUNCTION keep_out_erased();
CREATE TRIGGER erased BEFORE INSERT ON markers FOR EACH ROW EXECUTE FUNCTION keep_out_erased();
CREATE TRIGGER erased BEFORE INSERT ON labels FOR EACH ROW EXECUTE FUNCTION keep_out_erased();
CREATE TRIGGER erased BEFORE INSERT ON alerts FOR EACH ROW EXECUTE FUNCTION keep_out_erased();
CREATE TRIGGER erased BEFORE INSERT ON devices FOR EACH ROW EXECUTE FUNCTION keep_out_erased();
CREATE TRIGGER erased BEFORE INSERT ON rejections FOR EACH ROW EXECUTE FUNCTION keep_out_erased();
CREATE TRIGGER erased BEFORE INSERT ON audit FOR EACH ROW EXECUTE FUNCTION keep_out_erased();

CREATE PROCEDURE erase_patient(whom text) LANGUAGE plpgsql AS $$
BEGIN
  IF is_erased(whom) THEN
    RETURN;
  END IF;
  PERFORM pg_advisory_xact_lock(hashtext('apneastream erasure'), 0);
  INSERT INTO erased VALUES (sha256(convert_to(whom, 'UTF8'))) ON CONFLICT DO NOTHING;
  DELETE FROM nights WHERE patient = whom;
  DELETE FROM patients WHERE patient = whom;
  DELETE FROM markers WHERE patient = whom;
  DELETE FROM labels WHERE patient = whom;
  DELETE FROM alerts WHERE patient = whom;
  DELETE FROM devices WHERE patient = whom;
  UPDATE rejections SET patient = NULL, detail = 'the patient has been erased' WHERE patient = whom;
  UPDATE audit SET patients = array_remove(patients, whom) WHERE patients @> ARRAY[whom];
END
$$;
