import { reparse } from './html.ts';
import {
  type Answer,
  codePoints,
  type Job,
  MOCK_KEY,
  type Mock,
  type MockOptions,
  type MockRequest,
  type Refusal,
  startMock,
} from './server.ts';

export type GoogleMock = Mock;

interface Body {
  q?: string | string[];
  source?: string;
  target?: string;
  format?: string;
}

const PATH = '/language/translate/v2';
const LANGUAGES = `af ar bg bn ca cs cy da de el en eo es et fa fi fr fr-CA ga he hi hr hu id is it iw ja ko lt lv ms nl
  no pl pt pt-PT ro ru sk sl sr sv sw ta th tl tr uk ur vi zh zh-CN zh-TW zu`.split(/\s+/);

function error(code: number, message: string, reason: string, details?: object[]): Answer {
  return { status: code, body: { error: { code, message, errors: [{ message, domain: 'global', reason }], details } } };
}

const REFUSALS: Record<Refusal, Answer> = {
  rate: error(403, 'User Rate Limit Exceeded', 'userRateLimitExceeded'),
  quota: error(403, 'Daily Limit Exceeded', 'dailyLimitExceeded'),
  auth: error(400, 'API key not valid. Please pass a valid API key.', 'badRequest', [{ reason: 'API_KEY_INVALID' }]),
  429: error(429, 'Too Many Requests', 'rateLimitExceeded'),
  500: error(500, 'Internal error encountered.', 'backendError'),
  503: error(503, 'The service is currently unavailable.', 'backendError'),
};

/** In html mode Google escapes quotes that were sent bare. */
function asGoogleHtml(html: string): string {
  return reparse(html).replace(/<[^>]*>|['"]/g, (found) => ({ "'": '&#39;', '"': '&quot;' })[found] ?? found);
}

function handle(action: string, { method, body, bytes }: MockRequest<Body>): Job | Answer {
  if (action === 'languages') {
    return { status: 200, body: { data: { languages: LANGUAGES.map((language) => ({ language })) } } };
  }
  if (method !== 'POST' || (action !== 'translate' && action !== 'detect')) return error(404, 'Not Found', 'notFound');
  const { q = [], source, target = '', format = 'html' } = body;
  const texts = [q].flat();
  if (texts.length === 0) return error(400, 'Required Text', 'required');
  if (texts.length > 128) return error(400, 'Too many text segments', 'invalid');
  if (bytes > 100_000) return error(400, 'Request payload size exceeds the limit: 100000 bytes.', 'badRequest');
  const billed = codePoints(texts.map((text) => text || ' '));
  if (action === 'detect') {
    const guesses = (code: string): object[] => [{ language: code === 'zh' ? 'zh-CN' : code, confidence: 1 }];
    return { texts, billed, reply: (codes) => ({ data: { detections: codes.map(guesses) } }) };
  }
  const isValid = LANGUAGES.includes(target) && LANGUAGES.includes(source ?? 'en') && /^(html|text)$/.test(format);
  if (!isValid) return error(400, 'Invalid Value', 'invalid');
  if (source === target) return error(400, `Bad language pair: ${source}|${target}`, 'badRequest');
  const detected = source ? {} : { detectedSourceLanguage: 'en' };
  return {
    texts,
    target,
    billed,
    rewrite: format === 'html' ? asGoogleHtml : undefined,
    reply: (results) => ({
      data: { translations: results.map((translatedText) => ({ translatedText, ...detected })) },
    }),
  };
}

function actionOf({ pathname }: URL, path: string): string {
  if (pathname === PATH && path === PATH) return 'translate';
  const action = pathname.startsWith(`${path}/`) ? pathname.slice(path.length + 1) : '';
  return action === 'translate' && path === PATH ? '' : action;
}

export function startGoogleMock(options?: MockOptions): Promise<GoogleMock> {
  return startMock<Body>(
    {
      path: PATH,
      contentType: 'application/json; charset=UTF-8',
      refuse: (refusal) => REFUSALS[refusal],
      handle(request) {
        const key = request.url.searchParams.get('key');
        if (!key) return error(403, 'The request is missing a valid API key.', 'forbidden');
        return key === MOCK_KEY ? handle(actionOf(request.url, PATH), request) : REFUSALS.auth;
      },
    },
    options,
  );
}

/** Google's JSON behind a bearer key: at Google's own path, or with `/translate` under a base such as `/v1`. */
export function startGoogleCompatibleMock(path = PATH): Promise<Mock> {
  const unauthorized = error(401, 'Invalid Credentials', 'authError');
  return startMock<Body>({
    path,
    refuse: (refusal) => (refusal === 'auth' ? unauthorized : REFUSALS[refusal]),
    handle: (request) =>
      request.headers.authorization === `Bearer ${MOCK_KEY}`
        ? handle(actionOf(request.url, path), request)
        : unauthorized,
  });
}
