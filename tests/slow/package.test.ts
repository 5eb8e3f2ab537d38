import { execFile } from 'node:child_process';
import { cp, mkdtemp, readdir, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { v2 } from '@google-cloud/translate';
import { chromium } from '@playwright/test';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { signToken } from '../../lib/http/tokens.ts';
import { createMongoStore } from '../../lib/stores/mongo/index.ts';
import { createSqliteStore } from '../../lib/stores/sqlite/index.ts';
import manifest from '../../package.json' with { type: 'json' };
import playwright from '../../playwright.config.ts';
import { startGoogleMock } from '../support/mocks/google.ts';
import { hasMongod, startMongod } from '../support/mongod.ts';
import { startServer } from '../support/site.ts';

const SECRETS = { SECRET_KEY: 'a-secret-key-that-only-this-test-uses', REVALIDATE_SECRET: 'webhook-secret' };
const POLL = { timeout: 30_000 };

/** Only npm and git get the developer's environment. It may name a real database or key. */
const BARE = { PATH: process.env.PATH, NEXT_TELEMETRY_DISABLED: '1' };

let folder: string;
let source: string;

async function run(cwd, [command, ...parameters], env = process.env) {
  const { stdout } = await promisify(execFile)(command, parameters, { cwd, env, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

const install = (app, ...packages) =>
  run(app, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages]);

async function filesIn(directory) {
  const entries = await readdir(directory, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map(({ parentPath, name }) => join(parentPath, name));
}

async function megabytesIn(directory) {
  const sizes = await Promise.all((await filesIn(directory)).map(async (file) => (await stat(file)).size));
  return sizes.reduce((total, size) => total + size, 0) / 1e6;
}

// A repository of the work tree as it stands: uncommitted changes count, and the checkout's own dist is left alone.
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'translate-once-package-'));
  source = join(folder, 'source');
  const isSource = (path) =>
    !/^(node_modules|dist|test-results|\.(git|next|data|cache|env.*))$/.test(relative('.', path));
  await cp(resolve(), source, { recursive: true, filter: isSource });
  const git = (...parameters) =>
    run(source, ['git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', ...parameters], BARE);
  await git('init');
  await git('add', '.');
  await git('commit', '--quiet', '-m', 'Package test');
});

afterAll(() => rm(folder, { recursive: true, force: true }), 300_000);

async function createApp(name, specifier) {
  const app = join(folder, name);
  await cp('tests/fixtures/consumer-app', app, { recursive: true });
  await install(app, specifier);

  const modules = await readdir(join(app, 'node_modules'));
  for (const peer of Object.keys(manifest.peerDependencies)) expect(modules).not.toContain(peer.split('/')[0]);
  const installed = join(app, 'node_modules/translate-once');
  const files = (await filesIn(installed)).map((file) => relative(installed, file));
  const belongs =
    /^(package\.json|README\.md|LICENSE|node_modules\/.*|dist\/(lib\/(?!site\/)|models\/|scripts\/cli\/).*)$/;
  expect(files.filter((file) => !belongs.test(file))).toEqual([]);
  return app;
}

async function startProvider() {
  const google = await startGoogleMock();
  onTestFinished(() => google.close());
  return { google, env: { GOOGLE_TRANSLATION_API_KEY: google.key, GOOGLE_TRANSLATION_API_URL: google.url } };
}

async function checkPlainNode(app) {
  const { env, google } = await startProvider();
  const providers = (await readdir('lib/providers')).filter((name) => name.endsWith('.ts'));
  const entries = [
    ...Object.keys(manifest.exports)
      .filter((path) => path.startsWith('./stores/'))
      .map((path) => path.slice(2)),
    ...providers.map((name) => `providers/${name.replace('.ts', '')}`),
  ];
  const script = `
    import { createTranslator } from 'translate-once';
    for (const entry of ${JSON.stringify(entries)}) await import('translate-once/' + entry);
    const translator = createTranslator();
    console.log((await translator.translate('Wear gloves.', { from: 'en', to: 'es' })).text);
    await translator.close();`;
  const variables = { ...BARE, ...env, DATA_DIR: join(app, '.plain-data') };
  expect(await run(app, ['node', '--input-type=module', '-e', script], variables)).toBe('[es] Wear gloves.\n');

  await writeFile(join(app, 'note.txt'), 'Wear gloves.');
  const command = ['node_modules/.bin/translate-once', 'translate', 'note.txt', '--from', 'en', '--to', 'es'];
  expect((await run(app, command, variables)).trim()).toBe('[es] Wear gloves.');
  expect(google.calls).toHaveLength(1);
}

