import type { ChangeStore } from '../../engine/contracts/store.ts';
import { changesSince, KEPT_CHANGES } from '../support/stored-format.ts';
import type { Database } from './database.ts';
import type { Sql } from './sql.ts';

function cursorOf(sql: Sql): number {
  return sql.values<number | null>('SELECT max(cursor) FROM changes')[0] ?? 0;
}

export function createChangeStore({ read, write }: Database): ChangeStore {
  return {
    publish: (tags) =>
      write((sql) => {
        sql.run('INSERT INTO changes (tag) SELECT value FROM json_each(?)', tags);
        const cursor = cursorOf(sql);
        sql.run('DELETE FROM changes WHERE cursor <= ?', cursor - KEPT_CHANGES);
        return cursor;
      }),
    read: (after) =>
      read((sql) => {
        const cursor = cursorOf(sql);
        const query = 'SELECT tag FROM changes WHERE cursor > ? AND cursor <= ? ORDER BY cursor';
        return changesSince(after, cursor, (after ?? cursor) < cursor ? sql.values(query, after, cursor) : []);
      }),
  };
}
