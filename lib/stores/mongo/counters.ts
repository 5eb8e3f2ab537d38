import type { CappedCounter, CounterStore } from '../../engine/contracts/store.ts';
import type { Database } from './database.ts';
import { writeEach } from './write-each.ts';

export function createCounterStore({ use }: Database): CounterStore {
  /** Adds the amount if there is room for it, and either way gives the total from before. */
  function addIfRoom({ key, cap, expiresAt }: CappedCounter, amount: number): Promise<number> {
    const total = { $ifNull: ['$total', 0] };
    const raised = { $add: [total, amount] };
    const $set = {
      total: { $cond: [{ $lte: [raised, cap] }, raised, total] },
      expiresAt: { $max: ['$expiresAt', new Date(expiresAt)] },
    };
    return use(
      async ({ counters }) => (await counters.findOneAndUpdate({ _id: key }, [{ $set }], { upsert: true }))?.total ?? 0,
    );
  }

  function giveBack(keys: readonly string[], amount: number): Promise<void> {
    const update = [{ $set: { total: { $max: [0, { $subtract: ['$total', amount] }] } } }];
    return use(async ({ counters }) => {
      await writeEach(counters, keys, (key) => ({ updateOne: { filter: { _id: key }, update } }));
    });
  }

  return {
    // A lone server has no transactions, so this takes from each in turn and undoes. A crash between can only count too much.
    async take(wanted, amount) {
      const totals: number[] = [];
      const undo = (): Promise<void> =>
        giveBack(
          wanted.slice(0, totals.length).map(({ key }) => key),
          amount,
        );
      for (const counter of wanted) {
        const total = await addIfRoom(counter, amount).catch(async (error: unknown) => {
          await undo();
          throw error;
        });
        if (total + amount > counter.cap) {
          await undo();
          return { ok: false, key: counter.key, total };
        }
        totals.push(total + amount);
      }
      return { ok: true, totals };
    },
    giveBack,
    get: (keys) =>
      use(async ({ counters }) => {
        const found = await counters.find({ _id: { $in: keys } }).toArray();
        const totals = new Map(found.map(({ _id, total }) => [_id, total]));
        return keys.map((key) => totals.get(key) ?? 0);
      }),
    list: () =>
      use(async ({ counters }) => {
        const live = await counters.find({ expiresAt: { $gt: new Date() } }, { sort: '_id' }).toArray();
        return live.map(({ _id, total, expiresAt }) => ({ key: _id, total, expiresAt: expiresAt.getTime() }));
      }),
  };
}