async function checkNextApp(app, settings, store) {
  const tools = ['next', 'react', 'react-dom', 'typescript', '@types/node', '@types/react'];
  await install(app, ...tools.map((name) => `${name}@${manifest.devDependencies[name]}`));
  await run(
    app,
    ['node', '--input-type=module', '-e', "import 'translate-once/react'; import 'translate-once/cache-handler';"],
    BARE,
  );
  const { WITH_CACHE_HANDLER } = settings;
  expect(await run(app, ['node_modules/.bin/next', 'build'], { ...BARE, WITH_CACHE_HANDLER })).toContain(
    'Running TypeScript',
  );

  const { env, google } = await startProvider();
  const server = await startServer({ ...env, ...SECRETS, ...settings, TRANSLATION_WAIT_MS: '30000' }, app);
  onTestFinished(() => server.stop('SIGKILL'));
  const browser = await chromium.launch(playwright.use.launchOptions);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  const visible = () => page.locator('h1, p[lang], button').allTextContents();
  const expected = ['[es] The kiln is hot.', '[es] Your basket is empty.', '[es] Pay'];

  await page.goto(`${server.url}/es`);
  await expect.poll(visible, POLL).toEqual(expected);
  const posts = [];
  page.on('request', (request) => request.method() === 'POST' && posts.push(request.url()));
  await page.reload();
  await expect.poll(visible, POLL).toEqual(expected);
  expect([problems, posts]).toEqual([[], []]);

  const post = async (path, token, body, headers) =>
    (
      await fetch(server.url + path, {
        method: 'POST',
        body,
        headers: { authorization: `Bearer ${token}`, ...headers },
      })
    ).text();
  const token = await signToken(SECRETS.SECRET_KEY, { subject: 'test' });
  const languages = { 'content-language': 'en', 'accept-language': 'es' };
  expect(await post('/api/translate', token, 'The kiln is hot.', languages)).toBe(expected[0]);
  const client = new v2.Translate({ key: token, autoRetry: false });
  client.baseUrl = `${server.url}/language/translate/v2`;
  expect((await client.translate('The kiln is hot.', { from: 'en', to: 'es' }))[0]).toBe(expected[0]);
  expect(google.calls.flatMap(({ texts }) => texts)).toHaveLength(3);

  await writeFile(join(app, 'title.txt'), 'The kiln is cold.');
  const html = async () => (await fetch(`${server.url}/es`)).text();
  expect(await html()).toContain('[es] The kiln is hot.');
  await post('/api/revalidate', SECRETS.REVALIDATE_SECRET, JSON.stringify({ entity: 'product', entityId: 'kiln' }));
  await expect.poll(html, POLL).toContain('[es] The kiln is cold.');

  onTestFinished(() => store.close());
  await expect
    .poll(() => store.entries.get(['es-product-title-kiln']), POLL)
    .toMatchObject([{ translation: '[es] The kiln is cold.' }]);
}

test('from npm pack, on SQLite, with the cache handler', async ({ annotate }) => {
  await symlink(resolve('node_modules'), join(source, 'node_modules'));
  const tarball = join(source, (await run(source, ['npm', 'pack', '--silent'])).trim().split('\n').at(-1));
  const app = await createApp('from-tarball', tarball);
  const packed = (await stat(tarball)).size / 1e6;
  const [own, all] = await Promise.all(
    ['node_modules/translate-once', 'node_modules'].map((path) => megabytesIn(join(app, path))),
  );
  await annotate(`MB: ${packed.toFixed(2)} packed, ${own.toFixed(2)} unpacked, ${all.toFixed(1)} with dependencies`);

  await checkPlainNode(app);
  await checkNextApp(app, { WITH_CACHE_HANDLER: '1' }, createSqliteStore({ directory: join(app, '.data') }));
});

test.skipIf(!hasMongod)("from a git URL, on MongoDB, with Next's own cache", async () => {
  const app = await createApp('from-git', `git+${pathToFileURL(source)}`);
  const mongod = await startMongod();
  onTestFinished(() => mongod.close());
  const uri = mongod.uri('shop');
  await checkPlainNode(app);
  await checkNextApp(app, { MONGODB_URI: uri }, createMongoStore({ uri }));
});
