import type { ChangeStore, Store } from '../../engine/contracts/store.ts';
import type { Generations } from './generation.ts';
import { createLink, type Link } from './link.ts';

const TICK_MS = 250;
const TURN_MS = 700;
/** Longer than a turn and a tick, which is the longest that a working channel is silent. */
const SILENCE_MS = 1200;

type Watch = ReturnType<NonNullable<ChangeStore['watch']>>;

/**
 * A publisher announces its cursor on a channel. One without Redis cannot, so watchers also take turns to read the
 * store's cursor and announce that: one poll for all of them, and proof that the channel works.
 */
export function shareChanges(
  { changes }: Store,
  link: Link,
  generations: Generations,
  url: string,
): Required<ChangeStore> & { stopWatches(): void } {
  const watches = new Set<Watch>();

  async function announce(cursor: number): Promise<void> {
    if (!(await link.isUp())) return;
    const prefix = await generations.prefix();
    await link.ask((redis) => redis.publish(`${prefix}changes`, `${cursor}`));
  }

  function watch(wake: () => void): Watch {
    let heard: { cursor: string; at: number } | undefined;
    let channel: string | undefined;
    let isTicking = false;
    const isLive = (): boolean => heard !== undefined && performance.now() - heard.at < SILENCE_MS;

    function hear(_: string, cursor: string): void {
      const isNews = cursor !== heard?.cursor;
      heard = { cursor, at: performance.now() };
      if (!isNews) return;
      generations.saw(Number(cursor));
      wake();
    }

    const subscriber = createLink(url, undefined, (redis) => {
      channel = undefined;
      redis.off('message', hear).on('message', hear);
    });

    async function takeTurn(): Promise<void> {
      if (!(await link.isUp())) return;
      const prefix = await generations.prefix();
      const wanted = `${prefix}changes`;
      // Asking again in a silence also finds a connection that died without a word.
      if ((channel !== wanted || !heard) && (await subscriber.ask((redis) => redis.subscribe(wanted))))
        channel = wanted;
      if (await link.ask((redis) => redis.set(`${prefix}turn`, '', 'PX', TURN_MS, 'NX'))) {
        await announce((await changes.read()).cursor);
      }
    }

    async function tick(): Promise<void> {
      if (heard && !isLive()) {
        heard = undefined;
        wake();
      }
      if (isTicking) return;
      isTicking = true;
      // With the store away the channel falls silent, and the reader's own polls report it.
      await takeTurn().catch(() => {});
      isTicking = false;
    }

    const timer = setInterval(tick, TICK_MS).unref();
    const started: Watch = {
      isLive,
      stop() {
        clearInterval(timer);
        subscriber.close();
        heard = undefined;
        watches.delete(started);
      },
    };
    watches.add(started);
    return started;
  }

  return {
    async publish(tags) {
      const cursor = await changes.publish(tags);
      generations.saw(cursor);
      await announce(cursor);
      return cursor;
    },
    async read(after) {
      const read = await changes.read(after);
      generations.saw(read.cursor);
      return read;
    },
    watch,
    stopWatches() {
      for (const { stop } of watches) stop();
    },
  };
}
