import { type Answer, codePoints, MOCK_KEY, type Mock, type Refusal, startMock } from './server.ts';

interface Schema {
  type?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: boolean;
  items?: Schema;
}

interface Body {
  model?: string;
  messages: { role: string; content: string }[];
  response_format?: { type: string; json_schema?: { schema: Schema } };
  max_tokens?: number;
}

interface Settings {
  /** An answer for more texts than this is cut off. */
  roomForTexts?: number;
  /** Like the servers that know only `json_object`. */
  refusesSchemas?: boolean;
}

export const MOCK_MODEL = 'mock-model';

function error(status: number, code: string, message: string): Answer {
  return { status, body: { error: { message, code } } };
}

const REFUSALS: Record<Refusal, Answer> = {
  rate: error(429, 'rate_limit_exceeded', 'Rate limit reached for requests.'),
  quota: error(429, 'insufficient_quota', 'You exceeded your current quota.'),
  auth: error(401, 'invalid_api_key', `Incorrect API key provided: ${MOCK_KEY.slice(0, 7)}****${MOCK_KEY.slice(-4)}.`),
  429: error(429, 'rate_limit_exceeded', 'Rate limit reached for tokens.'),
  500: error(500, 'server_error', 'The server had an error.'),
  503: error(503, 'server_error', 'The engine is overloaded.'),
};

function isStrict({ type, properties = {}, required = [], additionalProperties, items }: Schema): boolean {
  if (type !== 'object') return !items || isStrict(items);
  const isListed = ([name, schema]: [string, Schema]): boolean => required.includes(name) && isStrict(schema);
  return additionalProperties === false && Object.entries(properties).every(isListed);
}

export function completion(content: string | null, finishReason = 'stop', refusal: string | null = null): object {
  return { choices: [{ index: 0, finish_reason: finishReason, message: { role: 'assistant', content, refusal } }] };
}

/** A model that answers last item first. The bill is the texts' code points: a real one counts tokens. */
export function startOpenAiMock({ roomForTexts = 1000, refusesSchemas }: Settings = {}): Promise<Mock> {
  return startMock<Body>({
    path: '/v1',
    refuse: (refusal) => REFUSALS[refusal],
    handle({ url, headers, body }) {
      if (headers.authorization !== `Bearer ${MOCK_KEY}`) return REFUSALS.auth;
      if (url.pathname !== '/v1/chat/completions') return error(404, 'unknown_url', 'Unknown request URL.');
      if (body.model !== MOCK_MODEL) return error(404, 'model_not_found', `The model ${body.model} does not exist.`);
      if (body.max_tokens) return error(400, 'unsupported_parameter', "'max_tokens' is not supported with this model.");
      const schema = body.response_format?.json_schema?.schema;
      if (schema && (refusesSchemas || schema.type !== 'object' || !isStrict(schema))) {
        return error(400, 'invalid_request_error', "Invalid value for 'response_format'.");
      }
      const [instructions = '', data = ''] = body.messages.map(({ content }) => content);
      if (instructions.length + data.length > 16_000) return error(400, 'context_length_exceeded', 'Too many tokens.');
      const { items }: { items: { id: number; text: string }[] } = JSON.parse(data);
      const texts = items.map(({ text }) => text);
      const target = /^Translate .* \(([\w-]+)\)\.$/m.exec(instructions)?.[1];
      const [list, field] = target ? ['translations', 'text'] : ['detections', 'language'];
      return {
        texts,
        target,
        billed: codePoints(texts),
        reply(results) {
          const answers = results.map((result, index) => ({ id: items[index]?.id, [field]: result })).reverse();
          const json = JSON.stringify({ [list]: answers });
          if (texts.length > roomForTexts) return completion(json.slice(0, 30), 'length');
          return completion(schema ? json : `\`\`\`json\n${json}\n\`\`\``);
        },
      };
    },
  });
}
