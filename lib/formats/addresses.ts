import type { Part } from './tree.ts';

const SPACE: Part = { kind: 'text', text: ' ' };
const LINKED = /^(?:[a-z][a-z\d+]*:\/\/|www\.)/i;

function isAddress(part: Part | undefined): part is Part & { kind: 'atom' } {
  return part?.kind === 'atom' && part.atom.label.kind === 'address' && !part.raw.startsWith('<');
}

function joinsBefore(address: string, previous: Part | undefined): boolean {
  if (!previous || previous.kind === 'open' || previous.kind === 'close') return false;
  const last = (previous.kind === 'text' ? previous.text : previous.raw).slice(-1);
  if (/^www\./i.test(address)) return /[^\s(["'“‘«<>]/.test(last);
  return LINKED.test(address) ? /[\p{L}\p{N}+.-]/u.test(last) : /[\w.+%/@\\-]/.test(last);
}

/** Link finders leave this much punctuation out of an address, provided that a space follows it. */
const TRAILING = /^[.,:;!?'")]*/;

/**
 * Puts a space wherever a bare address would run into its new neighbours, as in Japanese, which leaves none: whatever
 * makes links of addresses would take those for part of it.
 */
export function separateAddresses(parts: Part[]): Part[] {
  if (!parts.some(isAddress)) return parts;
  const separated: Part[] = [];
  let open: 'url' | 'name' | undefined;
  let links = 0;
  for (const part of parts) {
    const isSource = part.kind === 'text' && part.raw !== undefined;
    if (part.kind === 'text' && open) {
      const end = open === 'url' ? (TRAILING.exec(part.text)?.[0].length ?? 0) : 0;
      const joins = open === 'url' ? /^\S/.test(part.text.slice(end)) : /^[./-]?[\w@]/.test(part.text);
      if (joins && !isSource)
        separated.push({ kind: 'text', text: `${part.text.slice(0, end)} ${part.text.slice(end)}` });
      else separated.push(part);
      if (end < part.text.length) open = undefined;
      continue;
    }
    if (part.kind !== 'text' && !(part.kind === 'close' && part.span?.delimited)) {
      if (open && (open === 'url' ? /^[^\s<]/ : /^[\w%]/).test(part.raw)) separated.push(SPACE);
      open = undefined;
      if (part.kind !== 'atom' && part.span?.label.kind === 'link') links += part.kind === 'open' ? 1 : -1;
    }
    if (isAddress(part) && links === 0) {
      const previous = separated.at(-1);
      if (!(previous?.kind === 'text' && previous.raw) && joinsBefore(part.raw, previous)) separated.push(SPACE);
      open = LINKED.test(part.raw) ? 'url' : 'name';
    }
    separated.push(part);
  }
  return separated;
}
