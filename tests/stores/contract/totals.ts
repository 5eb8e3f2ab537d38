import { describe, expect, it } from 'vitest';
import type { TestDatabase } from '../../support/stores.ts';
import { counterOf, ODD_TEXTS, usageOf } from '../samples.ts';

export function totalsContract(createDatabase: () => TestDatabase) {
  describe.each([false, true])('volatile: %s', (volatile) => {
    const day = { ...counterOf('day', 10), volatile };
    const month = { ...counterOf('month'), volatile };

    it('takes from all counters or none, up to the cap exactly, and gives back down to zero', async () => {
      const { counters } = createDatabase().open();
      expect(await counters.take([month, day], 11)).toEqual({ ok: false, key: 'day', total: 0 });
      expect(await counters.take([month], 5)).toEqual({ ok: true, totals: [5] });
      expect(await counters.take([month, day], 10)).toEqual({ ok: true, totals: [15, 10] });
      expect(await counters.take([month, day], 1)).toEqual({ ok: false, key: 'day', total: 10 });
      await counters.giveBack(['day', 'month', 'unknown'], 12);
      expect(await counters.get(['unknown', 'month', 'day'])).toEqual([0, 3, 0]);
    });

    it('never passes a cap under 100 takes at once', async () => {
      const database = createDatabase();
      const stores = [database.open(), database.open()];
      const takes = Array.from({ length: 100 }, (_, index) => stores[index % 2].counters.take([month, day], 3));
      expect((await Promise.all(takes)).filter(({ ok }) => ok)).toHaveLength(3);
      expect(await stores[0].counters.get(['day', 'month'])).toEqual([9, 9]);
    });
  });

  it('lists the live counters, whatever their keys and however large', async () => {
    const { counters } = createDatabase().open();
    await counters.take(
      [...ODD_TEXTS.map((key) => counterOf(key)), { key: 'past', cap: 2 ** 41, expiresAt: 1 }],
      2 ** 40,
    );
    const live = ODD_TEXTS.map((key) => ({ key, total: 2 ** 40, expiresAt: counterOf(key).expiresAt }));
    expect(new Set(await counters.list())).toEqual(new Set(live));
  });

  it('adds up usage by day, locale and provider, and lists it oldest first', async () => {
    const { usage } = createDatabase().open();
    const row = usageOf('2026-02-01', { calls: 1, microUsd: 2 ** 31 - 1 });
    const reuse = usageOf('2026-02-01', { provider: '', segmentHits: 4 });
    await usage.add([usageOf('2026-02-02'), reuse, usageOf('2026-01-31')]);
    await Promise.all([usage.add([row, row]), usage.add([row]), usage.add([row])]);
    const sum = { ...row, calls: 4, microUsd: 4 * row.microUsd };
    expect(await usage.list('2026-02-01')).toStrictEqual([reuse, sum, usageOf('2026-02-02')]);
  });
}
