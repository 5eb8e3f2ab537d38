import type { Segment, SegmentFilter, SegmentStore } from '../../engine/contracts/store.ts';
import { pagesOf } from '../support/pages.ts';
import { foldForSearch, routeOf, searchTextOf } from '../support/segment-search.ts';
import { SEGMENTS_PER_PAGE } from '../support/stored-format.ts';
import type { Database } from './database.ts';
import { IN_LIST, type Parameter, type Sql } from './sql.ts';

const PLAIN = [
  'id',
  'revision',
  'namespace',
  'from',
  'to',
  'source',
  'context',
  'tone',
  'plural',
  'translation',
  'origin',
  'author',
  'terms',
  'updatedAt',
] as const;
const COLUMNS = [...PLAIN.map((column) => `"${column}"`), 'review', 'backoff'];

const SELECT = `SELECT ${COLUMNS}, uses, usedAt FROM segments`;
const PUT = `INSERT INTO segments (${COLUMNS}, search, uses, usedAt) VALUES (${COLUMNS.map(() => '?')}, ?, ?, ?)
  ON CONFLICT (id) DO UPDATE SET ${COLUMNS.slice(1).map((column) => `${column} = excluded.${column}`)},
    search = excluded.search, uses = max(uses, excluded.uses), usedAt = max(usedAt, excluded.usedAt)
  WHERE revision = excluded.revision - 1`;
const CLAIM = `INSERT INTO claims (id, holder, until) SELECT ?1, ?2, ?3
  WHERE NOT EXISTS (SELECT 1 FROM segments WHERE id = ?1 AND revision <> ?4)
  ON CONFLICT (id) DO UPDATE SET until = excluded.until WHERE holder = excluded.holder`;
const ROUTES = { review: 'INDEXED BY segmentsInReview', human: 'INDEXED BY segmentsByHumans', table: 'NOT INDEXED' };
const ORDERS = { updated: 'updatedAt DESC, id', uses: 'uses DESC, id' };

type Row = Omit<Segment, 'review' | 'backoff'> & { review?: string; backoff?: string };

function select(sql: Sql, clauses: string, ...parameters: Parameter[]): Segment[] {
  return sql.all<Row>(`${SELECT} ${clauses}`, ...parameters).map((row) => {
    if (row.review) row.review = JSON.parse(row.review);
    if (row.backoff) row.backoff = JSON.parse(row.backoff);
    return row as Segment;
  });
}

function put(sql: Sql, segment: Segment): boolean {
  const { review, backoff, uses, usedAt } = segment;
  const plain = PLAIN.map((column) => segment[column]);
  return (
    sql.run(PUT, ...plain, JSON.stringify(review), JSON.stringify(backoff), searchTextOf(segment), uses, usedAt) > 0
  );
}

function endClaims(sql: Sql, segments: readonly { id: string }[]): string[] {
  const ids = segments.map(({ id }) => id);
  sql.run(`DELETE FROM claims WHERE id ${IN_LIST}`, ids);
  return ids;
}

function conditionOf(filter: SegmentFilter): [string, ...Parameter[]] {
  const tests: [string, Parameter][] = [
    ['namespace = ?', filter.namespace],
    ['"from" = ?', filter.from],
    ['"to" = ?', filter.to],
    [`origin ${IN_LIST}`, filter.origins],
    ['author = ?', filter.author],
    ['updatedAt < ?', filter.updatedBefore],
    ['usedAt < ?', filter.usedBefore],
    ['instr(search, ?)', filter.text ? foldForSearch(filter.text) : undefined],
  ];
  const given = tests.filter(([, value]) => value !== undefined);
  const review = filter.needsReview === undefined ? '1' : `review IS ${filter.needsReview ? 'NOT NULL' : 'NULL'}`;
  // SQLite uses a partial index only for a query that repeats its condition.
  const human = routeOf(filter) === 'human' ? `origin <> 'machine'` : '1';
  return [[review, human, ...given.map(([test]) => test)].join(' AND '), ...given.map(([, value]) => value)];
}

function indexFor(filter: SegmentFilter): string {
  const route = routeOf(filter);
  return route ? ROUTES[route] : '';
}

export function createSegmentStore({ read, write }: Database): SegmentStore {
  return {
    get: (ids) => read((sql) => select(sql, `WHERE id ${IN_LIST}`, ids)),
    put: (segments) =>
      write((sql) =>
        endClaims(
          sql,
          segments.filter((segment) => put(sql, segment)),
        ),
      ),
    claim: (wanted, holder, ttlMs) =>
      write((sql) => {
        const now = Date.now();
        sql.run('DELETE FROM claims WHERE until <= ?', now);
        return wanted
          .filter(({ id, revision }) => sql.run(CLAIM, id, holder, now + ttlMs, revision))
          .map(({ id }) => id);
      }),
    release: (ids, holder) =>
      write((sql) => {
        sql.run(`DELETE FROM claims WHERE id ${IN_LIST} AND holder = ?`, ids, holder);
      }),
    find(filter, { order, offset, limit }) {
      const [condition, ...parameters] = conditionOf(filter);
      const clauses = `${indexFor(filter)} WHERE ${condition} ORDER BY ${ORDERS[order]} LIMIT ? OFFSET ?`;
      return read((sql) => select(sql, clauses, ...parameters, limit, offset));
    },
    count(filter) {
      const [condition, ...parameters] = conditionOf(filter);
      return read(
        (sql) =>
          sql.values<number>(
            `SELECT count(*) FROM segments ${indexFor(filter)} WHERE ${condition}`,
            ...parameters,
          )[0] ?? 0,
      );
    },
    scan(filter) {
      const [condition, ...parameters] = conditionOf(filter);
      const clauses = `WHERE ${condition} AND id > ? ORDER BY id LIMIT ?`;
      return pagesOf(
        SEGMENTS_PER_PAGE,
        ({ id }: Segment) => id,
        (after = '') => read((sql) => select(sql, clauses, ...parameters, after, SEGMENTS_PER_PAGE)),
      );
    },
    addUses: (uses, at) =>
      write((sql) => {
        for (const [id, count] of uses) {
          sql.run('UPDATE segments SET uses = uses + ?, usedAt = max(usedAt, ?) WHERE id = ?', count, at, id);
        }
      }),
    delete: (segments) =>
      write((sql) => {
        const query = 'DELETE FROM segments WHERE id = ? AND revision = ?';
        return endClaims(
          sql,
          segments.filter(({ id, revision }) => sql.run(query, id, revision)),
        ).length;
      }),
  };
}
