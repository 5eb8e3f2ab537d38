import { describe, expect, test } from 'vitest';
import { parse, segmentsOf, shout, translate } from './support.ts';

describe('only what a reader sees is translated', () => {
  test.each([
    [
      '<!DOCTYPE html><title>a</title><meta name="description" content="b"><meta name="robots" content="c">',
      '<!DOCTYPE html><title>A</title><meta name="description" content="B"><meta name="robots" content="c">',
    ],
    ["<IMG SRC=a.png ALT='b' data-c=d title=e>", '<IMG SRC=a.png ALT=\'B\' data-c=d title="E">'],
    [
      '<input type=submit value="a"><input value="b" placeholder="c" aria-label="d">',
      '<input type=submit value="A"><input value="b" placeholder="C" aria-label="D">',
    ],
    [
      '<select><option value=a>b<option>c</select><textarea>d <b></textarea>',
      '<select><option value=a>B<option>C</select><textarea>d <b></textarea>',
    ],
    [
      '<style>a{}</style><script>"<p>b"</script><pre>c <b>d</b></pre><samp>e</samp><math><mi>f</mi></math>g',
      '<style>a{}</style><script>"<p>b"</script><pre>c <b>d</b></pre><samp>e</samp><math><mi>f</mi></math>G',
    ],
    [
      '<div translate="no" title="a">b <i translate="yes">c</i></div><p translate=NO>d<p>e',
      '<div translate="no" title="a">b <i translate="yes">C</i></div><p translate=NO>d<p>E',
    ],
    ['<p>&copy;\n 2020</p>\n<p>&nbsp;a</p>', '<p>&copy;\n 2020</p>\n<p>&nbsp;A</p>'],
    [
      'a {{ b && c < d }} <?php e(">") ?> <a href="{{ f "g" }}">h</a>',
      'A {{ b && c < d }} <?php e(">") ?> <a href="{{ f "g" }}">H</a>',
    ],
    ['a https://b.example/?c=1&amp;d=2&nbsp;e', 'A https://b.example/?c=1&amp;d=2&nbsp;E'],
    ['a </b> b <i>c <p>d </ e> f <g h="i', 'A </b> B <i>C <p>D </ e> F <g h="i'],
    ['a<!-- b', 'A<!-- b'],
    ['<svg><style/><text>a</text></svg><textarea/>b<p>c', '<svg><style/><text>A</text></svg><textarea/>b<p>c'],
  ])('%s', (source, expected) => {
    expect(translate('html', source, shout)).toBe(expected);
  });
});

test('a reply is text in an element and in an attribute', () => {
  const html = translate('html', `<p title="a" aria-label='b'>c</p>`, () => `"'&lt;i>&amp;{{x}}`);
  const rest = '&lt;i&gt;&amp;&#123;{x}}';
  expect(html).toBe(`<p title="&quot;'${rest}" aria-label='"&#39;${rest}'>"'${rest}</p>`);
});

test('end tags that may be left out do not count as nesting', () => {
  const html = `<ul>${'<li><p><font>a'.repeat(200)}</ul><table>${'<tr><td>b<td>c'.repeat(200)}</table>`;
  expect(segmentsOf('html', html)).toHaveLength(600);
});

test('wrap skips attributes, titles and options', () => {
  const { assemble } = parse('html', '<title>A</title><p title="B">Go <b>on</b>. Stop.</p><select><option>F</select>');
  expect(assemble([], () => ['<span>', '</span>'])).toBe(
    '<title>A</title><p title="B"><span>Go <b>on</b>.</span> <span>Stop.</span></p><select><option>F</select>',
  );
});
