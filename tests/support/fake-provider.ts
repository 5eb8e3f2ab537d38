import type { Provider, ProviderRequest } from '../../lib/engine/contracts/provider.ts';

export interface FakeProvider extends Provider {
  calls: ProviderRequest[];
  readonly sent: string[];
}

export const prefixed = async ({ texts, to }: ProviderRequest): Promise<string[]> =>
  texts.map((text) => `[${to}] ${text}`);

/** Answers `[to] text` unless given a `translate` of its own, and records every call either way. */
export function createFakeProvider({ translate = prefixed, ...overrides }: Partial<Provider> = {}): FakeProvider {
  const calls: ProviderRequest[] = [];
  return {
    name: 'fake',
    ...overrides,
    calls,
    get sent() {
      return calls.flatMap(({ texts }) => texts);
    },
    translate(request) {
      calls.push(request);
      return translate(request);
    },
  };
}
