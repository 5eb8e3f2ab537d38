import { expect, test } from 'vitest';
import { parse, segmentsOf } from './support.ts';

const NESTED = [
  ['markdown', '> ', ''],
  ['markdown', '- ', ''],
  ['markdown', '*a ', ' b*'],
  ['markdown', '![', '](u)'],
  ['markdown', '<b>', '</b>'],
  ['html', '<div>', '</div>'],
  ['icu', '<b>', '</b>'],
  ['icu', '{a, select, other {', '}}'],
] as const;

const refusal = (message: RegExp) =>
  expect.objectContaining({ code: 'limit-exceeded', message: expect.stringMatching(message) });

test.each(NESTED)('%s takes %j 100 deep, and refuses more by name', (format, open, close) => {
  const nest = (depth: number) => `${open.repeat(depth)}word${close.repeat(depth)}`;
  expect(segmentsOf(format, nest(100)).join()).toContain('word');
  for (const depth of [101, 20_000]) expect(() => parse(format, nest(depth))).toThrow(refusal(/nesting limit of 100/));
});

test('front matter is held to the nesting limit', () => {
  for (const depth of [150, 20_000]) {
    expect(() => parse('markdown', `---\na: ${'['.repeat(depth)}${']'.repeat(depth)}\n---`)).toThrow(
      refusal(/nesting limit of 100/),
    );
  }
});

test('plurals that would multiply without end are refused', () => {
  const message = Array.from({ length: 30 }).reduce(
    (inner, _, index) => `{n${index}, plural, other {a ${inner}}}`,
    'b',
  );
  expect(() => parse('icu', message, { to: 'ar' })).toThrow(refusal(/nested selectors/));
});
