-- From schema version 1 to 2. If it is cut short, it can run again.

CREATE TABLE IF NOT EXISTS ofVicinoStanding (
  recipient      VARCHAR(255) COLLATE "C" NOT NULL,
  sharer         VARCHAR(255) COLLATE "C" NOT NULL,
  standing       VARCHAR(16) NOT NULL,
  CONSTRAINT ofVicinoStanding_pk PRIMARY KEY (recipient, sharer)
);

CREATE TABLE IF NOT EXISTS ofVicinoInboxLock (
  recipient      VARCHAR(255) COLLATE "C" NOT NULL,
  CONSTRAINT ofVicinoInboxLock_pk PRIMARY KEY (recipient)
);

CREATE TABLE IF NOT EXISTS ofVicinoReachUpdate (
  owner          VARCHAR(255) COLLATE "C" NOT NULL,
  groupNumber    INTEGER NOT NULL,
  intervalStart  BIGINT NOT NULL,
  maxTests       INTEGER NOT NULL,
  functionName   VARCHAR(64) NOT NULL,
  functionKey    BYTEA NOT NULL,
  sealed         BYTEA NOT NULL,
  tags           BYTEA NOT NULL,
  CONSTRAINT ofVicinoReachUpdate_pk PRIMARY KEY (owner, groupNumber, intervalStart)
);

CREATE TABLE IF NOT EXISTS ofVicinoProbeCount (
  buddy          VARCHAR(255) COLLATE "C" NOT NULL,
  revision       BIGINT NOT NULL,
  lastInterval   BIGINT NOT NULL,
  counts         BYTEA NOT NULL,
  CONSTRAINT ofVicinoProbeCount_pk PRIMARY KEY (buddy)
) WITH (fillfactor = 70);

UPDATE ofVersion SET version = 2 WHERE name = 'vicino';
