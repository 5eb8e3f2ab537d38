import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findOnPath(name: string): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.map((folder) => join(folder, name)).find((file) => existsSync(file));
}

/** Says loudly that suites are skipped for want of a server. In CI nothing may be skipped. */
export function reportMissing(server: string, remedy: string): void {
  if (process.env.CI) throw new Error(`No ${server} was found, and CI may not skip its suites. ${remedy}`);
  process.stderr.write(`\n*** SKIPPING every suite that needs ${server}: none was found. ${remedy} ***\n\n`);
}
