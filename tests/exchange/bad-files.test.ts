import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { assertImportSize, ImportStoppedError, importMemory } from '../../lib/exchange/index.ts';
import { createTestEngine } from '../support/engine.ts';
import { createTemporaryDirectory } from '../support/stores.ts';
import { importText, pairsOf, tmx } from './support.ts';

const causes = ({ skippedRows }) => skippedRows.map(({ line, cause }) => `${line} ${cause}`);

test('each skipped row of a table has its line and cause, and the others are taken', async () => {
  const { engine } = createTestEngine();
  const rows = [
    'Title',
    'en,es',
    '"Two\nlines.","Dos\nlíneas."',
    'Alone.,',
    ',Sola.',
    'Yes, please.,Sí.',
    '42,42',
    'Hi {name} there.,Hola.',
    'Japan,????',
    'Last.,Fin.',
  ];
  const report = await importText(engine, rows.join('\n'));
  expect(causes(report)).toEqual(
    [
      /^6 .*no translation/,
      /^7 .*source text is empty/,
      /^8 .*more cells/,
      /^9 .*no words/,
      /^10 .*placeholders/,
      /^11 .*question marks/,
    ].map((cause) => expect.stringMatching(cause)),
  );
  expect(await pairsOf(engine)).toEqual(['en>es Last. = Fin.', 'en>es Two lines. = Dos líneas.']);
});

test('a row that is nested too deeply is skipped', async () => {
  const cell = `${'<b>a'.repeat(1200)}${'</b>'.repeat(1200)}`;
  const report = await importText(createTestEngine().engine, `en,es\n${cell},${cell}\nOne.,Uno.\n`);
  expect([report.added, causes(report)]).toEqual([1, [expect.stringMatching(/^2 .*nesting limit/)]]);
});

test('a stray quotation mark does not glue rows into one translation', async () => {
  const { engine } = createTestEngine();
  const report = await importText(engine, 'en,es\nOne.,"Uno.\nTwo.,"Dos, dos."\nThree.,Tres.\n');
  expect(causes(report)).toEqual([expect.stringMatching(/^2 A quotation mark/)]);
  expect(await pairsOf(engine)).toEqual(['en>es Three. = Tres.']);
});

test('each skipped unit of an XLIFF has its line and cause', async () => {
  const { engine } = createTestEngine();
  const report = await importText(
    engine,
    `<xliff version="1.2"><file source-language="en" target-language="es"><body>
    <trans-unit translate="no"><source>Brand</source><target>Marca</target></trans-unit>
    <trans-unit
      ><source>No target.</source></trans-unit>
    <trans-unit><source>Copy.</source><target state="new">Copy.</target></trans-unit>
    <trans-unit><source>A <g id="1">red</g> car.</source><target>Un coche.</target></trans-unit>
    </body></file><file source-language="en" target-language="zz-fake"><body>
    <trans-unit><source>Car.</source><target>Zz.</target></trans-unit></body></file></xliff>`,
  );
  expect(causes(report)).toEqual(
    [/^2 .*translate="no"/, /^3 .*no translation/, /^5 .*copy/, /^6 .*Mark 1 is missing/, /^8 "zz-fake"/].map((cause) =>
      expect.stringMatching(cause),
    ),
  );
});

test('no entity is loaded or expanded', async () => {
  const { engine } = createTestEngine();
  const file = join(createTemporaryDirectory(), 'outside.txt');
  writeFileSync(file, 'outside');
  const doctype = `<!DOCTYPE tmx [<!ENTITY far SYSTEM "${pathToFileURL(file)}"><!ENTITY near "inside">]>`;
  const report = await importText(
    engine,
    doctype + tmx(['Far.', '&far;'], ['Near.', '&near;'], ['Odd.', '&constructor;'], ['Fine.', 'Bien.']),
  );
  expect(causes(report)).toEqual([2, 3, 4].map((line) => expect.stringMatching(`^${line} .*entity`)));
  expect(await pairsOf(engine)).toEqual(['en>es Fine. = Bien.']);
});

test.each([
  ['cut short', tmx(['One.', 'Uno.'], ['Two.', 'Dos y más.']).replace(/ y más[\s\S]*/, '')],
  ['wrongly nested', tmx(['One.', 'Uno.'], ['Two.', 'Dos</body> y más.'])],
  ['with a bare ampersand', tmx(['One.', 'Uno.'], ['Salt & rye.', 'Sal.'], ['Tea; cake.', 'Té.'])],
  ['with an open quotation', 'en,es\nOne.,Uno.\nTwo.,"Dos\nThree.,Tres.\n'],
])('a file %s says where it broke and what was taken', async (_, content) => {
  const { engine } = createTestEngine();
  const error = await importText(engine, content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ImportStoppedError);
  expect(error.message).toMatch(/^Line 3: .* 1 added/);
  expect(await pairsOf(engine)).toEqual(['en>es One. = Uno.']);
});

test.each([
  ['', /empty/],
  ['PK\x03\x04workbook', /xlsx/],
  ['<?xml version="1.0"?><resources/>', /neither TMX nor XLIFF/],
  ['Hello,Hola\n', /no header/],
  ['en,es,ES\nA,B,C\n', /same language/],
  ['id,en,es\nhello,Hello,Hola\n', /keys or Indonesian/],
  [tmx(['<hi>'.repeat(200), '']), /nesting limit/],
  [tmx(['long '.repeat(1_000_000), '']), /4 MiB/],
])('refuses an unreadable file by its cause (%#)', async (content, cause) => {
  await expect(importText(createTestEngine().engine, content)).rejects.toThrow(cause);
});

test('the limit is 200 MiB', async () => {
  const limit = 200 * 1024 * 1024;
  expect(() => assertImportSize(limit)).not.toThrow();
  await expect(
    importMemory(createTestEngine().engine, [new Uint8Array(limit + 1)], { author: 'test' }),
  ).rejects.toMatchObject({ code: 'limit-exceeded' });
});

test('stores rows while the file is still arriving', async () => {
  const { engine, store } = createTestEngine();
  let storedMidway = 0;
  async function* upload() {
    yield Buffer.from('en,es\n');
    for (let row = 0; row < 700; row++) yield Buffer.from(`Row ${row}.,Fila ${row}.${' '.repeat(400)}\n`);
    storedMidway = await store.segments.count({});
  }
  expect((await importMemory(engine, upload(), { author: 'test' })).added).toBe(700);
  expect(storedMidway).toBeGreaterThan(0);
});

test("an editor's correction is replaced only when asked", async () => {
  const { engine } = createTestEngine();
  const { sentences } = await engine.corrections.inspect({ text: 'A car.', from: 'en', to: 'es' });
  await engine.corrections.save({ sentence: sentences[0], translation: 'Un auto.', editor: 'editor', revision: 0 });
  const file = 'en,es\nA car.,Un coche.\n';
  expect(causes(await importText(engine, file))).toEqual(['2 An editor has corrected this sentence.']);
  expect(await pairsOf(engine)).toEqual(['en>es A car. = Un auto.']);
  expect(await importText(engine, file, { replaceCorrections: true })).toMatchObject({ replaced: 1 });
  expect(await pairsOf(engine)).toEqual(['en>es A car. = Un coche.']);
});
