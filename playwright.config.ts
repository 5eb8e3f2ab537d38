import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

/** A Chromium that is already installed saves Playwright's download. */
function findChromium(): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

// The specs run on the production build, each starting servers of its own: run `npm run build` first.
export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '*.spec.ts',
  // The timeouts only catch hangs: no test measures speed.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { locale: 'en-US', timezoneId: 'UTC', launchOptions: { executablePath: findChromium() } },
});
