export type Range = [start: number, end: number];

const CLOSERS: Readonly<Record<string, string>> = {
  '(': ')',
  '[': ']',
  '（': '）',
  '「': '」',
  '『': '』',
  '《': '》',
  '【': '】',
  '“': '”',
  '„': '“”',
  '‘': '’',
  '«': '»',
  '»': '«',
  '"': '"',
  "'": "'",
};

/** A longer quotation or aside is split like any other text, so that an edit in it stays cheap. */
const LONGEST = 240;
const DEEPEST = 8;

function isLatinWordCharacter(character = ''): boolean {
  return /[\p{sc=Latin}\p{sc=Cyrillic}\d]/u.test(character);
}

/** An apostrophe that opens no quotation, as in `'90s`. */
const ELISION = /^'(?:\d\ds?|[Tt]is|[Tt]was|[Tt]ill?|em|n|cause)\b/;

function canOpen(text: string, index: number): boolean {
  if (!`"'»`.includes(text.charAt(index))) return true;
  if (ELISION.test(text.slice(index, index + 7))) return false;
  return /^[\s([—–：]?$/.test(text.charAt(index - 1)) && /\S/.test(text.charAt(index + 1));
}

function canClose(text: string, index: number): boolean {
  if (!`"'’`.includes(text.charAt(index))) return true;
  return /\S/.test(text.charAt(index - 1)) && !isLatinWordCharacter(text[index + 1]);
}

/** The outermost short quotations and brackets, in order, each from its opening to its closing character. */
export function findEnclosures(text: string): Range[] {
  const found: Range[] = [];
  const open: number[] = [];
  for (const { 0: character, index } of text.matchAll(/[()[\]（）「」『』《》【】“”„‘’«»"']/g)) {
    const depth = canClose(text, index)
      ? open.findLastIndex((start) => index - start <= LONGEST && CLOSERS[text.charAt(start)]?.includes(character))
      : -1;
    const [start] = depth < 0 ? [] : open.splice(depth);
    if (start !== undefined) {
      while ((found.at(-1)?.[0] ?? -1) > start) found.pop();
      found.push([start, index]);
    } else if (character in CLOSERS && canOpen(text, index) && open.push(index) > DEEPEST) open.shift();
  }
  return found;
}
