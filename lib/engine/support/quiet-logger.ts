import { LRUCache } from 'lru-cache';
import type { Logger } from '../contracts/logger.ts';

const QUIET_MS = 10_000;

/** An outage fails every request alike, so a line is not repeated for a while; the next one counts those left out. */
export function withoutRepeats(logger: Logger): Logger {
  const seen = new LRUCache<string, { at: number; repeats: number }>({ max: 200 });
  return (event) => {
    const key = `${event.event} ${event.message}`;
    const last = seen.get(key);
    if (last && Date.now() - last.at < QUIET_MS) {
      last.repeats++;
      return;
    }
    seen.set(key, { at: Date.now(), repeats: 0 });
    try {
      logger(last?.repeats ? { ...event, repeats: last.repeats } : event);
    } catch {
      // A broken logger must not lose a translation, and there is nowhere else to report it.
    }
  };
}
