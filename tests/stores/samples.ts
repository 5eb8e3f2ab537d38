import { type Entry, type Segment, USAGE_COUNTS, type UsageRow } from '../../lib/engine/contracts/store.ts';

/** Each means something to SQL, MongoDB, JSON, JavaScript or the store's own escapes. */
export const ODD_TEXTS = [
  'a\0b',
  'a\0c',
  '\x01',
  '\x01\x01\x02\0',
  '🔥 ψωμί',
  '$set',
  '$',
  'a.b',
  '__proto__',
  'constructor',
  'toBSON',
  '_bsontype',
  '100%',
  '%24',
  'a_b',
  `'"\\`,
  '.*',
  '007',
  '\ufeffmark',
];

export function segmentOf(id: string, overrides: Partial<Segment> = {}): Segment {
  return {
    id,
    namespace: '',
    from: 'en',
    to: 'es',
    source: 'The kiln is hot.',
    context: '',
    tone: '',
    plural: '',
    translation: 'El horno está caliente.',
    origin: 'machine',
    author: 'google',
    terms: '',
    revision: 1,
    updatedAt: 1000,
    uses: 0,
    usedAt: 1000,
    ...overrides,
  };
}

export function entryOf(key: string, overrides: Partial<Entry> = {}): Entry {
  return {
    key,
    hash: 'hash',
    translation: 'Hola',
    identity: 'identity',
    recipe: 'recipe',
    translatedAt: 1000,
    locale: 'es',
    entity: 'post',
    entityType: 'title',
    entityId: key,
    segmentIds: ['s1'],
    requestedAt: 1000.25,
    ...overrides,
  };
}

export function headOf({ key, hash, translation, identity, recipe, translatedAt }: Entry) {
  return { key, hash, translation, identity, recipe, translatedAt };
}

export function usageOf(day: string, overrides: Partial<UsageRow> = {}): UsageRow {
  const counts = Object.fromEntries(USAGE_COUNTS.map((name) => [name, 0]));
  return { day, locale: 'es', provider: 'google', ...counts, ...overrides } as UsageRow;
}

export function counterOf(key: string, cap = Number.POSITIVE_INFINITY) {
  return { key, cap, expiresAt: Date.UTC(2100, 0) };
}

export function recordOf<Data>(id: string, data: Data, revision = 1, sortKey = id) {
  return { id, revision, sortKey, data };
}

export function numbered(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `n${String(index).padStart(5, '0')}`);
}

export async function collect<Item>(pages: AsyncIterable<Item[]>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const page of pages) items.push(...page);
  return items;
}

export function idsOf(items: { id: string }[]): string[] {
  return items.map(({ id }) => id);
}
