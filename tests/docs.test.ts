import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { headingIds } from '../lib/formats/heading-ids.ts';
import { createMarkdownParser } from '../lib/formats/markdown/parser.ts';

vi.mock('server-only', () => ({}));

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(path, 'utf8');
const tokensOf = (page) => createMarkdownParser().parse(read(page), {});

test('every TypeScript snippet type-checks against the built package', () => {
  mkdirSync('.cache', { recursive: true });
  const directory = mkdtempSync('.cache/snippets-');
  onTestFinished(() => rmSync(directory, { recursive: true }));
  for (const page of PAGES) {
    for (const { info, content, map } of tokensOf(page).filter(({ info }) => /^tsx?$/.test(info))) {
      writeFileSync(join(directory, `${page.replace(/\W/g, '-')}-line-${map[0] + 1}.${info}`), content);
    }
  }
  expect(readdirSync(directory).length).toBeGreaterThan(10);
  const config = { extends: '../../tsconfig.json', compilerOptions: { moduleDetection: 'force' }, include: ['.'] };
  writeFileSync(join(directory, 'tsconfig.json'), JSON.stringify(config));
  const { stdout, status } = spawnSync('npx', ['tsc', '-p', directory], { encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const addresses = tokensOf(page)
    .flatMap(({ children }) => children ?? [])
    .map((token) => token.attrGet('href') ?? token.attrGet('src'))
    .filter((address) => address && !/^\w+:/.test(address));
  const broken = addresses.filter((address) => {
    const [path, heading] = address.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (heading && !headingIds(read(target)).includes(heading));
  });
  expect(broken).toEqual([]);
});

test('the docs describe everything that the package exports', async () => {
  const manual = PAGES.map(read).join('\n');
  const providers = readdirSync('lib/providers').filter((name) => name.endsWith('.ts'));
  const entries = [
    'index.ts',
    'next/index.ts',
    'react/index.ts',
    ...['sqlite', 'mongo', 'redis'].map((name) => `stores/${name}/index.ts`),
    ...providers.map((name) => `providers/${name}`),
  ];
  const modules = await Promise.all(entries.map((entry) => import(/* @vite-ignore */ `../lib/${entry}`)));
  expect(modules.flatMap(Object.keys).filter((name) => !new RegExp(`\\b${name}\\b`).test(manual))).toEqual([]);
});
