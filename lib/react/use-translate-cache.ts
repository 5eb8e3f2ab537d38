import { useCallback, useSyncExternalStore } from 'react';
import { NO_STATS, type TranslateStats } from './client.ts';
import { useSetup } from './provider.tsx';
import { keyIfNeeded, type TextOptions } from './use-translate.ts';

export interface TranslateCache {
  /** Fetches texts before they are shown, by default in the provider's locale. Never rejects. */
  preload(texts: readonly string[], options?: TextOptions & { locale?: string }): Promise<void>;
  stats: TranslateStats;
}

export function useTranslateCache(): TranslateCache {
  const { client, from, locale } = useSetup();
  const preload = useCallback<TranslateCache['preload']>(
    async (texts, options = {}) => {
      const keys = texts.flatMap((text) => keyIfNeeded(from, options.locale ?? locale, text, options) ?? []);
      await Promise.all(keys.map(client.load));
    },
    [client, from, locale],
  );
  return { preload, stats: useSyncExternalStore(client.watchStats, client.stats, () => NO_STATS) };
}
