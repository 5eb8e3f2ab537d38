import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { exportMemory, importMemory } from '../../lib/exchange/index.ts';

export function fixture(name) {
  return readFileSync(new URL(`../fixtures/exchange/${name}`, import.meta.url), 'utf8');
}

export function importText(engine, content, options = {}) {
  return importMemory(engine, [Buffer.from(content)], { author: 'test', ...options });
}

export async function exportText(engine, options) {
  return (await buffer((await exportMemory(engine, options)).bytes)).toString();
}

export async function segmentsOf({ store }) {
  const segments = [];
  for await (const page of store.segments.scan({})) segments.push(...page);
  return segments;
}

/** Sorted lines of `from>to source = translation`. */
export async function pairsOf(engine) {
  return (await segmentsOf(engine))
    .map(({ from, to, source, translation }) => `${from}>${to} ${source} = ${translation}`)
    .sort();
}

export function windows1252(text) {
  const special = { '€': '\x80', '—': '\x97', '“': '\x93', '”': '\x94' };
  return Buffer.from(
    text.replace(/[€—“”]/g, (character) => special[character]),
    'latin1',
  );
}

export function tmx(...units) {
  const body = units.map(
    ([source, target]) =>
      `<tu><tuv xml:lang="en"><seg>${source}</seg></tuv><tuv xml:lang="es"><seg>${target}</seg></tuv></tu>`,
  );
  return `<tmx version="1.4"><header srclang="en"/><body>\n${body.join('\n')}\n</body></tmx>`;
}
