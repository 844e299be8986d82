-- From schema version 1 to 2. If it is cut short, it can run again.

CREATE TABLE IF NOT EXISTS ofVicinoStanding (
  recipient      VARCHAR(255) NOT NULL,
  sharer         VARCHAR(255) NOT NULL,
  standing       VARCHAR(16) NOT NULL,
  CONSTRAINT ofVicinoStanding_pk PRIMARY KEY (recipient, sharer)
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS ofVicinoInboxLock (
  recipient      VARCHAR(255) NOT NULL,
  CONSTRAINT ofVicinoInboxLock_pk PRIMARY KEY (recipient)
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS ofVicinoReachUpdate (
  owner          VARCHAR(255) NOT NULL,
  groupNumber    INTEGER NOT NULL,
  intervalStart  BIGINT NOT NULL,
  maxTests       INTEGER NOT NULL,
  functionName   VARCHAR(64) NOT NULL,
  functionKey    VARBINARY(64) NOT NULL,
  sealed         VARBINARY(32) NOT NULL,
  tags           VARBINARY(256) NOT NULL,
  CONSTRAINT ofVicinoReachUpdate_pk PRIMARY KEY (owner, groupNumber, intervalStart)
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS ofVicinoProbeCount (
  buddy          VARCHAR(255) NOT NULL,
  revision       BIGINT NOT NULL,
  lastInterval   BIGINT NOT NULL,
  counts         MEDIUMBLOB NOT NULL,
  CONSTRAINT ofVicinoProbeCount_pk PRIMARY KEY (buddy)
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

UPDATE ofVersion SET version = 2 WHERE name = 'vicino';
