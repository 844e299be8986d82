-- Schema version 1. The default collation would take different addresses for the same.
-- Times are seconds since 1970.

-- Changes to one user's data take turns by raising the revision, which locks the row. A row without keys
-- stands in for a user who is not registered, and never outlives its transaction.
CREATE TABLE ofVicinoUser (
  address        VARCHAR(255) NOT NULL,
  revision       BIGINT NOT NULL,
  publicKeys     VARBINARY(4096),
  client         VARCHAR(64),
  CONSTRAINT ofVicinoUser_pk PRIMARY KEY (address)
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- Each request counts its tests in these rows, so the bulky envelopes have a table of their own.
CREATE TABLE ofVicinoGrant (
  buddy          VARCHAR(255) NOT NULL,
  owner          VARCHAR(255) NOT NULL,
  groupNumber    INTEGER NOT NULL,
  generation     BIGINT NOT NULL,
  maxSet         INTEGER NOT NULL,
  testInterval   BIGINT NOT NULL,
  testCount      INTEGER NOT NULL,
  testMark       BIGINT NOT NULL,
  CONSTRAINT ofVicinoGrant_pk PRIMARY KEY (buddy, owner)
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
CREATE INDEX ofVicinoGrant_owner_idx ON ofVicinoGrant (owner, groupNumber, generation);

CREATE TABLE ofVicinoEnvelope (
  buddy          VARCHAR(255) NOT NULL,
  owner          VARCHAR(255) NOT NULL,
  sealed         VARBINARY(8192) NOT NULL,
  CONSTRAINT ofVicinoEnvelope_pk PRIMARY KEY (buddy, owner),
  CONSTRAINT ofVicinoEnvelope_fk FOREIGN KEY (buddy, owner) REFERENCES ofVicinoGrant (buddy, owner) ON DELETE CASCADE
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE ofVicinoUpdate (
  owner          VARCHAR(255) NOT NULL,
  groupNumber    INTEGER NOT NULL,
  intervalStart  BIGINT NOT NULL,
  granuleHash    VARBINARY(16) NOT NULL,
  sealed         VARBINARY(32) NOT NULL,
  CONSTRAINT ofVicinoUpdate_pk PRIMARY KEY (owner, groupNumber, intervalStart)
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
CREATE INDEX ofVicinoUpdate_interval_idx ON ofVicinoUpdate (intervalStart);

CREATE TABLE ofVicinoMap (
  owner          VARCHAR(255) NOT NULL,
  generation     BIGINT NOT NULL,
  piece          INTEGER NOT NULL,
  sealed         BLOB NOT NULL,
  CONSTRAINT ofVicinoMap_pk PRIMARY KEY (owner, generation, piece)
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- The catalogue of suggested granularities, which is public. Areas are in square metres.
CREATE TABLE ofVicinoSuggestion (
  label          VARCHAR(64) NOT NULL,
  spec           VARCHAR(1024) NOT NULL,
  smallestArea   BIGINT NOT NULL,
  pieces         INTEGER NOT NULL,
  CONSTRAINT ofVicinoSuggestion_pk PRIMARY KEY (label)
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE ofVicinoSuggestedMap (
  label          VARCHAR(64) NOT NULL,
  piece          INTEGER NOT NULL,
  content        BLOB NOT NULL,
  CONSTRAINT ofVicinoSuggestedMap_pk PRIMARY KEY (label, piece),
  CONSTRAINT ofVicinoSuggestedMap_fk FOREIGN KEY (label) REFERENCES ofVicinoSuggestion (label) ON DELETE CASCADE
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

INSERT INTO ofVersion (name, version) VALUES ('vicino', 1);
