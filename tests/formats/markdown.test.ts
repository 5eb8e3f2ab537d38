import { parse as parseToml } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { headingIds } from '../../lib/formats/heading-ids.ts';
import { createMarkdownParser } from '../../lib/formats/markdown/parser.ts';
import { parse, render, shout, translate } from './support.ts';

const shouted = (source: string) => translate('markdown', source, shout);

describe('what is not prose stays byte for byte', () => {
  test.each([
    [
      '#   A b   ##\r\n\r\n*\tC `d  e` __f__\r\n\r\n~~~ js\r\ng\r\n~~~',
      '#   A B   ##\r\n\r\n*\tC `d  e` __F__\r\n\r\n~~~ js\r\ng\r\n~~~',
    ],
    ['> One a.\n> Two `b\n> c` d.', '> ONE A.\n> TWO `b\n> c` D.'],
    ['|a  |  `b\\|c` d\\|e|\n|:-|-:|\n|a|a|', '|A  |  `b\\|c` D\\|E|\n|:-|-:|\n|A|A|'],
    ['[^a]: a | b\n    -|-', '[^a]: A | B\n    -|-'],
    ["A [b]( <u v>  'c' ) ![d](e(f) (g))", "A [B]( <u v>  'C' ) ![D](e(f) (G))"],
    ['> [a]:\n> /u\n> "b c"', '> [a]:\n> /u\n> "B C"'],
    ['A [b](javascript:c) [http://d.example/e] ~f~', 'A [B](javascript:c) [http://d.example/e] ~F~'],
    ['> <div title=a>\n>   b &copy;\n> </div>', '> <div title="A">\n>   B ©\n> </div>'],
    ['[a [^b] ***c***](d)', '[A [^b] ***C***](d)'],
    ['<img src=a>\nb', '<img src=a>\nB'],
    ['{{< note >}}\nA b.\n{{< /note >}}', '{{< note >}}\nA B.\n{{< /note >}}'],
    ['A b\n{: .lead}', 'A B\n{: .lead}'],
    ['a\0b\n\n```\n\0\n```', 'A\ufffdB\n\n```\n\0\n```'],
  ])('%j', (source, expected) => {
    expect(shouted(source)).toBe(expected);
  });

  test.each([
    ['\ufeff\n\n  a \n\n', 'A'],
    ['\n    code  \n', '    code  '],
    [' - a\n - b\n', ' - A\n - B'],
    ['```\nopen\n\n', '```\nopen\n\n'],
    ['```\nshut\n```\n\n', '```\nshut\n```'],
  ])('%j is trimmed only where that means nothing', (source, expected) => {
    expect(shouted(source)).toBe(expected);
  });
});

test('links that are named by their text keep their labels', () => {
  expect(shouted('See [a b], [c][], ![a b] and [`d`].\n\n[a b]: /a\n[c]: /c\n[`d`]: /d').split('\n')[0]).toBe(
    'SEE [A B][a b], [C][c], ![A B][a b] AND [`d`].',
  );
});

describe('replies', () => {
  test.each([
    '[es] Well - it is 5 * 3 = 15 (or so), isn\'t it? "Yes!" #1, a_b, R&D, ~5, @anna, 1.5 > 1 + 0: $5 | 10%.',
    '-5 degrees',
    '3.14 is pi',
    '#hashtag',
  ])('ordinary punctuation is not escaped: %s', (reply) => {
    expect(translate('markdown', 'Text', [reply.replace('&', '&amp;')])).toBe(reply);
  });

  test.each([
    ['a <1>b</1> c', '[b](/u)', 'x!<1>y</1>(z)', 'x!<a href="/u">y</a>(z)'],
    ['a <1>b</1> c', '**b**', 'x<1> y </1>z', 'x <strong>y</strong> z'],
    ['a <1>b</1> c', '_b_', 'これは<1>重要</1>です', 'これは<em>重要</em>です'],
    ['a <1>b</1> c', '*b*', '他说<1>“好”</1>了', '他说<em>“好”</em>了'],
    ['a <1>b</1> <2>d</2> c', '*b* *d*', '<2>x</2><1>y</1>', '<em>x</em><em>y</em>'],
    ['a <1>b</1> <2>d</2> c', '~~b~~ ~~d~~', '<2>x</2><1>y</1>', '<del>x</del><del>y</del>'],
    ['a <1/> <2/> c', '`b` `d`', '<2/><1/>x', '<code>d</code> <code>b</code>x'],
    ['a <1/> c', 'https://b.example/d', '请看<1/>。', '请看 <a href="https://b.example/d">https://b.example/d</a> 。'],
    ['a <1/> c', 'me@b.example', '写信给<1/>。', '写信给 <a href="mailto:me@b.example">me@b.example</a>。'],
    ['a <1/> c', '<!-- b -->', '<1/>x', ' <!-- b -->x'],
    ['a b<1/>d c', 'b  \nd', 'x<1/>', 'x<br>'],
    ['a b<1/>d c', 'b  \nd', 'x<1/># y', 'x<br />\n# y'],
    ['a b c', 'b', 'http://e.example www.e.example a@e.example', 'http://e.example www.e.example a@e.example'],
  ])('%s from %j may come back as %s', (segment, markup, reply, html) => {
    const source = `a ${markup} c`;
    expect(parse('markdown', source).segments[0].text).toBe(segment);
    const markdown = translate('markdown', source, [reply]);
    expect(render(markdown)).toBe(`<p>${html}</p>`);
    expect(createMarkdownParser().render(markdown).trim().replace('<br>', '<br />')).toBe(
      `<p>${html.replace('<br>', '<br />')}</p>`,
    );
  });

  test('cannot close a heading or give it an id', () => {
    const markdown = translate('markdown', '# A\n# B', ['x #', 'y {#z}']);
    expect(createMarkdownParser().render(markdown)).toBe('<h1>x #</h1>\n<h1>y {#z}</h1>\n');
  });
});

