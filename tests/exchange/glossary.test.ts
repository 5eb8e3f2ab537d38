import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { exportGlossary, importGlossary } from '../../lib/exchange/index.ts';
import { createTestEngine } from '../support/engine.ts';
import { fixture, windows1252 } from './support.ts';

const TERMS = [
  { term: 'Kilnworks', keep: true, caseSensitive: true, translations: {} },
  { term: 'starter', keep: false, caseSensitive: false, translations: { es: 'masa madre', de: 'Anstellgut' } },
  {
    term: 'salt, coarse',
    keep: false,
    caseSensitive: false,
    translations: { es: 'sal gruesa', de: 'Salz, grobkörnig' },
  },
];

const load = (engine, content, options = {}) => importGlossary(engine, [Buffer.from(content)], options);
const termsOf = async (engine) => (await engine.glossary.get()).terms;

test.each([
  ['clean', fixture('glossary.csv')],
  [
    'as a German Excel saves it',
    windows1252(
      'Glossar\r\nTerm;Keep;Case-Sensitive;ES_es;German\r\nKilnworks;WAHR;WAHR;;\r\n;;;;\r\nstarter;FALSCH;;masa madre;Anstellgut\r\nsalt, coarse;;;sal gruesa;Salz, grobkörnig\r\n',
    ),
  ],
])('reads a glossary, %s', async (_, content) => {
  const { engine } = createTestEngine();
  expect(await load(engine, content)).toMatchObject({ added: 3, skipped: 0 });
  expect(await termsOf(engine)).toEqual(TERMS);
});

test('export and import again loses nothing', async () => {
  const terms = [
    ...TERMS,
    { term: '@home', keep: true, caseSensitive: true, translations: { ja: '=家' } },
    { term: '@Home', keep: true, caseSensitive: true, translations: {} },
  ];
  const [{ engine }, { engine: copy }] = [createTestEngine(), createTestEngine()];
  await engine.glossary.save(terms, 0);
  const file = await buffer(exportGlossary(engine));
  expect(file.toString()).toContain("'@home,yes,yes,,,'=家");
  await load(copy, file);
  expect(await termsOf(copy)).toEqual(terms);
  expect(await load(copy, file)).toMatchObject({ unchanged: 5, added: 0, replaced: 0 });
});

test('adds to a term what the file has, and leaves the rest', async () => {
  const { engine } = createTestEngine();
  await engine.glossary.save(TERMS, 0);
  expect(await load(engine, 'en,fr\nstarter,levain\n')).toMatchObject({ replaced: 1, removed: 0 });
  expect(await termsOf(engine)).toEqual(
    TERMS.with(1, { ...TERMS[1], translations: { ...TERMS[1].translations, fr: 'levain' } }),
  );
  expect(await load(engine, 'term\nKilnworks\n', { replace: true })).toMatchObject({ removed: 2 });
  expect((await termsOf(engine)).map(({ term }) => term)).toEqual(['Kilnworks']);
});

test('a dry run gives the impact and saves nothing', async () => {
  const { engine } = createTestEngine();
  await engine.translate('Feed the starter. Wait a day.', { from: 'en', to: 'es' });
  expect((await load(engine, fixture('glossary.csv'), { dryRun: true })).impact.segments).toBe(1);
  expect(await termsOf(engine)).toEqual([]);
});

test('a bad row is skipped with its line, and stops a replacement', async () => {
  const { engine } = createTestEngine();
  const file = 'term,keep,es\nrye,perhaps,\n,yes,\n***,yes,\nsalt,,sal\nSALT,,sal\noven,no,\n';
  expect((await load(engine, file)).skippedRows.map(({ line }) => line)).toEqual([2, 3, 4, 6, 7]);
  await expect(load(engine, file, { replace: true })).rejects.toThrow(/^Line 2: .*nothing was changed/);
  expect((await termsOf(engine)).map(({ term }) => term)).toEqual(['salt']);
});
