import { createEngineFromEnvironment } from './config/engine.ts';
import { readEnvironment } from './config/environment.ts';
import type { EngineOptions } from './engine/contracts/engine.ts';
import type { Translator } from './engine/contracts/translator.ts';

export type { FormatName } from './engine/contracts/format.ts';
export type { LogEvent } from './engine/contracts/logger.ts';
export type { Detection, Provider, ProviderRequest } from './engine/contracts/provider.ts';
export type { Store } from './engine/contracts/store.ts';
export type {
  Cost,
  Estimate,
  TranslateItem,
  TranslateOptions,
  Translation,
  Translator,
  WarmReport,
} from './engine/contracts/translator.ts';
export { type ErrorCode, ProviderError, TranslateOnceError } from './engine/errors.ts';
export { headingIds } from './formats/heading-ids.ts';
export { htmlToMarks, marksToHtml } from './providers/support/html-marks.ts';

/** What is left out comes from the environment. */
export type TranslatorOptions = Partial<Omit<EngineOptions, 'formats'>>;

export function createTranslator(options: TranslatorOptions = {}): Translator {
  const engine = createEngineFromEnvironment(readEnvironment(), { connectWaitMs: 10_000, ...options });
  const { translate, batch, detect, estimate, warm, close } = engine;
  return { translate, batch, detect, estimate, warm, close };
}
