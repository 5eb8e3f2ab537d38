import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import CacheHandler from '../../lib/next/cache-handler.ts';
import { createPageStore } from '../../lib/next/page-store.ts';
import { getEngine } from '../../lib/runtime.ts';

const directory = mkdtempSync(join(tmpdir(), 'translate-once-'));

beforeAll(() => {
  for (const [name, value] of Object.entries({
    DATA_DIR: directory,
    MONGODB_URI: '',
    REDIS_URL: '',
    TRANSLATION_PROVIDERS: 'none',
  }))
    vi.stubEnv(name, value);
});
afterAll(async () => {
  await getEngine().close();
  rmSync(directory, { recursive: true });
});

const page = (html, tags) => ({ kind: 'APP_PAGE', html, headers: { 'x-next-cache-tags': tags } });
const read = async (key, context) => (await new CacheHandler().get(key, context))?.value.html;
const revalidate = (tag) => new CacheHandler().revalidateTag(tag);

test.each([
  ['post:kiln', 'post:kiln'],
  ['post:50%-réduction', 'post:50%-r%C3%A9duction'],
  ['post:a,b', 'post:a,b'],
])('a page is kept until its tag %s is invalidated', async (tag, inHeader) => {
  await new CacheHandler().set(tag, page('kept', `_N_T_/layout,${inHeader}`));
  await revalidate('post:other');
  expect(await read(tag)).toBe('kept');
  await revalidate(tag);
  expect(await read(tag)).toBeUndefined();
});

test('data is also dropped by the tags of the page that asks for it', async () => {
  await new CacheHandler().set('data', { kind: 'FETCH', html: 'kept' }, { tags: ['post:data'] });
  await revalidate('_N_T_/es');
  expect([await read('data'), await read('data', { softTags: ['_N_T_/es'] })]).toEqual(['kept', undefined]);
});

test('a render that began before an invalidation is not served, and does not replace a later one', async () => {
  const slow = new CacheHandler();
  await revalidate('post:slow');
  await slow.set('slow', page('old', 'post:slow'));
  expect(await read('slow')).toBeUndefined();
  await new CacheHandler().set('slow', page('new', 'post:slow'));
  await slow.set('slow', page('old', 'post:slow'));
  expect(await read('slow')).toBe('new');
});

test('a page that shows a fallback expires soon, but not while the store is away', async () => {
  const cacheControl = { revalidate: 2, expire: 31_536_000 };
  await new CacheHandler().set('fallback', page('English', 'translate-once:retry'), { cacheControl });
  expect(cacheControl.expire).toBe(5);
  const later = Date.now() + 60_000;
  const clock = vi.spyOn(Date, 'now').mockReturnValue(later);
  expect((await new CacheHandler().get('fallback')).lastModified).toBeLessThan(later);
  vi.spyOn(getEngine().changes, 'isStoreAway').mockReturnValueOnce(true);
  expect((await new CacheHandler().get('fallback')).lastModified).toBe(later);
  clock.mockRestore();
});

test('the least recently used page goes when the size is reached, and all go when the feed has lost its place', () => {
  const pages = createPageStore(100);
  for (const key of ['a', 'b', 'c']) pages.set(key, { item: key, tags: [], size: 40, asOf: pages.now() });
  expect(['a', 'b', 'c'].map((key) => pages.get(key, []))).toEqual([undefined, 'b', 'c']);
  pages.invalidate('all');
  expect(pages.get('b', [])).toBeUndefined();
});
