import { LRUCache } from 'lru-cache';
import type { Changes } from '../engine/contracts/store.ts';

/** Beyond this many invalidated tags, everything is dropped and the list starts again. */
const MOST_TAGS = 50_000;
const MOST_RENDERS = 10_000;

export interface Kept<Item> {
  item: Item;
  tags: readonly string[];
  size: number;
}

/**
 * Next's pages and data, in memory and bounded in size. It orders invalidations by when this process heard of them,
 * so no two clocks are ever compared, and a restart or a rebuild starts with nothing that could be stale.
 */
export interface PageStore<Item> {
  /** `moreTags` are those that the caller knows and the item does not. A miss is taken as the start of a render. */
  get(key: string, moreTags: readonly string[]): Item | undefined;
  set(key: string, kept: Kept<Item>): void;
  invalidate(tags: Changes['tags']): void;
}

export function createPageStore<Item>(maxBytes: number): PageStore<Item> {
  const items = new LRUCache<string, Kept<Item> & { asOf: number }>({
    maxSize: maxBytes,
    sizeCalculation: ({ size }) => size,
  });
  const rendersBegan = new LRUCache<string, number>({ max: MOST_RENDERS });
  const invalidated = new Map<string, number>();
  let clock = 0;
  let allInvalidated = 0;

  return {
    get(key, moreTags) {
      const kept = items.get(key);
      const isNewer = (tag: string): boolean => (invalidated.get(tag) ?? 0) > (kept?.asOf ?? 0);
      if (kept && allInvalidated <= kept.asOf && !kept.tags.some(isNewer) && !moreTags.some(isNewer)) return kept.item;
      items.delete(key);
      if (!rendersBegan.has(key)) rendersBegan.set(key, clock);
      return undefined;
    },
    set(key, kept) {
      // As of when its render began: what was invalidated meanwhile may be in it. One that Next renders
      // again for its age began with a hit, and keeps the earlier time.
      items.set(key, { ...kept, asOf: rendersBegan.get(key) ?? items.peek(key)?.asOf ?? allInvalidated });
      rendersBegan.delete(key);
    },
    invalidate(tags) {
      clock++;
      if (tags !== 'all' && invalidated.size < MOST_TAGS) {
        for (const tag of tags) invalidated.set(tag, clock);
        return;
      }
      allInvalidated = clock;
      invalidated.clear();
    },
  };
}
