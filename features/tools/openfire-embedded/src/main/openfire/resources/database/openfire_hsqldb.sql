-- The tables that Openfire 4.2.0 touches to serve accounts, rosters and plugins. Its jar has no schema.
-- It does not support chat rooms, other servers or the audit log.
-- Openfire keeps most times as zero-padded text, hence the VARCHAR dates.

CREATE TABLE ofVersion (name VARCHAR(100) PRIMARY KEY, version INT NOT NULL);
CREATE TABLE ofID (idType INT PRIMARY KEY, id BIGINT NOT NULL);
CREATE TABLE ofProperty (name VARCHAR(100) PRIMARY KEY, propValue LONGVARCHAR, encrypted INT);

-- Accounts
CREATE TABLE ofUser (
  username VARCHAR(1023) PRIMARY KEY, name LONGVARCHAR, email LONGVARCHAR,
  plainPassword LONGVARCHAR, encryptedPassword LONGVARCHAR,
  salt LONGVARCHAR, iterations INT, storedKey LONGVARCHAR, serverKey LONGVARCHAR,
  creationDate VARCHAR(20), modificationDate VARCHAR(20));
CREATE TABLE ofUserProp (
  username VARCHAR(1023), name VARCHAR(255), propValue LONGVARCHAR, PRIMARY KEY (username, name));
-- Openfire inserts into this table by position.
CREATE TABLE ofUserFlag (
  username VARCHAR(1023), name VARCHAR(255), startTime VARCHAR(20), endTime VARCHAR(20),
  PRIMARY KEY (username, name));

-- Rosters, and the shared groups that Openfire merges into them
CREATE TABLE ofRoster (
  rosterID BIGINT PRIMARY KEY, username VARCHAR(1023), jid VARCHAR(3071), nick LONGVARCHAR,
  sub INT, ask INT, recv INT, UNIQUE (username, jid));
CREATE TABLE ofRosterGroups (rosterID BIGINT, rank INT, groupName LONGVARCHAR, PRIMARY KEY (rosterID, rank));
CREATE TABLE ofGroup (groupName VARCHAR(255) PRIMARY KEY, description LONGVARCHAR);
CREATE TABLE ofGroupProp (
  groupName VARCHAR(255), name VARCHAR(255), propValue LONGVARCHAR, PRIMARY KEY (groupName, name));
CREATE TABLE ofGroupUser (groupName VARCHAR(255), username VARCHAR(3071), administrator INT);

-- Read at login, or cleared when an account is deleted
CREATE TABLE ofOffline (
  messageID BIGINT PRIMARY KEY, username VARCHAR(1023), creationDate VARCHAR(20),
  messageSize INT, stanza LONGVARCHAR);
CREATE TABLE ofPresence (username VARCHAR(1023) PRIMARY KEY, offlineDate VARCHAR(20), offlinePresence LONGVARCHAR);
CREATE TABLE ofPrivacyList (
  username VARCHAR(1023), name VARCHAR(255), isDefault INT, list LONGVARCHAR, PRIMARY KEY (username, name));
CREATE TABLE ofPrivate (username VARCHAR(1023), namespace VARCHAR(255), name VARCHAR(255), privateData LONGVARCHAR);
CREATE TABLE ofVCard (username VARCHAR(1023) PRIMARY KEY, vcard LONGVARCHAR);
CREATE TABLE ofMucMember (roomID BIGINT, jid VARCHAR(3071));
CREATE TABLE ofMucAffiliation (roomID BIGINT, jid VARCHAR(3071));

-- Read at start-up. It stays empty, so no chat service runs.
CREATE TABLE ofMucService (serviceID BIGINT PRIMARY KEY, subdomain VARCHAR(255), description LONGVARCHAR, isHidden INT);

-- Publish-subscribe sets itself up even when it is switched off.
CREATE TABLE ofPubsubDefaultConf (
  serviceID VARCHAR(3071), leaf INT, language LONGVARCHAR,
  accessModel LONGVARCHAR, publisherModel LONGVARCHAR, associationPolicy LONGVARCHAR, replyPolicy LONGVARCHAR,
  maxItems INT, maxLeafNodes INT, maxPayloadSize INT, notifyConfigChanges INT, notifyDelete INT, notifyRetract INT,
  deliverPayloads INT, persistItems INT, presenceBased INT, sendItemSubscribe INT, subscriptionEnabled INT);
CREATE TABLE ofPubsubNode (
  LIKE ofPubsubDefaultConf, nodeID VARCHAR(255), parent VARCHAR(255), name LONGVARCHAR, description LONGVARCHAR,
  creator LONGVARCHAR, creationDate VARCHAR(20), modificationDate VARCHAR(20), configSubscription INT,
  payloadType LONGVARCHAR, bodyXSLT LONGVARCHAR, dataformXSLT LONGVARCHAR);
CREATE TABLE ofPubsubNodeJIDs (serviceID VARCHAR(3071), nodeID VARCHAR(255), jid LONGVARCHAR, associationType LONGVARCHAR);
CREATE TABLE ofPubsubNodeGroups (serviceID VARCHAR(3071), nodeID VARCHAR(255), rosterGroup LONGVARCHAR);
CREATE TABLE ofPubsubAffiliation (serviceID VARCHAR(3071), nodeID VARCHAR(255), jid LONGVARCHAR, affiliation LONGVARCHAR);
CREATE TABLE ofPubsubSubscription (
  serviceID VARCHAR(3071), nodeID VARCHAR(255), id LONGVARCHAR, jid LONGVARCHAR, owner LONGVARCHAR, state LONGVARCHAR,
  deliver INT, digest INT, digest_frequency INT, expire VARCHAR(20), includeBody INT, showValues LONGVARCHAR,
  subscriptionType LONGVARCHAR, subscriptionDepth INT, keyword LONGVARCHAR);
CREATE TABLE ofPubsubItem (
  serviceID VARCHAR(3071), nodeID VARCHAR(255), id LONGVARCHAR, jid LONGVARCHAR, creationDate VARCHAR(20),
  payload LONGVARCHAR);

INSERT INTO ofProperty (name, propValue) VALUES ('xmpp.pubsub.enabled', 'false'), ('xmpp.pep.enabled', 'false');
-- The library for stream compression is left out.
INSERT INTO ofProperty (name, propValue) VALUES ('xmpp.client.compression.policy', 'disabled');
-- This Openfire and MINA 2.0 were written before TLS 1.3.
INSERT INTO ofProperty (name, propValue) VALUES ('xmpp.socket.ssl.client.protocols', 'TLSv1.2');

-- The schema version that 4.2.0 expects. With a lower one it looks for upgrade scripts.
INSERT INTO ofVersion (name, version) VALUES ('openfire', 26);
