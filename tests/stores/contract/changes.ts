import { expect, it } from 'vitest';
import type { TestDatabase } from '../../support/stores.ts';
import { numbered, ODD_TEXTS } from '../samples.ts';

export function changeContract(createDatabase: () => TestDatabase) {
  it('gives the tags after a cursor, in order', async () => {
    const { changes } = createDatabase().open();
    expect(await changes.read(0)).toEqual({ cursor: 0, tags: [] });
    expect(await changes.read(1)).toEqual({ cursor: 0, tags: 'all' });
    expect(await changes.publish(['a', 'a'])).toBe(2);
    const cursor = await changes.publish(ODD_TEXTS);
    expect(await changes.read(1)).toEqual({ cursor: 2 + ODD_TEXTS.length, tags: ['a', ...ODD_TEXTS] });
    expect(await changes.read()).toEqual({ cursor, tags: [] });
    expect(await changes.read(cursor)).toEqual({ cursor, tags: [] });
    expect(await changes.read(cursor + 1)).toEqual({ cursor, tags: 'all' });
  });

  it('keeps the last 1,000 tags, and says `all` to a reader further behind', async () => {
    const { changes } = createDatabase().open();
    const tags = numbered(1200);
    await changes.publish(tags.slice(0, 1100));
    await changes.publish(tags.slice(1100));
    expect(await changes.read(200)).toEqual({ cursor: 1200, tags: tags.slice(200) });
    expect(await changes.read(199)).toEqual({ cursor: 1200, tags: 'all' });
  });

  it('puts racing publishers in one order', async () => {
    const database = createDatabase();
    const stores = [database.open(), database.open()];
    const names = numbered(20);
    const cursors = await Promise.all(names.map((name, index) => stores[index % 2].changes.publish([name])));
    const { tags } = await stores[0].changes.read(0);
    expect(cursors.map((cursor) => tags[cursor - 1])).toEqual(names);
  });
}
