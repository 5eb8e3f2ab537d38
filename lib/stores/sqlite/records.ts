import type { RecordStore, StoredRecord } from '../../engine/contracts/store.ts';
import { endOfPrefix } from '../support/stored-format.ts';
import type { Database } from './database.ts';
import { IN_LIST, type Parameter, type Sql } from './sql.ts';

const PUT = `INSERT INTO records (kind, id, revision, sortKey, data) VALUES (?, ?, ?, ?, ?)
  ON CONFLICT (kind, id) DO UPDATE SET revision = excluded.revision, sortKey = excluded.sortKey, data = excluded.data
  WHERE revision = excluded.revision - 1`;
const DELETE = 'DELETE FROM records WHERE kind = ? AND id = ? AND revision = coalesce(?, revision)';

function select<Data>(sql: Sql, clauses: string, ...parameters: Parameter[]): StoredRecord<Data>[] {
  return sql
    .all<StoredRecord<string>>(`SELECT id, revision, sortKey, data FROM records WHERE ${clauses}`, ...parameters)
    .map((row) => ({ ...row, data: JSON.parse(row.data) }));
}

function conditionOf(kind: string, prefix = ''): [string, ...Parameter[]] {
  const end = endOfPrefix(prefix);
  const from = 'kind = ? AND sortKey >= ?';
  return end === undefined ? [from, kind, prefix] : [`${from} AND sortKey < ?`, kind, prefix, end];
}

export function createRecordStore({ read, write }: Database): RecordStore {
  return {
    get: (kind, ids) => read((sql) => select(sql, `kind = ? AND id ${IN_LIST}`, kind, ids)),
    put: (kind, { id, revision, sortKey, data }) =>
      write((sql) => sql.run(PUT, kind, id, revision, sortKey, JSON.stringify(data)) > 0),
    delete: (kind, id, revision) => write((sql) => sql.run(DELETE, kind, id, revision) > 0),
    list(kind, { prefix, descending, offset = 0, limit }) {
      const [condition, ...parameters] = conditionOf(kind, prefix);
      const order = descending ? 'sortKey DESC, id DESC' : 'sortKey, id';
      return read((sql) =>
        select(sql, `${condition} ORDER BY ${order} LIMIT ? OFFSET ?`, ...parameters, limit, offset),
      );
    },
    count(kind, prefix) {
      const [condition, ...parameters] = conditionOf(kind, prefix);
      return read(
        (sql) => sql.values<number>(`SELECT count(*) FROM records WHERE ${condition}`, ...parameters)[0] ?? 0,
      );
    },
    kinds: () => read((sql) => sql.values<string>('SELECT DISTINCT kind FROM records ORDER BY kind')),
  };
}
