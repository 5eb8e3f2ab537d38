import { UnsecuredJWT } from 'jose';
import { describe, expect, test } from 'vitest';
import { signBrowserToken } from '../../lib/http/browser-tokens.ts';
import { handleBrowser } from '../../lib/http/routes/browser.ts';
import { handleGoogle } from '../../lib/http/routes/google/index.ts';
import { handleMetrics } from '../../lib/http/routes/metrics.ts';
import { handlePlainText } from '../../lib/http/routes/plain-text.ts';
import { handleUsage } from '../../lib/http/routes/usage.ts';
import { createApi, GOOGLE, requestTo, SECRET_KEY, signClaims, stopClock, tokenFor } from './support.ts';

const apiToken = (options) => tokenFor({ scopes: ['admin'], ...options });
const browserToken = (options) => signBrowserToken(SECRET_KEY, { locales: ['es'], ...options });
const OBJECT = { $ne: null };

const ROUTES = [
  {
    path: GOOGLE,
    handle: handleGoogle,
    json: { q: 'Hello.', target: 'es' },
    wrong: [
      { q: OBJECT },
      { q: [OBJECT] },
      { q: 7 },
      { target: OBJECT },
      { source: ['en'] },
      { format: OBJECT },
      { context: OBJECT },
      { tone: 1 },
      { store: OBJECT },
    ],
  },
  { path: `${GOOGLE}/detect`, handle: handleGoogle, json: { q: 'Hello.' }, wrong: [{ q: OBJECT }, { q: [['a']] }] },
  { path: `${GOOGLE}/languages`, handle: handleGoogle, json: {}, wrong: [{ target: OBJECT }] },
  { path: '/api/translate', handle: handlePlainText, body: 'Hello.', headers: { 'accept-language': 'es' } },
  { path: '/api/usage', handle: handleUsage, needsAdmin: true },
  { path: '/api/metrics', handle: handleMetrics, needsAdmin: true },
  {
    path: '/api/browser',
    handle: handleBrowser,
    json: { from: 'en', to: 'es', items: [{ text: 'Hello.' }] },
    wrong: [{ to: OBJECT }, { items: [{ text: OBJECT }] }, { items: [{ text: 'Hi.', context: OBJECT }] }],
    own: browserToken,
    foreign: apiToken,
  },
];

describe.each(ROUTES)(
  '$path',
  ({ path, handle, wrong, needsAdmin, own = apiToken, foreign = browserToken, ...init }) => {
    const call = (api, token, changes) => handle(requestTo(path, { ...init, token, ...changes }), api.context);

    test('refuses every credential but a good one, before any provider call', async () => {
      const api = await createApi();
      const credentials = {
        none: undefined,
        garbage: 'a.b.c',
        expired: await own({ expiresInSeconds: -1 }),
        'not yet valid': await signClaims({ scope: 'admin', nbf: Date.now() / 1000 + 3600 }),
        'alg: none': new UnsecuredJWT({ scope: 'admin', locales: ['es'] }).setExpirationTime('1h').encode(),
        HS512: await signClaims({ scope: 'admin' }, SECRET_KEY, 'HS512'),
        'another secret': await signClaims({ scope: 'admin' }, 'another-secret-of-thirty-two-characters'),
        'the secret itself': SECRET_KEY,
        'another kind of token': await foreign(),
        'an unknown key': `to_${'0'.repeat(16)}_${'0'.repeat(48)}`,
      };
      for (const [name, credential] of Object.entries(credentials)) {
        const response = await call(api, credential);
        expect([name, response.status, response.headers.get('www-authenticate')]).toEqual([name, 401, 'Bearer']);
      }
      expect(api.provider.calls).toEqual([]);
      expect((await call(api, await own())).status).toBe(200);
    });

    test('is closed while SECRET_KEY is unset', async () => {
      expect((await call(await createApi({ SECRET_KEY: '' }), await own())).status).toBe(401);
    });

    test('refuses a caller that is too fast, and says how long to wait', async () => {
      stopClock('2030-05-10T12:00:15Z');
      const api = await createApi({ RATE_LIMIT_PER_MINUTE: '2' });
      const token = await own();
      const replies = [await call(api, token), await call(api, token), await call(api, token)];
      expect(replies.map(({ status }) => status)).toEqual([200, 200, 429]);
      expect(replies[2].headers.get('retry-after')).toBe('45');
      stopClock('2030-05-10T12:01:00Z');
      expect((await call(api, token)).status).toBe(200);
    });

    if (needsAdmin) {
      test('refuses a token without the scope', async () => {
        const api = await createApi();
        for (const scope of [
          undefined,
          'posts',
          'translate administrator',
          'aws.cognito.signin.user.admin',
          { admin: 1 },
        ]) {
          expect((await call(api, await signClaims({ scope }))).status).toBe(403);
        }
      });
      return;
    }

    test('refuses a body that is too large without reading it whole', async () => {
      const api = await createApi();
      let sent = 0;
      const endless = () =>
        new ReadableStream(
          {
            pull(controller) {
              sent += 65_536;
              controller.enqueue(new Uint8Array(65_536).fill(97));
            },
          },
          { highWaterMark: 0 },
        );
      const headers = { ...init.headers, 'content-length': '5000000' };
      expect((await call(api, await own(), { body: endless(), headers })).status).toBe(413);
      expect(sent).toBe(0);
      const response = await call(api, await own(), { body: endless() });
      expect(response.status).toBe(413);
      expect((await response.json()).error.message).toMatch(/limit of \d+ [KM]iB/);
      expect(sent).toBeLessThan(4.2 * 1024 * 1024);
      expect(api.provider.calls).toEqual([]);
    });

    test('refuses an object where a string belongs, and names the field', async () => {
      const api = await createApi();
      if (!wrong) expect((await call(api, await own(), { body: undefined, json: OBJECT })).status).toBe(415);
      for (const change of wrong ?? []) {
        const response = await call(api, await own(), { json: { ...init.json, ...change } });
        expect([change, response.status]).toEqual([change, 400]);
        expect((await response.json()).error.message).toContain(Object.keys(change)[0]);
      }
      expect(api.provider.calls).toEqual([]);
    });
  },
);
