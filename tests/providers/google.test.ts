import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { createGoogleProvider } from '../../lib/providers/google.ts';
import { createGoogleCompatibleProvider } from '../../lib/providers/google-compatible.ts';
import { startGoogleCompatibleMock, startGoogleMock } from '../support/mocks/google.ts';
import { runModule } from './child.ts';
import { connect, failureOf, patient, request, started } from './services.ts';

const CLIENT = '@google-cloud/translate/build/src/v2/index.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.doUnmock(CLIENT);
});

test("goes through Google's client, and sends the same request without it", async () => {
  const { provider, mock } = await connect('google');
  const texts = ['<1>Hi</1> {{projectId}}', 'a &lt; b'];
  const translations = await provider.translate(request(texts, { context: 'A blog', tone: 'formal' }));
  const viaClient = mock.lastRequest;
  expect(viaClient.headers['user-agent']).toMatch(/^gcloud-node-translate\//);
  expect(viaClient.body).toEqual({
    q: ['<a i=1>Hi</a> {{projectId}}', 'a &lt; b'],
    source: 'en',
    target: 'es',
    format: 'html',
  });

  vi.doMock(CLIENT, () => Promise.reject(new Error('Not installed')));
  expect(await createGoogleProvider(mock).translate(request(texts))).toEqual(translations);
  expect(mock.lastRequest.headers['user-agent']).not.toMatch(/gcloud/);
  expect([mock.lastRequest.url.href, mock.lastRequest.body]).toEqual([viaClient.url.href, viaClient.body]);
});

test('calls in parallel get their own answers, and later calls reuse the connections', async () => {
  const { provider } = await connect('google');
  let connections = 0;
  const count = () => connections++;
  subscribe('net.server.socket', count);
  onTestFinished(() => void unsubscribe('net.server.socket', count));
  const words = ['one', 'two', 'three', 'four'];
  for (let round = 0; round < 5; round++) {
    const answers = await Promise.all(words.map((word) => provider.translate(request([word]))));
    expect(answers.flat()).toEqual(words.map((word) => `[es] ${word}`));
  }
  expect(connections).toBeGreaterThan(0);
  expect(connections).toBeLessThan(10);
});

test.each(['HTTP_PROXY', 'GOOGLE_CLOUD_TRANSLATE_ENDPOINT'])('%s does not divert a loopback call', async (name) => {
  const elsewhere = await started(startGoogleMock());
  vi.stubEnv(name, elsewhere.url);
  const { provider } = await connect('google');
  expect(await provider.translate(request(['Hi']))).toEqual(['[es] Hi']);
  expect(elsewhere.lastRequest).toBeUndefined();
});

test('takes the URL with a closing slash, or the origin alone', async () => {
  const { url, key } = await started(startGoogleMock());
  for (const spelling of [`${url}/`, new URL(url).origin]) {
    expect(await createGoogleProvider({ key, url: spelling }).translate(request(['Hi']))).toEqual(['[es] Hi']);
  }
});

test('refuses an empty key, which would send the client looking for other credentials', () => {
  expect(() => createGoogleProvider({ key: '', url: 'http://127.0.0.1:1' })).toThrow('google: The key is missing.');
});

test.each([
  [403, 'Cloud Translation API has not been used in this project or it is disabled.', 'auth'],
  [403, 'This API method requires billing to be enabled.', 'quota'],
  [429, "Quota exceeded for limit 'Characters per minute'", 'rate'],
  [429, "Quota exceeded for limit 'Characters per day'", 'quota'],
  [400, 'Bad language pair: en|en', 'rejected'],
])('%i %s is %s', async (status, message, fault) => {
  const { provider, mock } = await connect('google');
  mock.fail({ status, body: { error: { code: status, message } } });
  expect(await failureOf(provider.translate(request(['Hi'])))).toMatchObject({
    fault,
    message: `google: HTTP ${status}. ${message}`,
  });
});

test('a call that hung does not keep the process from exiting', async () => {
  const mock = await started(startGoogleMock());
  mock.fail('hang');
  const { child, firstOutput, exitCode } = runModule(`
    import { createGoogleProvider } from './lib/providers/google.ts';
    const deadline = new AbortController();
    process.once('SIGUSR2', () => deadline.abort());
    await createGoogleProvider(${JSON.stringify({ url: mock.url, key: mock.key })})
      .translate({ texts: ['Hi'], from: 'en', to: 'es', signal: deadline.signal })
      .catch((error) => console.log(error.fault));
  `);
  await expect.poll(() => mock.calls.length, { timeout: 50_000 }).toBe(1);
  child.kill('SIGUSR2');
  expect([await firstOutput, await exitCode]).toEqual(['lost', 0]);
});

test.each(['', '/', '/translate'])('a compatible service under a base, written with %j after it', async (ending) => {
  const mock = await started(startGoogleCompatibleMock('/v1'));
  const provider = createGoogleCompatibleProvider({ key: mock.key, url: mock.url + ending });
  expect(await provider.translate(request(['Hi'], { context: 'A blog' }))).toEqual(['[es] Hi']);
  expect(mock.lastRequest.url.href).toBe('http://127.0.0.1/v1/translate');
  expect(mock.lastRequest.body).not.toHaveProperty('context');
  expect(await provider.detect(['Hola'], patient())).toEqual([{ language: 'es', confidence: 1 }]);
});

test('another translate-once is told the context and tone', async () => {
  const { provider, mock } = await connect('google-compatible');
  await provider.translate(request(['Hi'], { context: 'A blog', tone: 'formal' }));
  expect(mock.lastRequest.body).toMatchObject({ context: 'A blog', tone: 'formal' });
});
