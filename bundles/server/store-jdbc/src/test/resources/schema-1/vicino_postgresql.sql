-- Schema version 1. The collation "C" compares addresses as bytes.
-- Times are seconds since 1970.

-- Changes to one user's data take turns by raising the revision, which locks the row. A row without keys
-- stands in for a user who is not registered, and never outlives its transaction.
CREATE TABLE ofVicinoUser (
  address        VARCHAR(255) COLLATE "C" NOT NULL,
  revision       BIGINT NOT NULL,
  publicKeys     BYTEA,
  client         VARCHAR(64),
  CONSTRAINT ofVicinoUser_pk PRIMARY KEY (address)
);

-- Each request counts its tests in these rows, so the bulky envelopes have a table of their own.
-- An asker's rows lie on as many pages as there are buddies, so the key includes all that a Seek request reads.
CREATE TABLE ofVicinoGrant (
  buddy          VARCHAR(255) COLLATE "C" NOT NULL,
  owner          VARCHAR(255) COLLATE "C" NOT NULL,
  groupNumber    INTEGER NOT NULL,
  generation     BIGINT NOT NULL,
  maxSet         INTEGER NOT NULL,
  testInterval   BIGINT NOT NULL,
  testCount      INTEGER NOT NULL,
  testMark       BIGINT NOT NULL,
  CONSTRAINT ofVicinoGrant_pk PRIMARY KEY (buddy, owner) INCLUDE (groupNumber, generation, maxSet)
) WITH (fillfactor = 80);
CREATE INDEX ofVicinoGrant_owner_idx ON ofVicinoGrant (owner, groupNumber, generation);

CREATE TABLE ofVicinoEnvelope (
  buddy          VARCHAR(255) COLLATE "C" NOT NULL,
  owner          VARCHAR(255) COLLATE "C" NOT NULL,
  sealed         BYTEA NOT NULL,
  CONSTRAINT ofVicinoEnvelope_pk PRIMARY KEY (buddy, owner),
  CONSTRAINT ofVicinoEnvelope_fk FOREIGN KEY (buddy, owner) REFERENCES ofVicinoGrant (buddy, owner) ON DELETE CASCADE
);

CREATE TABLE ofVicinoUpdate (
  owner          VARCHAR(255) COLLATE "C" NOT NULL,
  groupNumber    INTEGER NOT NULL,
  intervalStart  BIGINT NOT NULL,
  granuleHash    BYTEA NOT NULL,
  sealed         BYTEA NOT NULL,
  CONSTRAINT ofVicinoUpdate_pk PRIMARY KEY (owner, groupNumber, intervalStart)
);
CREATE INDEX ofVicinoUpdate_interval_idx ON ofVicinoUpdate (intervalStart);

CREATE TABLE ofVicinoMap (
  owner          VARCHAR(255) COLLATE "C" NOT NULL,
  generation     BIGINT NOT NULL,
  piece          INTEGER NOT NULL,
  sealed         BYTEA NOT NULL,
  CONSTRAINT ofVicinoMap_pk PRIMARY KEY (owner, generation, piece)
);

-- The catalogue of suggested granularities, which is public. Areas are in square metres.
CREATE TABLE ofVicinoSuggestion (
  label          VARCHAR(64) COLLATE "C" NOT NULL,
  spec           VARCHAR(1024) NOT NULL,
  smallestArea   BIGINT NOT NULL,
  pieces         INTEGER NOT NULL,
  CONSTRAINT ofVicinoSuggestion_pk PRIMARY KEY (label)
);

CREATE TABLE ofVicinoSuggestedMap (
  label          VARCHAR(64) COLLATE "C" NOT NULL,
  piece          INTEGER NOT NULL,
  content        BYTEA NOT NULL,
  CONSTRAINT ofVicinoSuggestedMap_pk PRIMARY KEY (label, piece),
  CONSTRAINT ofVicinoSuggestedMap_fk FOREIGN KEY (label) REFERENCES ofVicinoSuggestion (label) ON DELETE CASCADE
);

INSERT INTO ofVersion (name, version) VALUES ('vicino', 1);
