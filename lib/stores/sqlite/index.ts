import type { Store } from '../../engine/contracts/store.ts';
import { TranslateOnceError } from '../../engine/errors.ts';
import { createCheckedStore } from '../support/checked-store.ts';
import { createChangeStore } from './changes.ts';
import { createCounterStore } from './counters.ts';
import { createDatabase } from './database.ts';
import { createEntryStore } from './entries.ts';
import { createRecordStore } from './records.ts';
import { createSegmentStore } from './segments.ts';
import { createUsageStore } from './usage.ts';

export interface SqliteStoreOptions {
  /** Holds `translate-once.sqlite`, and is made if missing. Processes may share it, on one machine's own disk. */
  directory: string;
}

export function createSqliteStore({ directory }: SqliteStoreOptions): Store {
  if (typeof directory !== 'string' || !directory) {
    throw new TranslateOnceError('invalid-config', 'The SQLite store needs a `directory` to keep its file in.');
  }
  const database = createDatabase(directory);
  return createCheckedStore({
    name: 'sqlite',
    entries: createEntryStore(database),
    segments: createSegmentStore(database),
    counters: createCounterStore(database),
    usage: createUsageStore(database),
    records: createRecordStore(database),
    changes: createChangeStore(database),
    ping: () => database.read((sql) => void sql.values('SELECT 1 FROM changes LIMIT 1')),
    close: database.close,
  });
}
