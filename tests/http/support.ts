import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { SignJWT } from 'jose';
import { onTestFinished, vi } from 'vitest';
import { readEnvironment } from '../../lib/config/environment.ts';
import { signToken } from '../../lib/http/tokens.ts';
import { createTestEngine } from '../support/engine.ts';
import { createFakeProvider } from '../support/fake-provider.ts';

export const SECRET_KEY = 'a-secret-key-that-only-these-tests-use';
export const GOOGLE = '/language/translate/v2';

const detect = async (texts) => texts.map(() => ({ language: 'en' }));

export async function createApi(variables = {}, overrides = {}) {
  const parts = createTestEngine({ providers: [createFakeProvider({ detect })], ...overrides });
  const context = { engine: parts.engine, environment: readEnvironment({ SECRET_KEY, ...variables }) };
  return { ...parts, context, token: await tokenFor() };
}

export function tokenFor(options = {}) {
  return signToken(SECRET_KEY, { subject: 'tester', ...options });
}

/** A token as another program would make it. */
export function signClaims(claims, secret = SECRET_KEY, alg = 'HS256') {
  return new SignJWT(claims).setProtectedHeader({ alg }).sign(Buffer.from(secret));
}

export function requestTo(path, { token, json, headers = {}, body = json && JSON.stringify(json), method } = {}) {
  return new Request(`http://localhost${path}`, {
    method: method ?? (body === undefined ? 'GET' : 'POST'),
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(json && { 'content-type': 'application/json' }),
      ...headers,
    },
    body,
    duplex: 'half',
  });
}

/** Rates go by the clock's minute, which must not turn in the middle of a test. */
export function stopClock(time = '2030-05-10T12:00:15Z') {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(time) });
  onTestFinished(() => vi.useRealTimers());
}

/** Serves `Request → Response` on a loopback port, and gives the origin. */
export async function listen(handle) {
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const body = method === 'GET' ? undefined : Readable.toWeb(incoming);
    const response = await handle(new Request(origin + url, { method, headers, body, duplex: 'half' }));
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    outgoing.end(Buffer.from(await response.arrayBuffer()));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => server.close().closeAllConnections());
  return origin;
}
