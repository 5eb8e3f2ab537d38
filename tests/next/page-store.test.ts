import { expect, test } from 'vitest';
import { createPageStore } from '../../lib/next/page-store.ts';

function render(pages, key, tags, meanwhile = () => {}) {
  expect(pages.get(key, [])).toBeUndefined();
  meanwhile();
  pages.set(key, { item: key, tags, size: 40 });
}

test("a page is kept until one of its tags, or one of the caller's, is invalidated", () => {
  const pages = createPageStore(1000);
  for (const key of ['a', 'b', 'c']) render(pages, key, [`post:${key}`]);
  pages.invalidate(['post:a', '/path']);
  expect([pages.get('a', []), pages.get('b', []), pages.get('c', ['/path'])]).toEqual([undefined, 'b', undefined]);
  render(pages, 'a', ['post:a']);
  expect(pages.get('a', [])).toBe('a');
  pages.invalidate('all');
  expect(pages.get('b', [])).toBeUndefined();
});

test('a page whose tag was invalidated while it was being rendered is not served', () => {
  const pages = createPageStore(1000);
  render(pages, 'a', ['post:a'], () => pages.invalidate(['post:a']));
  expect(pages.get('a', [])).toBeUndefined();
});

test('nor is one that was being rendered again for its age', () => {
  const pages = createPageStore(1000);
  render(pages, 'a', ['post:a']);
  pages.get('a', []);
  pages.invalidate(['post:a']);
  pages.set('a', { item: 'stale', tags: ['post:a'], size: 40 });
  expect(pages.get('a', [])).toBeUndefined();
});

test('the least recently used page goes when the size is reached', () => {
  const pages = createPageStore(100);
  for (const key of ['a', 'b', 'c']) render(pages, key, []);
  expect(['a', 'b', 'c'].map((key) => pages.get(key, []))).toEqual([undefined, 'b', 'c']);
});
