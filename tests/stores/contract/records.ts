import { expect, it } from 'vitest';
import type { TestDatabase } from '../../support/stores.ts';
import { idsOf, numbered, ODD_TEXTS, recordOf } from '../samples.ts';

export function recordContract(createDatabase: () => TestDatabase) {
  it('writes and deletes by revision, each kind apart', async () => {
    const { records } = createDatabase().open();
    expect(await records.put('post', recordOf('a', 'one'))).toBe(true);
    expect(await records.put('key', recordOf('a', 'other', 5))).toBe(true);
    expect(await records.put('post', recordOf('a', 'again'))).toBe(false);
    expect(await records.put('post', recordOf('a', 'three', 3))).toBe(false);
    expect(await records.put('post', recordOf('a', 'two', 2))).toBe(true);
    expect(await records.get('post', ['a', 'missing'])).toStrictEqual([recordOf('a', 'two', 2)]);
    expect((await records.kinds()).sort()).toEqual(['key', 'post']);
    expect(await records.delete('post', 'a', 1)).toBe(false);
    expect(await records.delete('post', 'a', 2)).toBe(true);
    expect(await records.delete('key', 'a')).toBe(true);
    expect(await records.delete('key', 'a')).toBe(false);
    expect(await records.kinds()).toEqual([]);
  });

  it('lets one of many racing writers win', async () => {
    const database = createDatabase();
    const stores = [database.open(), database.open()];
    for (const revision of [1, 2]) {
      const puts = numbered(10).map((name, index) =>
        stores[index % 2].records.put('post', recordOf('a', name, revision)),
      );
      expect((await Promise.all(puts)).filter(Boolean)).toHaveLength(1);
    }
  });

  it('lists by code point, under a literal prefix', async () => {
    const { records } = createDatabase().open();
    const sortKeys = ['', 'B', 'a', 'a\0', 'a\x01', 'a%', 'a%', 'ab', 'a\ud7ff', 'a\uffff', 'a🔥', 'a\u{10ffff}z', 'b'];
    const ids = numbered(sortKeys.length);
    for (const [index, id] of [...ids.entries()].reverse())
      await records.put('post', recordOf(id, 0, 1, sortKeys[index]));
    for (const prefix of [undefined, ...sortKeys, 'a_', 'A', 'a\u{10ffff}', '\u{10ffff}']) {
      const expected = ids.filter((_, index) => sortKeys[index].startsWith(prefix ?? ''));
      expect(idsOf(await records.list('post', { prefix, limit: 99 }))).toEqual(expected);
      expect(await records.count('post', prefix)).toBe(expected.length);
    }
    const page = await records.list('post', { descending: true, offset: 6, limit: 2 });
    expect(idsOf(page)).toEqual([ids[6], ids[5]]);
    expect(await records.list('post', { limit: 0 })).toEqual([]);
  });

  it('gives back what JSON would, whatever the keys', async () => {
    const { records } = createDatabase().open();
    const odd = Object.fromEntries([...ODD_TEXTS, ''].map((text) => [text, { [text]: [text] }]));
    const values = [
      odd,
      null,
      '',
      false,
      [],
      {},
      { $ref: 'a', $id: 1 },
      { at: new Date(0), gone: undefined, big: 2 ** 53 },
    ];
    for (const [index, data] of values.entries()) {
      const id = ODD_TEXTS[index];
      await records.put(id, recordOf(id, data));
      expect(JSON.stringify((await records.get(id, [id]))[0].data)).toBe(JSON.stringify(data));
    }
  });
}
