import { expect, test } from 'vitest';
import { ProviderError } from '../../lib/engine/errors.ts';
import { handlePlainText } from '../../lib/http/routes/plain-text.ts';
import { createFakeProvider } from '../support/fake-provider.ts';
import { createApi, requestTo, stopClock, tokenFor } from './support.ts';

function call(api, { body = 'Hello.', query = '', token = api.token, ...given } = {}) {
  const named = Object.entries({ 'content-language': 'en', 'accept-language': 'es', ...given });
  const headers = Object.fromEntries(named.filter(([, value]) => value !== undefined));
  return handlePlainText(requestTo(`/api/translate${query}`, { token, body, headers }), api.context);
}

test('answers in plain text, and says the language and what was billed and reused', async () => {
  const api = await createApi();
  await call(api);
  const response = await call(api, { body: '\n Hello.\nGoodbye.\n' });
  expect(await response.text()).toBe('\n [es] Hello.\n[es] Goodbye.\n');
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'text/plain; charset=utf-8',
    'content-language': 'es',
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    'x-billed-characters': '8',
    'x-reused-characters': '6',
  });
});

test.each([
  ['de;q=0.3, fr;q=0.9, es;q=0.5', 'fr'],
  ['fr;q=0, de;q=0.1', 'de'],
  ['ja, zz-fake, *, de;q=0.5', 'de'],
  ['PT_br', 'pt-BR'],
  ['zh-TW', 'zh-Hant'],
])('Accept-Language: %s gives %s, when no provider has Japanese', async (header, language) => {
  const api = await createApi({}, { providers: [createFakeProvider({ supports: (_, to) => to !== 'ja' })] });
  const response = await call(api, { 'accept-language': header });
  expect([response.headers.get('content-language'), await response.text()]).toEqual([language, `[${language}] Hello.`]);
});

test('text that is already in the preferred language costs nothing', async () => {
  const api = await createApi();
  const response = await call(api, { 'accept-language': 'en, es;q=0.5' });
  expect([response.headers.get('content-language'), await response.text()]).toEqual(['en', 'Hello.']);
  expect(api.provider.calls).toEqual([]);
});

test('detects the source once, and takes options from the query', async () => {
  const detected = [];
  const provider = createFakeProvider({
    supports: (_, to) => to !== 'ja',
    detect: async (texts) => texts.map((text) => detected.push(text) && { language: 'de' }),
  });
  const api = await createApi({}, { providers: [provider] });
  const headers = { 'content-language': undefined, 'accept-language': 'ja, es;q=0.5' };
  const response = await call(api, { body: 'Hallo.', query: '?store=false&tone=formal', ...headers });
  expect(response.headers.get('x-billed-characters')).toBe('12');
  expect(detected).toEqual(['Hallo.']);
  expect(provider.calls).toMatchObject([{ from: 'de', to: 'es', tone: 'formal' }]);
  await api.engine.idle();
  expect(await api.store.segments.count({})).toBe(0);
});

const TEXT = 'The “café” costs 5 €.';
test.each([
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`), 'text/plain; charset=iso-8859-1'],
  ['UTF-16LE with a byte-order mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le'), undefined],
  ['UTF-16BE with a byte-order mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16(), 'text/plain; charset=utf-16'],
  ['Windows-1252', Buffer.from('The \x93caf\xe9\x94 costs 5 \x80.', 'latin1'), 'text/plain; charset=Windows-1252'],
  ["curl's default type", Buffer.from(TEXT), 'application/x-www-form-urlencoded'],
])('reads %s', async (_, body, type) => {
  expect(await (await call(await createApi(), { body, 'content-type': type })).text()).toBe(`[es] ${TEXT}`);
});

test.each([
  [{ 'accept-language': undefined }, 400, /Accept-Language: is required/],
  [{ 'accept-language': '*' }, 400, /Accept-Language: names no known language/],
  [{ 'accept-language': 'es;q=0' }, 400, /Accept-Language/],
  [{ 'accept-language': 'ja' }, 406, /No provider/],
  [{ 'content-language': 'zz-fake' }, 400, /Content-Language/],
  [{ body: '' }, 400, /empty/],
  [{ body: Buffer.from('caf\xe9', 'latin1') }, 400, /not valid utf-8/],
  [{ 'content-type': 'text/plain; charset=klingon' }, 415, /charset/],
  [{ query: '?store=maybe' }, 400, /store/],
])('refuses %j with %i', async (change, status, message) => {
  const provider = createFakeProvider({ supports: (_, to) => to !== 'ja' });
  const response = await call(await createApi({}, { providers: [provider] }), change);
  expect([response.status, (await response.json()).error.message]).toEqual([status, expect.stringMatching(message)]);
  expect(provider.calls).toEqual([]);
});

test('refuses a text one byte over the limit', async () => {
  expect((await call(await createApi(), { body: 'a'.repeat(1024 * 1024 + 1) })).status).toBe(413);
});

test('answers 502 when all providers fail, and logs the cause', async () => {
  const translate = () => Promise.reject(new ProviderError('fake', 'unavailable', 'refused the connection'));
  const api = await createApi({}, { providers: [createFakeProvider({ translate })], attempts: 1 });
  const response = await call(api);
  expect([response.status, (await response.json()).error.code]).toEqual([502, 'provider-failed']);
  expect(JSON.stringify(api.logs)).toContain('refused the connection');
});

test('a spent quota is a 429 until the next month', async () => {
  stopClock('2030-12-31T23:59:00Z');
  const response = await call(await createApi(), { token: await tokenFor({ quota: { characters: 3, per: 'month' } }) });
  expect([response.status, response.headers.get('retry-after')]).toEqual([429, '60']);
});
