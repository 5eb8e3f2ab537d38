import { unstable_cache } from 'next/cache.js';

const RETRY_SECONDS = 2;

// A cached call hands its tags and its lifetime on to the page being rendered. These cache nothing else.

/** Ties the page being rendered to these tags. */
export async function dependOn(tags: readonly string[]): Promise<void> {
  await unstable_cache(async () => true, ['translate-once:tags', JSON.stringify(tags)], { tags: [...tags] })();
}

/** Keeps the page being rendered for two seconds only. Every other way leaves a fallback cached, or gives a 500. */
export async function retrySoon(): Promise<void> {
  await unstable_cache(async () => true, ['translate-once:retry'], { revalidate: RETRY_SECONDS })();
}
