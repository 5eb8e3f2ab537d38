import type { Logger } from '../engine/contracts/logger.ts';
import type { Environment } from './environment.ts';

export const LEVELS = ['info', 'warn', 'error', 'silent'] as const;

/** One JSON object a line, on standard error, so that a command's output stays its own. */
export function createJsonLogger(lowest: Environment['LOG_LEVEL']): Logger {
  return (event) => {
    if (LEVELS.indexOf(event.level) < LEVELS.indexOf(lowest)) return;
    process.stderr.write(`${JSON.stringify({ time: new Date().toISOString(), ...event })}\n`);
  };
}
