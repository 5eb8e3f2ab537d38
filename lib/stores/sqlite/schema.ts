import { USAGE_COUNTS } from '../../engine/contracts/store.ts';
import { FORMAT_VERSION } from '../support/stored-format.ts';

// Long columns come last, so that a filter on the others need not read past them.
export const SCHEMA = `
CREATE TABLE entries (
  number INTEGER PRIMARY KEY,
  key TEXT NOT NULL,
  identity TEXT,
  hash TEXT NOT NULL,
  recipe TEXT,
  translatedAt REAL,
  requestedAt REAL,
  locale TEXT,
  entity TEXT,
  entityType TEXT,
  entityId TEXT,
  translation TEXT NOT NULL,
  segmentIds TEXT
);
CREATE UNIQUE INDEX entriesByKey ON entries (key, identity);
CREATE INDEX entriesByEntity ON entries (entity, entityId);

CREATE TABLE entrySegments (
  segmentId TEXT NOT NULL,
  entry INTEGER NOT NULL,
  PRIMARY KEY (segmentId, entry)
) WITHOUT ROWID;
CREATE TRIGGER linkSegments AFTER INSERT ON entries BEGIN
  INSERT INTO entrySegments SELECT DISTINCT value, new.number FROM json_each(new.segmentIds);
END;
CREATE TRIGGER relinkSegments AFTER UPDATE OF segmentIds ON entries BEGIN
  DELETE FROM entrySegments WHERE entry = old.number AND segmentId IN (
    SELECT value FROM json_each(old.segmentIds) EXCEPT SELECT value FROM json_each(new.segmentIds));
  INSERT INTO entrySegments SELECT value, new.number FROM (
    SELECT value FROM json_each(new.segmentIds) EXCEPT SELECT value FROM json_each(old.segmentIds));
END;
CREATE TRIGGER unlinkSegments AFTER DELETE ON entries BEGIN
  DELETE FROM entrySegments WHERE entry = old.number AND segmentId IN (SELECT value FROM json_each(old.segmentIds));
END;

CREATE TABLE segments (
  id TEXT NOT NULL PRIMARY KEY,
  revision INTEGER NOT NULL,
  namespace TEXT NOT NULL,
  "from" TEXT NOT NULL,
  "to" TEXT NOT NULL,
  origin TEXT NOT NULL,
  author TEXT NOT NULL,
  updatedAt INTEGER NOT NULL,
  uses INTEGER NOT NULL,
  usedAt INTEGER NOT NULL,
  review TEXT,
  backoff TEXT,
  terms TEXT NOT NULL,
  context TEXT NOT NULL,
  tone TEXT NOT NULL,
  plural TEXT NOT NULL,
  source TEXT NOT NULL,
  translation TEXT NOT NULL,
  search TEXT NOT NULL
);
CREATE INDEX segmentsByUpdate ON segments (updatedAt DESC, id, namespace, "to", origin);
CREATE INDEX segmentsByUses ON segments (uses DESC, id, namespace, "to", origin);
CREATE INDEX segmentsInReview ON segments (updatedAt DESC, id) WHERE review IS NOT NULL;
CREATE INDEX segmentsByHumans ON segments ("to", origin, updatedAt DESC, id) WHERE origin <> 'machine';

CREATE TABLE claims (id TEXT PRIMARY KEY, holder TEXT NOT NULL, until INTEGER NOT NULL) WITHOUT ROWID;
CREATE INDEX claimsByExpiry ON claims (until);

CREATE TABLE counters (key TEXT PRIMARY KEY, total INTEGER NOT NULL, expiresAt INTEGER NOT NULL) WITHOUT ROWID;
CREATE INDEX countersByExpiry ON counters (expiresAt);

CREATE TABLE usage (
  day TEXT NOT NULL,
  locale TEXT NOT NULL,
  provider TEXT NOT NULL,
  ${USAGE_COUNTS.map((name) => `${name} INTEGER NOT NULL`).join(',\n  ')},
  PRIMARY KEY (day, locale, provider)
) WITHOUT ROWID;

CREATE TABLE records (
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  revision INTEGER NOT NULL,
  sortKey TEXT NOT NULL,
  data TEXT NOT NULL,
  PRIMARY KEY (kind, id)
);
CREATE INDEX recordsInOrder ON records (kind, sortKey, id);

CREATE TABLE changes (cursor INTEGER PRIMARY KEY, tag TEXT NOT NULL);

PRAGMA user_version = ${FORMAT_VERSION};
`;
