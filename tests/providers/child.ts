import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** Runs a module in a Node process of its own, from the project's root. */
export function runModule(code: string) {
  const child = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '--eval', code], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  return {
    child,
    firstOutput: once(child.stdout, 'data').then(([chunk]) => String(chunk).trim()),
    exitCode: once(child, 'exit').then(([code]) => code),
  };
}
