import type { Context } from '../context.ts';
import type { ProviderRequest } from '../contracts/provider.ts';
import type { Cost, Quota } from '../contracts/translator.ts';
import { asFailure, TranslateOnceError } from '../errors.ts';
import { findMarkProblem, hasLetters, type Marked, normalizeMarked, plainText } from '../marks.ts';
import type { NearMatches } from '../near-matches.ts';
import type { Sentence } from '../sentences.ts';
import { groupBy } from '../support/batching.ts';
import { isRefusal } from './budget.ts';
import type { Line } from './line.ts';
import { addCost, costOf, measure, pack } from './pricing.ts';
import { noProvider, type Router } from './router.ts';
import { joinRuns, splitRuns } from './runs.ts';

const EXAMPLES_PER_CALL = 8;

export interface Order {
  sentence: Sentence;
  quota: Quota | undefined;
  /** Added to with each call that bills for it. */
  cost: Cost;
}

export type Result = { translation: Marked; provider: string; byRuns: boolean } | { error: TranslateOnceError };

/** Is handed each call's results as they come, so that nothing paid for waits on a slower call. */
export type Deliver<O> = (results: (readonly [O, Result])[]) => Promise<void>;

export type Dispatch = <O extends Order>(orders: readonly O[], deliver: Deliver<O>) => Promise<void>;

/** One text on the wire: a sentence, or a run of one. */
interface Part<O extends Order = Order> {
  order: O;
  text: Marked;
  reply?: Marked;
  error?: TranslateOnceError;
}

/** Orders with the same key can share a call. */
function callKey({ sentence: { identity }, quota }: Order): string {
  return JSON.stringify([identity.namespace, identity.from, identity.to, identity.context, identity.tone, quota]);
}

function badReply({ provider }: Line, what: string): TranslateOnceError {
  return new TranslateOnceError('bad-reply', `${provider.name}: a translation came back ${what}.`);
}

function takeReply(line: Line, part: Part, reply: unknown): void {
  if (typeof reply !== 'string') part.error = badReply(line, 'as something other than text');
  else if (reply.length > 2000 + 10 * part.text.length)
    part.error = badReply(line, 'many times longer than its source');
  else part.reply = normalizeMarked(reply);
  if (part.reply === '') part.error = badReply(line, 'empty');
}

export function createDispatcher({ log }: Context, router: Router, nearMatches: NearMatches): Dispatch {
  async function requestFor({ provider }: Line, parts: readonly Part[], { sentence }: Order) {
    const { from, to, context, tone } = sentence.identity;
    const sentences = parts.map(({ order }) => order.sentence);
    const identities = sentences.map(({ identity }) => identity);
    return {
      from,
      to,
      context,
      tone,
      texts: parts.map(({ text }) => text),
      hints: sentences.map(({ paragraph, identity }) => ({ paragraph, plural: identity.plural || undefined })),
      examples: provider.takesExamples ? await nearMatches.examples(identities, EXAMPLES_PER_CALL) : [],
    } satisfies Omit<ProviderRequest, 'signal'>;
  }

  /** One call. Leaves a reply or an error on each part. */
  async function send(line: Line, parts: readonly Part[]): Promise<void> {
    const { provider } = line;
    const first = parts[0]?.order;
    if (!first) return;
    const billed = parts.map((part) => ({
      part,
      characters: measure(provider, part.text, first.sentence.identity).billed,
    }));
    try {
      const request = await requestFor(line, parts, first);
      const replies = await line.call({
        locale: request.to,
        characters: billed.reduce((sum, { characters }) => sum + characters, 0),
        quota: first.quota,
        count: parts.length,
        send: (signal) => provider.translate({ ...request, signal }),
        onBilled() {
          for (const { part, characters } of billed) addCost(part.order.cost, costOf(provider, characters));
        },
      });
      for (const [index, part] of parts.entries()) takeReply(line, part, replies[index]);
    } catch (error) {
      // A short text must not be refused for having shared a tick with a long one.
      let room = isRefusal(error) ? error.room : 0;
      const fitting: Part[] = [];
      for (const { part, characters } of billed) {
        if (characters > 0 && characters <= room && fitting.length < parts.length - 1) {
          room -= characters;
          fitting.push(part);
        } else part.error = asFailure(error);
      }
      await send(line, fitting);
    }
  }

  function packFor<P extends Part>({ provider }: Line, parts: readonly P[]): P[][] {
    return pack(parts, provider, ({ text, order }) => measure(provider, text, order.sentence.identity).size);
  }

  async function translateByRuns<O extends Order>(line: Line, garbled: readonly Part<O>[]) {
    const plans = garbled.map((whole) => {
      const runs = splitRuns(whole.text).map((text): Part => ({ order: whole.order, text }));
      return { whole, runs };
    });
    const allRuns = plans.flatMap(({ runs }) => runs);
    await Promise.all(packFor(line, allRuns).map((batch) => send(line, batch)));
    return plans.map(({ whole, runs }): [O, Result] => {
      const replies = runs.map(({ reply }) => reply ?? '');
      const failed = runs.find(({ error, reply }) => error || !plainText(reply ?? '').trim());
      if (failed) return [whole.order, { error: failed.error ?? badReply(line, 'empty') }];
      return [whole.order, { translation: joinRuns(whole.text, replies), provider: line.provider.name, byRuns: true }];
    });
  }

  async function translateAlong<O extends Order>([line, ...rest]: Line[], orders: readonly O[], deliver: Deliver<O>) {
    if (!line) return;
    const provider = line.provider.name;

    async function settle(results: (readonly [O, Result])[]): Promise<void> {
      const goesOn = ([, result]: readonly [O, Result]): boolean =>
        'error' in result && result.error.code !== 'store-unavailable' && rest.length > 0;
      const again = results.filter(goesOn).map(([order]) => order);
      await Promise.all([deliver(results.filter((result) => !goesOn(result))), translateAlong(rest, again, deliver)]);
    }

    const parts = orders.map((order): Part<O> => ({ order, text: order.sentence.shielded.text }));
    await Promise.all(
      packFor(line, parts).map(async (batch) => {
        await send(line, batch);
        const garbled = new Set(batch.filter(({ error, text, reply = '' }) => !error && findMarkProblem(text, reply)));
        const whole = batch
          .filter((part) => !garbled.has(part))
          .map(
            ({ order, error, reply = '' }) =>
              [order, error ? { error } : { translation: reply, provider, byRuns: false }] as const,
          );
        if (garbled.size > 0) {
          const message = `${provider}: marks came back wrong, so the words between them are translated apart.`;
          log({ level: 'warn', event: 'reply.marks', message, provider, segments: garbled.size });
        }
        await Promise.all([settle(whole), translateByRuns(line, [...garbled]).then(settle)]);
      }),
    );
  }

  return async (orders, deliver) => {
    const needsProvider = ({ sentence }: Order): boolean => hasLetters(sentence.shielded.text);
    const byGlossary = orders
      .filter((order) => !needsProvider(order))
      .map(
        (order) => [order, { translation: order.sentence.shielded.text, provider: 'glossary', byRuns: false }] as const,
      );
    const calls = [...groupBy(orders.filter(needsProvider), callKey).values()].map(async (group) => {
      const { from, to } = group[0].sentence.identity;
      const route = await router.route(from, to);
      if (route.length > 0) return translateAlong(route, group, deliver);
      const error = noProvider(from, to);
      return deliver(group.map((order) => [order, { error }]));
    });
    await Promise.all([deliver(byGlossary), ...calls]);
  };
}
