import { type Store, USAGE_COUNTS, type UsageRow } from '../../engine/contracts/store.ts';
import { failVerification, type Outcome } from './outcome.ts';

// Each total is raised to the source's and never lowered, so a second run adds nothing twice.

function resultOf(shortfalls: number[]): Outcome['result'] {
  if (shortfalls.some((shortfall) => shortfall > 0)) return 'copied';
  return shortfalls.some((shortfall) => shortfall < 0) ? 'kept' : 'unchanged';
}

export async function* copyCounters(from: Store, to: Store): AsyncIterable<Outcome[]> {
  for (const { key, expiresAt, total } of await from.counters.list()) {
    const name = `counter ${key}`;
    const findShortfall = async (): Promise<number> => total - ((await to.counters.get([key]))[0] ?? 0);
    const shortfall = await findShortfall();
    if (shortfall > 0) {
      await to.counters.take([{ key, expiresAt, cap: Number.POSITIVE_INFINITY }], shortfall);
      if ((await findShortfall()) > 0) failVerification(name);
    }
    yield [{ name, result: resultOf([shortfall]) }];
  }
}

function nameOf({ day, locale, provider }: UsageRow): string {
  return `usage ${JSON.stringify([day, locale, provider])}`;
}

async function findShortfalls(rows: UsageRow[], to: Store): Promise<UsageRow[]> {
  const theirs = new Map((await to.usage.list('')).map((row) => [nameOf(row), row]));
  return rows.map((row) => withCounts(row, (count) => row[count] - (theirs.get(nameOf(row))?.[count] ?? 0)));
}

function withCounts(row: UsageRow, countOf: (count: (typeof USAGE_COUNTS)[number]) => number): UsageRow {
  return { ...row, ...Object.fromEntries(USAGE_COUNTS.map((count) => [count, countOf(count)])) };
}

/** In one go: a year has a few thousand rows. */
export async function* copyUsage(from: Store, to: Store): AsyncIterable<Outcome[]> {
  const resultOfRow = (row: UsageRow): Outcome['result'] => resultOf(USAGE_COUNTS.map((count) => row[count]));
  const rows = await from.usage.list('');
  const shortfalls = await findShortfalls(rows, to);
  await to.usage.add(shortfalls.map((row) => withCounts(row, (count) => Math.max(0, row[count]))));
  // Sums of fractions may be off in the last place.
  const lost = (await findShortfalls(rows, to)).find((row) => USAGE_COUNTS.some((count) => row[count] > 0.001));
  if (lost) failVerification(nameOf(lost));
  yield shortfalls.map((row) => ({ name: nameOf(row), result: resultOfRow(row) }));
}
