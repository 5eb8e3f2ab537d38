import { parse } from 'node:querystring';
import { decodeText, mediaTypeOf, parseJson, readBytes } from '../../body.ts';
import { HttpError } from '../../errors.ts';

export type Parameters = Record<string, unknown>;

/** Escapes stand for bytes in the request's charset. A repeated name gives a list. */
function parseForm(form: string, decode: (bytes: Uint8Array) => string): Parameters {
  const unescapeValue = (value: string): string =>
    decode(
      Buffer.from(
        value.replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
        'latin1',
      ),
    );
  // The parser would swallow a decoder's error, so it is given none.
  const escaped = Object.entries(parse(form, '&', '=', { maxKeys: 0, decodeURIComponent: (value) => value }));
  return Object.fromEntries(
    escaped.map(([name, value = '']) => [name, Array.isArray(value) ? value.map(unescapeValue) : unescapeValue(value)]),
  );
}

async function parseMultipart(bytes: Buffer<ArrayBuffer>, type: string): Promise<Parameters> {
  const form = await new Response(bytes, { headers: { 'Content-Type': type } }).formData().catch(() => {
    throw new HttpError('invalid-input', 'The body is not a valid multipart form.');
  });
  return { ...Object.fromEntries(form), ...(form.has('q') && { q: form.getAll('q') }) };
}

export function queryParameters(request: Request): Parameters {
  return parseForm(new URL(request.url).search.slice(1), (bytes) => decodeText(bytes));
}

export async function bodyParameters(request: Request): Promise<Parameters> {
  const bytes = await readBytes(request);
  if (bytes.length === 0) return {};
  const type = mediaTypeOf(request);
  if (type?.essence === 'multipart/form-data') return parseMultipart(bytes, String(type));

  // `curl -d` calls every body a form, so JSON is known by its first character too.
  const isForm = type?.subtype !== 'json' && !/^[\0\s\xef\xbb\xbf\xfe\xff]*\{/.test(bytes.toString('latin1', 0, 100));
  if (isForm)
    return parseForm(bytes.toString('latin1').replace(/^\xef\xbb\xbf/, ''), (value) => decodeText(value, type));
  const json = parseJson(decodeText(bytes, type));
  if (typeof json === 'object' && json !== null && !Array.isArray(json)) return json as Parameters;
  throw new HttpError('invalid-input', 'The body must be a JSON object.');
}
