import { USAGE_COUNTS, type UsageRow, type UsageStore } from '../../engine/contracts/store.ts';
import type { Database } from './database.ts';

const COLUMNS = ['day', 'locale', 'provider', ...USAGE_COUNTS] as const;

const ADD = `INSERT INTO usage (${COLUMNS}) VALUES (${COLUMNS.map(() => '?')})
  ON CONFLICT DO UPDATE SET ${USAGE_COUNTS.map((name) => `${name} = ${name} + excluded.${name}`)}`;
const LIST = `SELECT ${COLUMNS} FROM usage WHERE day >= ? ORDER BY day, locale, provider`;

export function createUsageStore({ read, write }: Database): UsageStore {
  return {
    add: (rows) =>
      write((sql) => {
        for (const row of rows) sql.run(ADD, ...COLUMNS.map((column) => row[column]));
      }),
    list: (sinceDay) => read((sql) => sql.all<UsageRow>(LIST, sinceDay)),
  };
}
