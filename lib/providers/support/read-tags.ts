import { type Marked, type Piece, printMarks } from '../../engine/marks.ts';
import { tidySpacing } from './spacing.ts';

// Services change a tag's letter case, quote its attribute, add others and put spaces anywhere in it.
const TAG = /<\s{0,9}(\/?)\s{0,9}(a|b|img)(?=[\s/>])([^<>]{0,300})>/gi;
const ID = /\si\s*=\s*(?:["'“”„«»]|&quot;|&#3[49];)?\s*(\d{1,6})(?!\w)/i;

interface Reading {
  source: Marked;
  to: string | undefined;
  /** Turns what stands between the tags into text. */
  decode(html: string): string;
}

/** Turns the tags that `marksToHtml` writes back into marks. */
export function readTags(html: string, { source, to, decode }: Reading): Marked {
  const pieces: Piece[] = [];
  // An element that is not ours is listed without an id, so that its end tag closes no mark.
  const open = { a: [] as (number | undefined)[], b: [] as (number | undefined)[] };
  let end = 0;
  for (const { 0: tag, 1: slash, 2: spelling = '', 3: attributes = '', index } of html.matchAll(TAG)) {
    const name = spelling.toLowerCase();
    const stack = name === 'a' || name === 'b' ? open[name] : undefined;
    const digits = ID.exec(attributes)?.[1];
    const id = slash ? stack?.pop() : digits ? Number(digits) : undefined;
    if (!slash) stack?.push(id);
    const endsAtom = slash && !stack && index === end && pieces.at(-1)?.kind === 'atom';
    if (id === undefined && !endsAtom) continue;
    pieces.push({ kind: 'text', text: decode(html.slice(end, index)) });
    if (id !== undefined) pieces.push({ kind: stack ? (slash ? 'close' : 'open') : 'atom', id });
    end = index + tag.length;
  }
  pieces.push({ kind: 'text', text: decode(html.slice(end)) });
  return tidySpacing(printMarks(pieces), source, to);
}
