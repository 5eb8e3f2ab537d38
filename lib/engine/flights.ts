import { setTimeout as sleep } from 'node:timers/promises';
import { createClaims } from './claims.ts';
import type { Context } from './context.ts';
import type { Segment } from './contracts/store.ts';
import type { Cost } from './contracts/translator.ts';
import { waitBriefly } from './deadline.ts';
import { asFailure, TranslateOnceError } from './errors.ts';
import type { Caller } from './job.ts';
import type { Memory } from './memory.ts';
import type { Dispatch, Order, Result } from './sending/dispatcher.ts';
import { noCost } from './sending/pricing.ts';
import { isResting, nextRevision, type Sentence, servable } from './sentences.ts';
import { insist } from './support/background.ts';
import { mergeTick } from './support/batching.ts';

/** How long a sentence rests after each billed failure in a row. */
const REST_SECONDS = [2, 5, 15, 60, 300, 1800, 21_600];

/** Eight full calls to Google. */
const SLICE = 1024;

export type Outcome = { segment: Segment; error?: undefined } | { segment?: undefined; error: TranslateOnceError };

export interface Landing {
  outcome: Outcome;
  /** Undefined when another call or process paid. */
  cost: Cost | undefined;
  /** A new segment's write, which goes on beside that of its entry. */
  stored?: Promise<unknown>;
}

/** Resolves when the landings' new segments are in the store, or could not be put there. */
export async function whenStored(landings: Iterable<Landing>): Promise<void> {
  await Promise.allSettled(new Set(Array.from(landings, ({ stored }) => stored)));
}

export interface FlightOptions extends Pick<Caller, 'store' | 'quota'> {
  /** Pays for another try even while the sentence is resting. */
  retryFailed?: boolean;
}

/** Gets a sentence translated and stored, once however many calls and processes want it. Never rejects. */
export type Fly = (sentence: Sentence, options: FlightOptions) => Promise<Landing>;

interface Flight extends Order {
  /** Answers those who wait. */
  land(landing: Landing): void;
  /** Lets the next caller start a flight of its own. */
  end(): void;
}

function resting({ stored }: Sentence): Outcome {
  const message = `A sentence has failed ${stored?.backoff?.failures} time(s), and rests before it is paid for again.`;
  return { error: new TranslateOnceError('bad-reply', message) };
}

/** What to store of a result: the translation, a rest after a billed failure, or nothing. */
function segmentOf({ sentence, cost }: Order, result: Result): Segment | undefined {
  const { identity, stored, shielded } = sentence;
  const pendingReview = stored?.review?.reason === 'source-changed' ? stored.review : undefined;
  if ('translation' in result) {
    return nextRevision(identity, stored, {
      translation: shielded.restore(result.translation),
      origin: 'machine',
      author: result.provider,
      terms: shielded.terms,
      review: pendingReview ?? (result.byRuns ? { reason: 'marks' } : undefined),
    });
  }
  if (cost.billedCharacters === 0) return undefined;
  const failures = (stored?.backoff?.failures ?? 0) + 1;
  const backoff = { failures, retryAt: Date.now() + 1000 * (REST_SECONDS[failures - 1] ?? Math.max(...REST_SECONDS)) };
  if (stored?.translation) return nextRevision(identity, stored, { ...stored, backoff });
  const review = result.error.code === 'bad-reply' || failures > 2 ? ({ reason: 'failed' } as const) : undefined;
  return nextRevision(identity, stored, { translation: '', origin: 'machine', author: '', review, backoff });
}

function outcomeOf(result: Result, segment: Segment | undefined): Outcome {
  return 'error' in result ? result : { segment: segment as Segment };
}

