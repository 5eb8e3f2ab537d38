import { reparse } from './html.ts';
import { type Answer, MOCK_KEY, type Mock, type Refusal, startMock } from './server.ts';

const LANGUAGES = 'ar de en es fil fr he ja ku nb pl pt pt-pt sr-cyrl sr-latn zh-hans zh-hant'.split(' ');

/** The first three digits of a code are the status. */
function error(code: number, message: string): Answer {
  return { status: Math.floor(code / 1000), body: { error: { code, message } } };
}

const REFUSALS: Record<Refusal, Answer> = {
  rate: error(429001, 'The client has exceeded request limits.'),
  quota: error(403001, 'The subscription has exceeded its free quota.'),
  auth: error(401000, 'Credentials are missing or invalid.'),
  429: error(429000, 'The client has exceeded request limits.'),
  500: error(500000, 'An unexpected error occurred.'),
  503: error(503000, 'Service is temporarily unavailable.'),
};

/** With a `region`, the key is that of a regional resource. */
export function startAzureMock(region?: string): Promise<Mock> {
  return startMock<{ Text: string }[]>({
    path: '',
    refuse: (refusal) => REFUSALS[refusal],
    handle({ url: { pathname, searchParams }, headers, body }) {
      if (headers['ocp-apim-subscription-key'] !== MOCK_KEY) return REFUSALS.auth;
      if (headers['ocp-apim-subscription-region'] !== region) return REFUSALS.auth;
      if (pathname !== '/translate' && pathname !== '/detect') return error(404000, 'Not found.');
      if (searchParams.get('api-version') !== '3.0') return error(400021, 'The API version is missing or invalid.');
      const texts = body.map(({ Text }) => Text);
      const characters = texts.join('').length;
      if (texts.length > (pathname === '/detect' ? 100 : 1000)) return error(400072, 'Too many elements.');
      if (characters > 50_000) return error(400077, 'The maximum request size has been exceeded.');
      if (pathname === '/detect') {
        const detection = (code: string): object => ({ language: code === 'zh' ? 'zh-Hans' : code, score: 1 });
        return { texts, billed: 0, reply: (codes) => codes.map(detection) };
      }
      const [from, to] = [searchParams.get('from') ?? 'en', searchParams.get('to') ?? ''];
      if (!LANGUAGES.includes(from.toLowerCase())) return error(400035, 'The source language is not valid.');
      if (!LANGUAGES.includes(to.toLowerCase())) return error(400036, 'The target language is not valid.');
      return {
        texts,
        target: to,
        billed: characters,
        rewrite: searchParams.get('textType') === 'html' ? reparse : undefined,
        reply: (results) => results.map((text) => ({ translations: [{ text, to }] })),
      };
    },
  });
}
