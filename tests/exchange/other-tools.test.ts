import { describe, expect, test } from 'vitest';
import { createTestEngine } from '../support/engine.ts';
import { fixture, importText, pairsOf, segmentsOf, tmx } from './support.ts';

const es = { from: 'en', to: 'es' };

describe.each([
  ['agency.tmx', 'tmx'],
  ['agency-1.2.xlf', 'xliff-1.2'],
  ['agency-2.0.xlf', 'xliff-2.0'],
  ['agency.csv', 'csv'],
])('%s', (name, format) => {
  test('serves a page without a provider call', async () => {
    const { engine, provider } = createTestEngine();
    expect(await importText(engine, fixture(name))).toMatchObject({ format, skipped: 0 });
    const page = [
      'Salt & rye cost €5 — “fresh” today. The kiln is hot.',
      'Cross the *wooden* [bridge](/other) today.',
      'Your {plant} ships on {date}. It is raining.',
    ];
    const { text } = await engine.translate(page.join('\n\n'), { ...es, format: 'markdown' });
    expect(provider.sent).toEqual([]);
    expect(text.replace('\\&', '&').split('\n\n')).toEqual([
      'La sal y el centeno cuestan 5 € — “frescos” hoy. El horno está caliente.',
      'Cruza hoy el [puente](/other) *de madera*.',
      'El {date} sale tu {plant}. Está lloviendo.',
    ]);
  });

  test('a dry run counts the same and writes nothing; a second import changes nothing', async () => {
    const { engine } = createTestEngine();
    const dry = await importText(engine, fixture(name), { dryRun: true });
    expect(await segmentsOf(engine)).toEqual([]);
    expect(await importText(engine, fixture(name))).toEqual(dry);
    expect(await importText(engine, fixture(name))).toMatchObject({ added: 0, replaced: 0, unchanged: dry.added });
  });
});

test.each([
  [
    'codes without x, by their content',
    'A <bpt i="1">&lt;b></bpt>red<ept i="1"/> <bpt i="2">&lt;i></bpt>car<ept i="2"/> left.',
    'Un <bpt i="1">&lt;i></bpt>coche<ept i="1"/> <bpt i="2">&lt;b></bpt>rojo<ept i="2"/> salió.',
    'A **red** _car_ left.',
    'Un _coche_ **rojo** salió.',
  ],
  [
    'tags as separate placeholders',
    'A <ph>&lt;b></ph>red<ph>&lt;/b></ph> car.',
    'Un coche <ph>&lt;b></ph>rojo<ph>&lt;/b></ph>.',
    'A **red** car.',
    'Un coche **rojo**.',
  ],
  [
    'HTML left in the text',
    '<![CDATA[<p>Run <code>make</code> in a <b>new</b> shell.</p>]]>',
    '<![CDATA[<p>Lanza <code>make</code> en un shell <b>nuevo</b>.</p>]]>',
    'Run `ls` in a **new** shell.',
    'Lanza `ls` en un shell **nuevo**.',
  ],
  ['a highlight', 'A <hi>red</hi> car.', 'Un coche <hi>rojo</hi>.', 'A **red** car.', 'Un coche **rojo**.'],
  [
    'a code around the whole sentence',
    '<hi>A red car.</hi>',
    '<hi>Un coche rojo.</hi>',
    '**A red car.**',
    '**Un coche rojo.**',
  ],
  [
    'an address',
    'See https://a.example/x for more.',
    'Más en https://a.example/x ahora.',
    'See https://b.example/y for more.',
    'Más en https://b.example/y ahora.',
  ],
  ['a repeated placeholder', 'Move %s to %s now.', 'Mueve %s a %s ya.', 'Move %s to %d now.', 'Mueve %s a %d ya.'],
  [
    'a leading placeholder that moves',
    '{name} has left.',
    'Se ha ido {name}.',
    '{user} has left.',
    'Se ha ido {user}.',
  ],
  [
    'codes in a second sentence',
    'A <hi x="1">red</hi> car came. A <hi x="2">blue</hi> car left.',
    'Vino un coche <hi x="1">rojo</hi>. Salió un coche <hi x="2">azul</hi>.',
    'A **blue** car left.',
    'Salió un coche **azul**.',
  ],
  [
    'a source of one sentence and a target of two',
    'It rained, so we left.',
    'Llovió. Nos fuimos.',
    'It rained, so we left.',
    'Llovió. Nos fuimos.',
  ],
  ['a wrapped line', '\n  The kiln\n  is hot.\n', ' El horno\tarde. ', 'The kiln is hot.', 'El horno arde.'],
])('pages hit a unit with %s', async (_, source, target, page, expected) => {
  const { engine, provider } = createTestEngine();
  expect(await importText(engine, tmx([source, target]))).toMatchObject({ added: 1, skipped: 0 });
  expect((await engine.translate(page, { ...es, format: 'markdown' })).text).toBe(expected);
  expect(provider.sent).toEqual([]);
});

