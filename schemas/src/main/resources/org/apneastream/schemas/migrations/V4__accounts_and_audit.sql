CREATE TABLE accounts (
  name          text COLLATE "C" PRIMARY KEY,
  role          text        NOT NULL,
  -- Null for all.
  cohorts       text[],
  -- Null for an account that uses tokens only.
  password_hash text,
  disabled      boolean     NOT NULL DEFAULT false,
  created       timestamptz NOT NULL DEFAULT now()
);

-- A token acts with its account's role and cohorts as they are at each use.
CREATE TABLE tokens (
  id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  account text        NOT NULL REFERENCES accounts,
  -- api, link or session.
  kind    text        NOT NULL,
  label   text        NOT NULL,
  sha256  text        NOT NULL UNIQUE,
  -- The token that a session was opened with. Revoking it ends the session.
  parent  bigint      REFERENCES tokens ON DELETE CASCADE,
  created timestamptz NOT NULL DEFAULT now(),
  expires timestamptz,
  revoked boolean     NOT NULL DEFAULT false
);

CREATE TABLE audit (
  id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  at       timestamptz NOT NULL DEFAULT now(),
  account  text        NOT NULL,
  address  text        NOT NULL,
  -- The route, without the values in its path.
  action   text        NOT NULL,
  allowed  boolean     NOT NULL,
  detail   text        NOT NULL,
  patients text[]      NOT NULL
);
CREATE INDEX ON audit (account, id);
-- A search reads the whole pending list, and the request that fills it waits while it is merged.
CREATE INDEX ON audit USING gin (patients) WITH (gin_pending_list_limit = 256);
