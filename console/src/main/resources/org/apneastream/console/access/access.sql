-- name: holder
SELECT tokens.id AS token, name, role, cohorts
FROM tokens JOIN accounts ON name = account
WHERE sha256 = :sha256 AND kind = :kind
  AND NOT revoked AND NOT disabled AND (expires IS NULL OR expires > now())

-- name: issue
WITH lapsed AS (DELETE FROM tokens WHERE kind <> 'api' AND expires < now())
INSERT INTO tokens (account, kind, label, sha256, parent, expires)
SELECT name, :kind, :label, :sha256, CAST(:parent AS bigint),
       least(now() + CAST(:seconds AS bigint) * interval '1 second',
             (SELECT expires FROM tokens WHERE id = :parent))
FROM accounts WHERE name = :account
RETURNING id

-- name: adopt
WITH adopted AS (
  INSERT INTO tokens (account, kind, label, sha256) VALUES (:account, 'api', :label, :sha256)
  ON CONFLICT DO NOTHING RETURNING id),
restored AS (
  INSERT INTO accounts (name, role) SELECT :account, 'admin' FROM adopted
  ON CONFLICT (name) DO UPDATE SET role = 'admin', cohorts = NULL, disabled = false),
replaced AS (
  UPDATE tokens SET revoked = true
  WHERE account = :account AND label = :label AND EXISTS (SELECT FROM adopted) RETURNING id)
DELETE FROM tokens WHERE parent IN (SELECT id FROM replaced)

-- name: relabel-first
UPDATE tokens SET label = :label
WHERE account = :account AND kind = 'api'
  AND (sha256 = :sha256
       OR label = (SELECT label FROM tokens WHERE account = :account AND kind = 'api' ORDER BY id LIMIT 1))

-- name: revoke
WITH sessions AS (DELETE FROM tokens WHERE parent = :id)
UPDATE tokens SET revoked = true WHERE id = :id AND kind <> 'session'

-- name: end-session
DELETE FROM tokens WHERE sha256 = :sha256 AND kind = 'session'

-- name: tokens
SELECT id, account, label, created, expires, revoked
FROM tokens
WHERE kind <> 'session' AND (CAST(:afterNumber AS bigint) IS NULL OR id < :afterNumber)
ORDER BY id DESC LIMIT :limit

-- name: password
SELECT password_hash FROM accounts
WHERE name = :name AND NOT disabled AND password_hash IS NOT NULL

-- name: set-password
WITH ended AS (DELETE FROM tokens WHERE account = :name AND kind = 'session')
UPDATE accounts SET password_hash = :hash WHERE name = :name

-- name: accounts
SELECT name, role, cohorts, disabled, password_hash IS NOT NULL AS has_password, single_sign_on,
       created
FROM accounts
WHERE CAST(:afterText AS text) IS NULL OR name > :afterText
ORDER BY name LIMIT :limit

-- name: add-account
INSERT INTO accounts (name, role, cohorts, password_hash, single_sign_on)
VALUES (:name, :role, CAST(:cohorts AS text[]), :hash,
        coalesce(CAST(:singleSignOn AS boolean), false))
ON CONFLICT DO NOTHING

-- name: change-account
WITH ended AS (
  DELETE FROM tokens USING accounts
  WHERE account = :name AND name = :name AND kind = 'session'
    AND single_sign_on AND NOT CAST(:singleSignOn AS boolean))
UPDATE accounts SET
  role = :role, cohorts = CAST(:cohorts AS text[]), disabled = :disabled,
  single_sign_on = coalesce(CAST(:singleSignOn AS boolean), single_sign_on),
  subject = CASE WHEN CAST(:singleSignOn AS boolean) IS NOT false THEN subject END
WHERE name = :name

-- name: recognise
UPDATE accounts SET subject = :subject
WHERE NOT disabled AND single_sign_on AND (subject IS NULL OR subject = :subject) AND name = (
  SELECT name FROM accounts
  WHERE subject = :subject
    OR (single_sign_on AND subject IS NULL AND lower(name) = lower(CAST(:name AS text) COLLATE "C"))
  ORDER BY subject NULLS LAST, name LIMIT 1)
RETURNING name

-- name: cohort
SELECT cohort FROM patients WHERE patient = :patient
UNION ALL
(SELECT cohort FROM nights WHERE patient = :patient ORDER BY night DESC LIMIT 1)
UNION ALL
SELECT cohort FROM devices WHERE patient = :patient
LIMIT 1

-- name: log
INSERT INTO audit (account, address, action, allowed, detail, patients)
VALUES (:account, :address, :action, :allowed, :detail, :patients)

-- name: audit
SELECT id, at, account, address, action, allowed, detail, patients
FROM audit
WHERE (CAST(:account AS text) IS NULL OR account = :account)
  AND (CAST(:patient AS text) IS NULL OR patients @> ARRAY[CAST(:patient AS text)])
  AND (CAST(:afterNumber AS bigint) IS NULL OR id < :afterNumber)
-- For one patient, the index of patients is quicker than a walk back through the log.
ORDER BY CASE WHEN CAST(:patient AS text) IS NULL THEN id ELSE id + 0 END DESC
LIMIT :limit
