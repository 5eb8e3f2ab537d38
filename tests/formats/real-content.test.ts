import { describe, expect, test } from 'vitest';
import { createMarkdownParser } from '../../lib/formats/markdown/parser.ts';
import { segmentsOf, shout, translate } from './support.ts';

describe.each(['text', 'markdown', 'html'] as const)('in %s', (format) => {
  test.each([
    '@iarna/toml@3.0.0',
    'git@example.com:kiln/glaze.git',
    'example.co.uk',
    String.raw`C:\Users\me\notes.txt`,
    String.raw`\(a + b\)`,
    String.raw`\[e = mc^2\]`,
    '$x + y$',
    '%1',
    '*|FNAME|*',
    '%%name%%',
    '%recipient.name%',
    '[gallery ids="1,2" size=large]',
    '[/caption]',
    '{/* a note */}',
    '{{endDate}}',
    '{{ range }}',
  ])('%s is kept, inside its sentence', (kept) => {
    expect(segmentsOf(format, `Use ${kept} now.`)).toEqual(['Use <1/> now.']);
    expect(translate(format, `Use ${kept} now.`, shout)).toBe(`USE ${kept} NOW.`);
  });

  test('{{end}} is a value after {{start}}, and otherwise ends a block', () => {
    expect(segmentsOf(format, 'From {{start}} to {{end}} only.')).toEqual(['From <1/> to <2/> only.']);
    expect(segmentsOf(format, '{{if .Hot}}Wait {{.Name}}{{end}} here')).toEqual(['Wait <1/>', 'here']);
  });
});

describe('Markdown', () => {
  test('escaped brackets around words are prose', () => {
    expect(segmentsOf('markdown', String.raw`It is \[a draft\] \(for now\).`)).toEqual(['It is [a draft] (for now).']);
  });

  test("a template tag's pipe ends no table cell", () => {
    const table = '| a | b |\r\n|-|-|\r\n| hi {{ name | upcase }} \\| you | fine |';
    expect(translate('markdown', table, shout)).toBe('| A | B |\r\n|-|-|\r\n| HI {{ name | upcase }} \\| YOU | FINE |');
  });

  test('a table that needs the pipe between its braces is still a table', () => {
    expect(segmentsOf('markdown', '| Opens {{ | Closes }} |\n|-|-|')).toEqual(['Opens {{', 'Closes }}']);
  });

  test("MkDocs' admonitions and tabs keep their lines", () => {
    const source = '!!! note "Take care"\n    It is\n    hot.\n\n??? tip\n    Wait.\n\n=== "First tab"';
    expect(translate('markdown', source, shout)).toBe(
      '!!! note "TAKE CARE"\n    IT IS HOT.\n\n??? tip\n    WAIT.\n\n=== "FIRST TAB"',
    );
  });

  test('an address that moves to the end of struck text does not take its tildes', () => {
    const markdown = translate('markdown', 'See ~~https://a.example/b here~~.', ['Vea <1>aquí <2/></1>.']);
    expect(createMarkdownParser().renderInline(markdown)).toBe(
      'Vea <del>aquí <a href="https://a.example/b">https://a.example/b</a></del>.',
    );
  });
});

test("a quoted e-mail's wrapped lines are one sentence", () => {
  const source = '> The kiln is\r\n> still hot.\r\n> Wait here.\r\n>\r\n>> Is it?';
  expect(segmentsOf('text', source)).toEqual(['The kiln is still hot.', 'Wait here.', 'Is it?']);
  expect(translate('text', source, shout)).toBe('> THE KILN IS STILL HOT.\r\n> WAIT HERE.\r\n>\r\n>> IS IT?');
  expect(translate('text', source, [undefined, 'Espera.', undefined])).toBe(source.replace('Wait here', 'Espera'));
});

test('a number in an ICU tag is shown to the provider, so that the words agree with it', () => {
  const source = '{n, plural, one {<b>#</b> egg} other {<b>#</b> eggs}}';
  expect(segmentsOf('icu', source, { to: 'pl' })).toEqual(
    ['1</2></1> egg', '2</2></1> eggs', '5</2></1> eggs', '1.5</2></1> eggs'].map((rest) => `<1><2>${rest}`),
  );
  expect(translate('icu', source, shout, { to: 'de' })).toBe('{n, plural, one {<b>#</b> EGG} other {<b>#</b> EGGS}}');
});
