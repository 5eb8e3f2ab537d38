import type { Provider } from '../engine/contracts/provider.ts';
import { createGoogleProvider } from '../providers/google.ts';
import type { Environment } from './environment.ts';

export function providersFromEnvironment(environment: Environment): Provider[] {
  const { GOOGLE_TRANSLATION_API_KEY: key, GOOGLE_TRANSLATION_API_URL: url, TRANSLATION_PROVIDERS } = environment;
  if (!key || TRANSLATION_PROVIDERS?.includes('google') === false) return [];
  return [createGoogleProvider({ key, url, pricePerMillion: environment.TRANSLATION_PRICES?.google })];
}
