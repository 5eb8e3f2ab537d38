import { chmodSync, copyFileSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Libsql from 'libsql';
import { expect, it, onTestFinished, vi } from 'vitest';
import { FILE_NAME } from '../../lib/stores/sqlite/database.ts';
import { createSqliteStore } from '../../lib/stores/sqlite/index.ts';
import { closeAfterTest, createTemporaryDirectory } from '../support/stores.ts';
import { walkReadingPath } from './reading-path.ts';
import { counterOf, segmentOf } from './samples.ts';

const open = (directory: string) => closeAfterTest(createSqliteStore({ directory }));

function openDirectly(directory: string) {
  const database = new Libsql(join(directory, FILE_NAME));
  onTestFinished(() => void database.close());
  return database;
}

it('makes its folder on first use, with files that only their owner can read', async () => {
  const directory = join(createTemporaryDirectory(), 'new', 'data');
  const store = open(directory);
  expect(existsSync(directory)).toBe(false);
  await store.segments.put([segmentOf('a')]);
  const modes = readdirSync(directory).map((name) => [name, statSync(join(directory, name)).mode & 0o777]);
  expect(modes).toEqual(['', '-shm', '-wal'].map((suffix) => [FILE_NAME + suffix, 0o600]));
});

it('names DATA_DIR when the folder cannot be made, and works once it can', async () => {
  const obstacle = join(createTemporaryDirectory(), 'file');
  writeFileSync(obstacle, '');
  const store = open(join(obstacle, 'data'));
  await expect(store.ping()).rejects.toMatchObject({
    code: 'store-unavailable',
    message: expect.stringMatching(/ENOTDIR.*DATA_DIR/),
  });
  rmSync(obstacle);
  await expect(store.ping()).resolves.toBeUndefined();
});

// Root may write anywhere.
it.skipIf(process.getuid?.() === 0)('names DATA_DIR when the folder is read-only', async () => {
  const directory = createTemporaryDirectory();
  chmodSync(directory, 0o500);
  await expect(open(directory).ping()).rejects.toThrow(/EACCES.*DATA_DIR/);
});

it('names a file that is not a database', async () => {
  const directory = createTemporaryDirectory();
  writeFileSync(join(directory, FILE_NAME), 'Some other file, long enough to hold a header.'.repeat(9));
  await expect(open(directory).ping()).rejects.toThrow(/translate-once\.sqlite.*not a database/);
});

it('records its format, and refuses a newer one by name', async () => {
  const directory = createTemporaryDirectory();
  await open(directory).ping();
  const database = openDirectly(directory);
  expect(database.pragma('user_version')).toEqual([{ user_version: 1 }]);
  database.exec('PRAGMA user_version = 2');
  await expect(open(directory).entries.get(['k'])).rejects.toMatchObject({
    code: 'store-too-new',
    message: expect.stringMatching(/format 2.*format 1/),
  });
});

it('goes on reading while a write waits for the lock', async () => {
  const directory = createTemporaryDirectory();
  const store = open(directory);
  await store.segments.put([segmentOf('a')]);
  const other = openDirectly(directory);
  other.exec('BEGIN IMMEDIATE');
  const writing = store.segments.put([segmentOf('b')]);
  expect(await store.segments.get(['a', 'b'])).toHaveLength(1);
  expect(await open(directory).segments.count({})).toBe(1);
  other.exec('COMMIT');
  expect(await writing).toEqual(['b']);
});

it('lets timers run during a long series of queries', async () => {
  const store = open(createTemporaryDirectory());
  await store.ping();
  const timer = vi.fn();
  setTimeout(timer);
  for (let query = 0; query < 100_000 && timer.mock.calls.length === 0; query++) await store.ping();
  expect(timer).toHaveBeenCalled();
});

it('leaves everything in the one file when it closes', async () => {
  const [directory, copy] = [createTemporaryDirectory(), createTemporaryDirectory()];
  const store = open(directory);
  await store.segments.put([segmentOf('a')]);
  await store.close();
  copyFileSync(join(directory, FILE_NAME), join(copy, FILE_NAME));
  expect(await open(copy).segments.count({})).toBe(1);
});

it('drops expired counters', async () => {
  const { counters } = open(createTemporaryDirectory());
  await counters.take([{ key: 'past', cap: 9, expiresAt: 1 }], 1);
  await counters.take([counterOf('live')], 1);
  expect(await counters.get(['past', 'live'])).toEqual([0, 1]);
});

it('uses an index for every query on the reading path', async () => {
  const directory = createTemporaryDirectory();
  const store = open(directory);
  await store.ping();
  const prepare = vi.spyOn(Libsql.prototype, 'prepare');
  await walkReadingPath(store);
  const queries = prepare.mock.calls.map(([query]) => query);
  prepare.mockRestore();

  const database = openDirectly(directory);
  const steps = queries.flatMap((query) =>
    database
      .prepare(`EXPLAIN QUERY PLAN ${query}`)
      .all()
      .map(({ detail }) => detail),
  );
  expect(steps.filter((step) => step.startsWith('SEARCH')).length).toBeGreaterThan(12);
  expect(steps.filter((step) => /^SCAN (?!json_each|CONSTANT)/.test(step))).toEqual([]);
});