describe('front matter', () => {
  const reply = 'x: "y" \\ # z\'';

  test('in YAML has its prose translated, and stays valid', () => {
    const source =
      "---\n# title: no\ntitle: A kiln # note\ndate: 2020-01-01\ndescription: >\n  It is\n  hot.\nseo: {title: 'B', n: 1}\ntags: [title]\n---\n\nBody";
    const [, yaml] = translate('markdown', source, () => reply).split('---');
    expect(parseYaml(yaml)).toEqual({
      title: reply,
      date: '2020-01-01',
      description: `${reply}\n`,
      seo: { title: reply, n: 1 },
      tags: ['title'],
    });
    expect(shouted(source)).toContain('# title: no\ntitle: A KILN # note\ndate: 2020-01-01\n');
    expect(translate('markdown', '---\ntitle: Nay\n---', ['No'])).toBe('---\ntitle: "No"\n---');
  });

  test('in TOML has its prose translated, and stays valid', () => {
    const source = `+++\ntitle = 'A kiln'\npath = "title = 'a'"\n[extra]\nsummary = """\nIt is hot."""\n+++\nBody`;
    const [, toml] = translate('markdown', source, () => reply).split('+++');
    expect(parseToml(toml)).toEqual({ title: reply, path: "title = 'a'", extra: { summary: reply } });
  });

  test.each(['\r\n', '\r'])('is found with the line end %j', (lineEnd) => {
    expect(shouted('---\ntitle: a\nb: c\n---\nd'.replaceAll('\n', lineEnd))).toBe(
      '---\ntitle: A\nb: c\n---\nD'.replaceAll('\n', lineEnd),
    );
  });

  test('that does not parse is left alone, and a rule before a heading is not taken for it', () => {
    expect(shouted('---\ntitle: [a\n---\nb')).toBe('---\ntitle: [a\n---\nB');
    expect(shouted('---\na b\n---\nc')).toBe('---\nA B\n---\nC');
  });
});

test('wrap goes around sentences, but not where no element can stand', () => {
  const { segments, assemble } = parse('markdown', '---\ntitle: A\n---\n**One.** Two ![b](c "d").');
  const markdown = assemble(
    segments.map(() => undefined),
    (index) => [`<span data-n="${index}">`, '</span>'],
  );
  expect(markdown).toBe(
    '---\ntitle: A\n---\n**<span data-n="1">One.</span>** <span data-n="2">Two ![b](c "d").</span>',
  );
});

test('heading ids are distinct, in the manner of GitHub', () => {
  const source =
    '---\ntitle: A\n---\n# Hello, *World*!\n## Hello World\n> Use `a.b`\n> ---\n## 价格\n## 🔥\n## X {#Own}\n## Y {#Own}\n```\n# no\n```';
  expect(headingIds(source)).toEqual(['hello-world', 'hello-world-1', 'use-ab', '价格', 'section', 'Own', 'own']);
});

test('the parser for rendering links bare addresses as GFM does', () => {
  expect(createMarkdownParser().renderInline('www.a.example/b. //c.example main.rs')).toBe(
    '<a href="http://www.a.example/b">www.a.example/b</a>. //c.example main.rs',
  );
});