export function createFlights(context: Context, memory: Memory, dispatch: Dispatch): Fly {
  const { background } = context;
  const claims = createClaims(context);
  const inFlight = new Map<string, Promise<Landing>>();

  async function write(segments: readonly Segment[]): Promise<void> {
    const ids = segments.map(({ id }) => id);
    const written = await insist(() => memory.write(segments)).finally(() => claims.forget(ids));
    // Someone, such as an editor, stored these during the call. Theirs stand, and ours are taken back off the pages.
    await memory.announce(
      segments.filter(({ id, translation }) => translation && !written.has(id)).map(({ id }) => id),
    );
  }

  async function deliver(results: (readonly [Flight, Result])[]): Promise<void> {
    if (results.length === 0) return;
    const done = results.map(([flight, result]) => ({ flight, result, segment: segmentOf(flight, result) }));
    const writing = write(done.flatMap(({ segment }) => segment ?? []));
    const releasing = claims.release(done.filter(({ segment }) => !segment).map(({ flight }) => flight.sentence.id));
    // Until it is stored, the flight itself answers for the sentence.
    const stored = Promise.all([writing, releasing]).finally(() => {
      for (const { flight } of done) flight.end();
    });
    background.run(stored);
    // A failure waits, so that whoever tries again starts a new flight and does not join this one.
    if (done.some(({ result }) => 'error' in result)) await waitBriefly(stored);
    for (const { flight, result, segment } of done)
      flight.land({ outcome: outcomeOf(result, segment), cost: flight.cost, stored });
  }

  function landUnpaid(flight: Flight, outcome: Outcome): void {
    flight.end();
    flight.land({ outcome, cost: undefined });
  }

  /** Lands the flights that another process has settled, and returns the rest. */
  async function checkOnOthers(flights: readonly Flight[]): Promise<Flight[]> {
    const found = await memory.read(flights.map(({ sentence }) => sentence.id));
    return flights.filter((flight) => {
      const stored = found.get(flight.sentence.id);
      if (stored?.revision === flight.sentence.stored?.revision) return true;
      flight.sentence = { ...flight.sentence, stored };
      const segment = servable(flight.sentence);
      if (!segment && !isResting(flight.sentence)) return true;
      landUnpaid(flight, segment ? { segment } : resting(flight.sentence));
      return false;
    });
  }

  async function claimAndSend(flights: Flight[]): Promise<void> {
    const calls: Promise<void>[] = [];
    let waiting = flights;
    try {
      for (let round = 0; waiting.length > 0; round++) {
        const won = await claims.take(
          waiting.map(({ sentence: { id, stored } }) => ({ id, revision: stored?.revision ?? 0 })),
        );
        calls.push(
          dispatch(
            waiting.filter(({ sentence }) => won.has(sentence.id)),
            deliver,
          ),
        );
        waiting = waiting.filter(({ sentence }) => !won.has(sentence.id));
        if (waiting.length === 0) break;
        await sleep(Math.min(20 * 1.5 ** round, 250));
        waiting = await checkOnOthers(waiting);
      }
    } catch (error) {
      for (const flight of waiting) landUnpaid(flight, { error: asFailure(error) });
    }
    await Promise.all(calls);
  }

  /** A long text goes a slice at a time, so that its claims stay few and other pages' calls get in between. */
  async function sendKept(flights: Flight[]): Promise<void> {
    for (let start = 0; start < flights.length; start += SLICE) await claimAndSend(flights.slice(start, start + SLICE));
  }

  async function sendUnkept(flights: Flight[]): Promise<void> {
    await dispatch(flights, async (results) => {
      for (const [flight, result] of results)
        flight.land({ outcome: outcomeOf(result, segmentOf(flight, result)), cost: flight.cost });
    });
  }

  const queueKept = mergeTick((flights: Flight[]) => background.track(sendKept(flights)));
  const queueUnkept = mergeTick((flights: Flight[]) => background.track(sendUnkept(flights)));

  function start(sentence: Sentence, { store, quota }: FlightOptions): Promise<Landing> {
    return new Promise((resolve) => {
      const flight: Flight = {
        sentence,
        quota,
        cost: noCost(),
        land: resolve,
        end: () => store && inFlight.delete(sentence.id),
      };
      (store ? queueKept : queueUnkept)(flight).catch((error) => landUnpaid(flight, { error: asFailure(error) }));
    });
  }

  async function join(shared: Promise<Landing>, sentence: Sentence, options: FlightOptions): Promise<Landing> {
    const { outcome, stored } = await shared;
    // Another caller's quota, or another glossary's terms, say nothing about this call.
    const foreign = outcome.segment
      ? !servable({ ...sentence, stored: outcome.segment })
      : outcome.error.code === 'quota-spent';
    if (foreign && stored) await waitBriefly(stored);
    if (!foreign || inFlight.get(sentence.id) === shared) return { outcome, cost: undefined, stored };
    return fly({ ...sentence, stored: outcome.segment ?? sentence.stored }, options);
  }

  function fly(sentence: Sentence, options: FlightOptions): Promise<Landing> {
    if (!options.store) return start(sentence, options);
    const shared = inFlight.get(sentence.id);
    if (shared) return join(shared, sentence, options);
    if (isResting(sentence) && !options.retryFailed)
      return Promise.resolve({ outcome: resting(sentence), cost: undefined });
    const flight = start(sentence, options);
    inFlight.set(sentence.id, flight);
    return flight;
  }

  return fly;
}
