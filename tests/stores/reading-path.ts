import type { Store } from '../../lib/engine/contracts/store.ts';
import { collect, counterOf, entryOf, recordOf, segmentOf, usageOf } from './samples.ts';

/** Every call that serving a page can make, a cold page's writes included. */
export async function walkReadingPath({ entries, segments, counters, usage, records, changes }: Store) {
  await changes.publish(['post:kiln']);
  await changes.read(0);
  await records.put('post', recordOf('kiln', 'Hot'));
  await records.get('post', ['kiln']);
  await records.list('post', { prefix: 'k', descending: true, limit: 10 });
  await records.count('post', 'k');
  await entries.get(['a', 'b']);
  await collect(entries.scan({ keys: ['a'] }));
  await segments.get(['s1', 's2']);
  await segments.claim([{ id: 's1', revision: 1 }], 'me', 1000);
  await segments.find(
    { namespace: '', from: 'en', to: 'es', origins: ['editor'] },
    { order: 'updated', offset: 0, limit: 9 },
  );
  await counters.take([counterOf('budget')], 5);
  await counters.giveBack(['budget'], 1);
  await counters.get(['budget']);
  await segments.put([segmentOf('s1')]);
  await segments.release(['s1', 's2'], 'me');
  await entries.put([entryOf('a')]);
  await entries.outdate(['s1']);
  await segments.addUses(new Map([['s1', 1]]), 1);
  await usage.add([usageOf('2026-01-01')]);
}
