import { expect, it } from 'vitest';
import type { TestDatabase } from '../../support/stores.ts';
import { collect, counterOf, entryOf, recordOf, segmentOf, usageOf } from '../samples.ts';

export function inputContract(createDatabase: () => TestDatabase) {
  it('takes an empty list everywhere', async () => {
    const { entries, segments, counters, usage, records, changes } = createDatabase().open();
    await Promise.all([
      entries.put([]),
      entries.outdate([]),
      segments.release([], 'me'),
      segments.addUses(new Map(), 1),
      counters.giveBack([], 1),
      usage.add([]),
    ]);
    const lists = [
      entries.get([]),
      entries.referenced([]),
      collect(entries.scan({ keys: [] })),
      segments.get([]),
      segments.put([]),
      segments.claim([], 'me', 1),
      counters.get([]),
      records.get('post', []),
    ];
    expect(await Promise.all(lists)).toEqual(lists.map(() => []));
    expect(await Promise.all([entries.delete([]), segments.delete([]), changes.publish([])])).toEqual([0, 0, 0]);
    expect(await counters.take([], 1)).toEqual({ ok: true, totals: [] });
  });

  it('refuses anything else where a string or a number belongs, and changes nothing', async () => {
    const { entries, segments, counters, usage, records, changes } = createDatabase().open();
    await entries.put([entryOf('k')]);
    await segments.put([segmentOf('a')]);
    await records.put('post', recordOf('a', 1));
    const calls = [
      (bad) => entries.get([bad]),
      (bad) => entries.get(bad),
      (bad) => entries.put([entryOf('k', { translation: 'Otro' }), entryOf(bad)]),
      (bad) => entries.outdate([bad]),
      (bad) => entries.referenced([bad]),
      (bad) => entries.delete([{ entity: 'post', entityId: bad }]),
      (bad) => collect(entries.scan({ keys: [bad] })),
      (bad) => segments.get([bad]),
      (bad) => segments.put([segmentOf('a', { revision: bad })]),
      (bad) => segments.claim([{ id: 'a', revision: 1 }], bad, 1),
      (bad) => segments.release([bad], 'me'),
      (bad) => segments.count({ namespace: bad }),
      (bad) => segments.find({}, { order: 'uses', offset: 0, limit: bad }),
      (bad) => collect(segments.scan({ to: bad })),
      (bad) => segments.addUses(new Map([[bad, 1]]), 1),
      (bad) => segments.delete([{ id: bad, revision: 1 }]),
      (bad) => counters.take([counterOf(bad)], 1),
      (bad) => counters.take([{ ...counterOf(bad), volatile: true }], 1),
      (bad) => counters.take([counterOf('c')], bad),
      (bad) => counters.giveBack([bad], 1),
      (bad) => counters.get([bad]),
      (bad) => usage.add([usageOf(bad)]),
      (bad) => usage.list(bad),
      (bad) => records.get('post', [bad]),
      (bad) => records.put(bad, recordOf('a', 2, 2)),
      (bad) => records.delete('post', bad),
      (bad) => records.delete('post', 'a', bad),
      (bad) => records.list('post', { prefix: bad, limit: 1 }),
      (bad) => records.count(bad),
      (bad) => changes.publish([bad]),
      (bad) => changes.read(bad),
    ];
    for (const call of calls) {
      for (const bad of [{ $ne: null }, /./, true, null, Buffer.from('a'), Number.NaN]) {
        await expect(call(bad), `${call} with ${bad}`).rejects.toMatchObject({ code: 'invalid-input' });
      }
    }
    await expect(records.put('post', recordOf('b', undefined))).rejects.toMatchObject({ code: 'invalid-input' });
    expect(await collect(entries.scan())).toEqual([entryOf('k')]);
    expect(await collect(segments.scan({}))).toEqual([segmentOf('a')]);
    expect(await records.list('post', { limit: 9 })).toEqual([recordOf('a', 1)]);
  });

  it('keeps its data past a close, and refuses calls after one', async () => {
    const database = createDatabase();
    const store = database.open();
    await store.segments.put([segmentOf('a')]);
    await store.close();
    await expect(store.ping()).rejects.toMatchObject({ code: 'closed' });
    await expect(store.segments.get(['a'])).rejects.toMatchObject({ code: 'closed' });
    expect(await database.open().segments.get(['a'])).toEqual([segmentOf('a')]);
  });
}
