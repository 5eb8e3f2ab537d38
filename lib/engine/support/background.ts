import { ExponentialBackoff, handleWhen, retry } from 'cockatiel';
import type { Logger } from '../contracts/logger.ts';
import { messageOf, TranslateOnceError } from '../errors.ts';

/** A call leads to a build, that to a refresh, that to a flight, and that to a write. */
const LONGEST_CHAIN = 5;

export interface Background {
  /** Work that nobody awaits: a failure is logged. */
  run(work: Promise<unknown>): void;
  /** Work whose caller handles the failure. Returns it. */
  track<T>(work: Promise<T>): Promise<T>;
  /** Resolves when no work is left, that begun meanwhile included. */
  idle(): Promise<void>;
  /** Resolves when the work begun so far is done, with what it led to. Unlike `idle`, it ends on a busy server too. */
  settle(): Promise<void>;
}

export function createBackground(log: Logger): Background {
  const running = new Set<Promise<unknown>>();

  function track<T>(work: Promise<T>): Promise<T> {
    const forget = (): boolean => running.delete(settled);
    const settled: Promise<unknown> = work.then(forget, forget);
    running.add(settled);
    return work;
  }

  return {
    track,
    run(work) {
      track(work).catch((error) => log({ level: 'error', event: 'background.failed', message: messageOf(error) }));
    },
    async idle() {
      while (running.size > 0) await Promise.all(running);
    },
    async settle() {
      for (let link = 0; link < LONGEST_CHAIN; link++) await Promise.all(running);
    },
  };
}

const outlastOutage = retry(
  handleWhen((error) => error instanceof TranslateOnceError && error.code === 'store-unavailable'),
  { maxAttempts: 20, backoff: new ExponentialBackoff({ initialDelay: 200, maxDelay: 3000 }) },
);

/** For a write that was paid for, or that pages depend on: keeps trying through a restart or an election. */
export function insist<T>(write: () => Promise<T>): Promise<T> {
  return outlastOutage.execute(write);
}
