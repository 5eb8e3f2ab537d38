import { onTestFinished } from 'vitest';
import type { EngineOptions } from '../../lib/engine/contracts/engine.ts';
import type { LogEvent } from '../../lib/engine/contracts/logger.ts';
import { createEngine } from '../../lib/engine/create-engine.ts';
import { formats } from '../../lib/formats/index.ts';
import { createFakeProvider, type FakeProvider } from './fake-provider.ts';
import { sqlite } from './stores.ts';

/** An engine on a SQLite store of its own, closed when the test ends. */
export function createTestEngine(overrides: Partial<EngineOptions> = {}) {
  const store = overrides.store ?? sqlite.createStore();
  const providers = overrides.providers ?? [createFakeProvider()];
  const logs: LogEvent[] = [];
  const engine = createEngine({ formats, logger: (event) => logs.push(event), ...overrides, store, providers });
  onTestFinished(() => engine.close());
  return { engine, provider: providers[0] as FakeProvider, store, logs };
}
