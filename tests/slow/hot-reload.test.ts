import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { mongo } from 'mongoose';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hasMongod, startMongod } from '../support/mongod.ts';
import { createScratchApp } from '../support/scratch-app.ts';
import { PATIENT, useGoogle } from './support.ts';

const ROUTE = `
import { translateFromEn } from '../lib/next/index.ts';
import * as model from '../models/entry.ts';

export async function GET() {
  const saves = Object.keys(model).filter((name) => name.startsWith('save')).length;
  return new Response(await translateFromEn('Saved ' + saves, { locale: 'es', entity: 'a', entityType: 'b', entityId: 'c' }));
}`;

function createApp() {
  const directory = createScratchApp({ 'app/route.js': ROUTE });
  onTestFinished(() => rmSync(directory, { recursive: true, force: true, maxRetries: 5 }));
  for (const folder of ['lib', 'models']) cpSync(folder, join(directory, folder), { recursive: true });
  return directory;
}

test.skipIf(!hasMongod)('saving a model file 15 times under `next dev` opens no more connections', async () => {
  const mongod = await startMongod();
  onTestFinished(() => mongod.close());
  const client = new mongo.MongoClient(mongod.uri('admin'), { maxPoolSize: 1 });
  onTestFinished(() => client.close());
  const connections = async () => (await client.db().command({ serverStatus: 1 })).connections.current;
  const google = await useGoogle();
  const directory = createApp();

  const env = {
    PATH: process.env.PATH,
    NEXT_TELEMETRY_DISABLED: '1',
    MONGODB_URI: mongod.uri('site'),
    GOOGLE_TRANSLATION_API_KEY: google.key,
    GOOGLE_TRANSLATION_API_URL: google.url,
  };
  const next = resolve('node_modules/next/dist/bin/next');
  const server = spawn(process.execPath, [next, 'dev', '-H', '127.0.0.1', '-p', '0'], { cwd: directory, env });
  onTestFinished(async () => void (server.kill() && (await once(server, 'exit'))));
  let output = '';
  for (const stream of [server.stdout, server.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  const [url] = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+/.exec(output), PATIENT);
  const read = () =>
    fetch(url).then(
      (response) => response.text(),
      () => output,
    );

  const counts = [];
  for (let save = 1; save <= 15; save++) {
    appendFileSync(join(directory, 'models/entry.ts'), `export const save${save} = true;\n`);
    await expect.poll(read, PATIENT).toBe(`[es] Saved ${save}`);
    counts.push(await connections());
  }
  // The one pool may still grow by a connection or two; a client for each save would add three each time.
  expect(counts.at(-1) - counts[1]).toBeLessThan(5);
  expect(output).not.toContain('OverwriteModelError');
});
