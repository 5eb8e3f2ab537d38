import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findOnPath, reportMissing } from './installed.ts';

export const hasRedis = findOnPath('redis-server') !== undefined;

if (!hasRedis) reportMissing('redis-server', 'Install it, for instance with `apt install redis-server`.');

export interface RedisServer {
  url: string;
  stop(): Promise<void>;
  /** On the same port, with whatever its last SAVE held: by default, nothing. */
  restart(): Promise<void>;
  /** Connections stay open, and nothing is answered. */
  freeze(): void;
  thaw(): void;
  close(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function startRedis(): Promise<RedisServer> {
  const directory = await mkdtemp(join(tmpdir(), 'translate-once-redis-'));
  const port = await freePort();
  let child: ChildProcess | undefined;
  const kill = (): boolean | undefined => child?.kill('SIGKILL');
  process.on('exit', kill);

  async function stop(): Promise<void> {
    if (child && kill()) await once(child, 'exit');
    child = undefined;
  }

  async function restart(): Promise<void> {
    await stop();
    const started = spawn('redis-server', [
      '--bind',
      '127.0.0.1',
      '--port',
      `${port}`,
      '--dir',
      directory,
      '--save',
      '',
    ]);
    child = started;
    let output = '';
    await new Promise<void>((resolve, reject) => {
      started.on('error', reject).on('exit', () => reject(new Error(`redis-server ended:\n${output}`)));
      started.stdout.on('data', (chunk) => {
        output += chunk;
        if (output.includes('Ready to accept connections')) resolve();
      });
    });
  }

  await restart();
  return {
    url: `redis://127.0.0.1:${port}`,
    stop,
    restart,
    freeze: () => void child?.kill('SIGSTOP'),
    thaw: () => void child?.kill('SIGCONT'),
    async close() {
      process.off('exit', kill);
      await stop();
      await rm(directory, { recursive: true, force: true });
    },
  };
}
