import type { mongo } from 'mongoose';
import type { CounterDocument } from '../../../models/counter.ts';
import type { EntryDocument } from '../../../models/entry.ts';
import type { RecordDocument } from '../../../models/record.ts';
import type { SegmentDocument } from '../../../models/segment.ts';
import type { StateDocument } from '../../../models/state.ts';
import type { UsageDocument } from '../../../models/usage.ts';
import { messageOf, TranslateOnceError } from '../../engine/errors.ts';
import { createLazy } from '../support/lazy.ts';
import { hidePassword } from '../support/password.ts';

/** The models' collections, without Mongoose's casting: values arrive checked, and the reading path cannot afford it. */
export interface Collections {
  entries: mongo.Collection<EntryDocument>;
  segments: mongo.Collection<SegmentDocument>;
  counters: mongo.Collection<CounterDocument>;
  usage: mongo.Collection<UsageDocument>;
  records: mongo.Collection<RecordDocument>;
  state: mongo.Collection<StateDocument>;
}

export interface Database {
  use<Result>(work: (collections: Collections) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** The default first batch of 101 documents would cost a second round trip. */
export const ONE_BATCH = { batchSize: 1_000_000 };

export function createDatabase(uri: string, entriesCollection: string): Database {
  const lazy = createLazy(
    async (closed) => (await import('./connect.ts')).connect(uri, entriesCollection, closed),
    (connected) => connected.close(),
  );
  return {
    async use(work) {
      try {
        return await work((await lazy.get()).collections);
      } catch (error) {
        if (error instanceof TranslateOnceError) throw error;
        // No `cause`: the driver's errors may carry the URI, or the documents that were being written.
        throw new TranslateOnceError(
          'store-unavailable',
          `The MongoDB store failed: ${hidePassword(messageOf(error), uri)}`,
        );
      }
    },
    close: lazy.close,
  };
}
