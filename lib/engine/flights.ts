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

export type Outcome = { segment: Segment; error?: undefined } | { segment?: undefined; error: TranslateOnceError };

export interface Landing {
  outcome: Outcome;
  /** Undefined when another call or process paid. */
  cost: Cost | undefined;
}

export interface FlightOptions extends Pick<Caller, 'store' | 'quota'> {
  /** Pays for another try even while the sentence is resting. */
  retryFailed?: boolean;
}

/** Gets a sentence translated and stored, once however many calls and processes want it. Never rejects. */
export type Fly = (sentence: Sentence, options: FlightOptions) => Promise<Landing>;

interface Flight extends Order {
  /** Answers those who wait. */
  land(outcome: Outcome, paidHere: boolean): void;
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

  /** Returns what others stored first, such as an editor who corrected the sentence during the call. */
  async function write(segments: readonly Segment[]): Promise<Map<string, Segment>> {
    try {
      const written = await insist(() => memory.write(segments));
      const overtaken = segments.map(({ id }) => id).filter((id) => !written.has(id));
      return overtaken.length > 0 ? await memory.read(overtaken) : new Map();
    } finally {
      claims.forget(segments.map(({ id }) => id));
    }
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
    const [winners] = (await waitBriefly(stored)) ?? [];
    for (const { flight, result, segment } of done) {
      const winner = servable({ ...flight.sentence, stored: winners?.get(flight.sentence.id) });
      flight.land(winner ? { segment: winner } : outcomeOf(result, segment), true);
    }
  }

  function landUnpaid(flight: Flight, outcome: Outcome): void {
    flight.end();
    flight.land(outcome, false);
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
    let waiting = flights;
    try {
      for (let round = 0; waiting.length > 0; round++) {
        const won = await claims.take(
          waiting.map(({ sentence: { id, stored } }) => ({ id, revision: stored?.revision ?? 0 })),
        );
        const mine = waiting.filter(({ sentence }) => won.has(sentence.id));
        if (mine.length > 0) background.run(dispatch(mine, deliver));
        waiting = waiting.filter(({ sentence }) => !won.has(sentence.id));
        if (waiting.length === 0) return;
        await sleep(Math.min(20 * 1.5 ** round, 250));
        waiting = await checkOnOthers(waiting);
      }
    } catch (error) {
      for (const flight of waiting) landUnpaid(flight, { error: asFailure(error) });
    }
  }

  async function sendUnkept(flights: Flight[]): Promise<void> {
    await dispatch(flights, async (results) => {
      for (const [flight, result] of results) flight.land(outcomeOf(result, segmentOf(flight, result)), true);
    });
  }

  const queueKept = mergeTick((flights: Flight[]) => background.track(claimAndSend(flights)));
  const queueUnkept = mergeTick((flights: Flight[]) => background.track(sendUnkept(flights)));

  function start(sentence: Sentence, { store, quota }: FlightOptions): Promise<Landing> {
    return new Promise((resolve) => {
      const cost = noCost();
      const flight: Flight = {
        sentence,
        quota,
        cost,
        land: (outcome, paidHere) => resolve({ outcome, cost: paidHere ? cost : undefined }),
        end: () => store && inFlight.delete(sentence.id),
      };
      (store ? queueKept : queueUnkept)(flight).catch((error) => landUnpaid(flight, { error: asFailure(error) }));
    });
  }

  async function join(shared: Promise<Landing>, sentence: Sentence, options: FlightOptions): Promise<Landing> {
    const { outcome } = await shared;
    // Another caller's quota, or another glossary's terms, say nothing about this call.
    const foreign = outcome.segment
      ? !servable({ ...sentence, stored: outcome.segment })
      : outcome.error.code === 'quota-spent';
    if (!foreign || inFlight.get(sentence.id) === shared) return { outcome, cost: undefined };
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