test.each([
  ['another count', 'It rained. We left.', 'Llovió y nos fuimos.'],
  [
    'lengths out of proportion',
    'No. We stayed at the harbour until the very last of the boats had come in.',
    'No, nos quedamos en el puerto hasta que llegó el último de los barcos. Fin.',
  ],
  [
    'a code that changed sentence',
    'It <hi>rained</hi> a lot. We left early.',
    'Nos fuimos pronto. Es que <hi>llovió</hi> mucho.',
  ],
])('sentences with %s are not paired up', async (_, source, target) => {
  const { engine } = createTestEngine();
  const { notes } = await importText(engine, tmx([source, target]));
  expect(await segmentsOf(engine)).toHaveLength(1);
  expect(notes.join()).toContain('kept whole');
});

test('keeps the author and date that a TMX names', async () => {
  const { engine } = createTestEngine();
  await importText(engine, fixture('agency.tmx'));
  expect((await segmentsOf(engine)).find(({ to }) => to === 'de')).toMatchObject({
    origin: 'imported',
    author: 'agency',
    updatedAt: Date.parse('2024-03-05T09:30:00Z'),
  });
});

describe('locales', () => {
  test.each([
    ['EN_us,es-ES,de-DE', ['en', 'es', 'de'], ['de', 'es']],
    ['EN_us,es-ES,de-DE', undefined, ['de', 'es']],
    ['en-GB,es-MX,ar-SA', ['en', 'es', 'ar'], ['ar', 'es']],
    ['en,es-MX,es-ES', ['en', 'es'], ['es', 'es-MX']],
    ['en,es-ES,es', ['en', 'es'], ['es', 'es-ES']],
    ['en,es-MX,de-AT', undefined, ['de-AT', 'es-MX']],
    ['en,pt-PT,pt-BR', ['en', 'pt'], ['pt', 'pt-PT']],
    ['en,pt-PT,pt-BR', undefined, ['pt-BR', 'pt-PT']],
    ['en,pt-PT,de', ['en', 'pt-BR', 'de-DE'], ['de-DE', 'pt-PT']],
    ['en,zh-TW,zh_cn', ['en', 'zh-Hans'], ['zh-Hans', 'zh-Hant']],
    ['English,Spanish,Target (sr-Latn-RS)', undefined, ['es', 'sr-Latn']],
  ])('%s for a site with %j', async (header, locales, expected) => {
    const { engine } = createTestEngine();
    await importText(engine, `${header}\nA car.,Uno.,Dos.\n`, { locales });
    expect((await segmentsOf(engine)).map(({ from, to }) => `${from} ${to}`).sort()).toEqual(
      expected.map((to) => `en ${to}`),
    );
  });

  test('follow those of the memory, and the report says what was mapped', async () => {
    const { engine } = createTestEngine();
    for (const to of ['de-DE', 'fr']) await engine.translate('Hello.', { from: 'en', to });
    const { notes } = await importText(engine, 'en-US,de-DE,fr-CA\nA car.,Ein Auto.,Un char.\n');
    expect(await pairsOf(engine)).toEqual(
      expect.arrayContaining(['en>de-DE A car. = Ein Auto.', 'en>fr A car. = Un char.']),
    );
    expect(notes.slice(0, 2)).toEqual(['en-US in the file was taken as en.', 'fr-CA in the file was taken as fr.']);
  });
});
