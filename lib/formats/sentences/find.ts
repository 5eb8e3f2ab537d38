import { matchesOf } from '../source.ts';
import { findEnclosures, type Range } from './enclosures.ts';
import { ASIDE, BREAK, LINK, WORD } from './view.ts';
import { type Words, wordsOf } from './words.ts';

/** Stops that no abbreviation uses and no capital or space need follow. */
const SURE_STOPS = '。｡！？।॥۔؟።፧။។։';
const STOPS = `.!?…‼⁇⁈⁉．${SURE_STOPS}`;
const EMOJI = '(?![©®™])[\\p{Extended_Pictographic}\\p{Regional_Indicator}][\\p{Emoji_Modifier}\\ufe0f\\u200d]{0,3}';

function endingPattern(stops: string): RegExp {
  const closers = `(?:["'”’)\\]}）」』》】]|[“‘«»›](?![\\p{L}\\p{N}${WORD}${LINK}])|\\s{1,40}»(?!\\S))*`;
  const notes = `(?:\\[\\d{1,3}\\]|[¹²³⁰⁴-⁹†‡]|${WORD}{1,9}(?=\\s|$))*`;
  const between = `(?:[\\s${ASIDE}]|${EMOJI}|[:;]-?[)(D](?!\\S)){0,1000}`;
  return new RegExp(
    `([${stops}]+(?:\\s{1,40}\\.(?![\\p{L}\\p{N}])){0,9})(${closers})(${notes})(${between})|${BREAK}\\s{0,99}${BREAK}`,
    'gu',
  );
}

const ENDING = endingPattern(STOPS);
const GREEK_ENDING = endingPattern(`${STOPS};\u037e`);
const SURE = new RegExp(`[${SURE_STOPS}]`);
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;
const NEXT_WORD = /^(?:[-–—•*#@$€£¿¡"'“‘„«»‹([「『（《【]\s?|\.{3}|…|\ufffa){0,4}([\p{L}\p{M}]+|\p{N}|\ufffc)(\.?)/u;
/** A name such as iPhone or crates.io, which opens a sentence in lower case. */
const LOWER_CASE_NAME = /^(?:\p{Ll}{1,3}\p{Lu}|[a-z]{3,}\.[a-z]{2})/u;
const WORD_CHARACTER = /[\p{L}\p{M}\p{N}.°'’-]/u;
const SPEECH_TAG =
  /^(?:I|(?:\p{Lu}[\p{L}.]* ){0,2}\p{Lu}\p{L}*) (?:said|says|asked|asks|cried|shouted|replied|whispered|yelled|exclaimed|wondered|called|added|thought)[.,;]/u;
const NAME_WITH_STOP = /^(?:Yahoo|Jeopardy|Wham|Panic|Yum|Joomla)$/;
const BULLET = new RegExp(`(?:(?:${EMOJI})+|[•·▪◦‣→✓✔])\\s+(?!\\p{Ll})`, 'uy');
const ENUMERATOR = /\d{1,3}(?:\.\d{1,3})*[.)]\s+(?!\p{Ll})/uy;
const EDGE = new RegExp(`[\\s${ASIDE}]`);

interface Ending {
  stop: string;
  closers: string;
  between: string;
  /** The last of the sentence so far, without its stop. */
  before: string;
  /** Nothing of the sentence was left out of `before`. */
  isWhole: boolean;
  after: string;
  /** The whole text has no capital, as in a chat. */
  isLowerCase: boolean;
}

function lastWord(text: string): string {
  let start = text.length;
  while (start > 0 && WORD_CHARACTER.test(text.charAt(start - 1))) start--;
  return text.slice(start).replace(/^[.'’-]+|^[ld]['’]/, '');
}

/** `Steps: 1. Mix`, or the `2.` of `1. Mix 2. Bake`. */
function isEnumerator(word: string, { before, isWhole }: Ending): boolean {
  if (!/^(?:\d{1,2}|[a-zA-Z]|[ivx]{1,4}|[IVX]{1,4})$/.test(word)) return false;
  const lead = before.slice(0, -word.length);
  return (
    (isWhole && !/[\p{L}\p{N}\ufffc]/u.test(lead)) ||
    (word === '1' && /:\s+$/.test(lead)) ||
    lead.includes(` ${Number(word) - 1}. `)
  );
}

function endsAtFullStop(ending: Ending, next: string, opens: boolean, words: Words): boolean {
  const word = lastWord(ending.before);
  const folded = word.toLowerCase();
  // `GOV.` and `ED.` are acronyms that end a sentence, unless the text is all in capitals.
  const isAcronym = /^\p{Lu}{2,}$/u.test(word) && !/^\p{Lu}{2,}$/u.test(next);
  if (isEnumerator(word, ending) || word === 'v' || (words.leading.has(folded) && !isAcronym)) return false;
  // The second half of a spaced abbreviation such as `z. B.`
  if (word.length === 1 && words.leading.has(ending.before.slice(-4).replace(/\s/, '').toLowerCase())) return false;
  if (words.numbering.has(folded)) {
    // `Fig. A`, but not `said no. A day passed` or `No. I disagree`.
    const isLabel = next.length === 1 && word !== folded && !(ending.isWhole && ending.before === word);
    return !isLabel && !/^(?:\p{N}|\ufffc|[IVX]{2,}$|[B-HJ-Z]$)/u.test(next);
  }
  if (folded === 'etc' && !words.hasDottedOrdinals) return /^\p{Lu}/u.test(next);
  const mayBeAbbreviation =
    (words.closing.has(folded) && !isAcronym) ||
    /^(?:(?:\p{L}{1,2}\.-?)+\p{L}|[\p{LC}\p{sc=Arabic}]|[B-DF-HJ-NP-TV-Z][b-df-hj-np-tv-xz]{1,3}|N°)$/u.test(word) ||
    (words.hasDottedOrdinals && /^(?:\d{1,3}|\d\d?\.\d\d?|[IVX]+)$/.test(word));
  return opens || !mayBeAbbreviation;
}

function endsSentence(ending: Ending, words: Words): boolean {
  const { stop, closers, between, before, after } = ending;
  if (/^[,;:、，；：]/.test(after)) return false;
  if (SURE.test(stop)) return !(closers && /^(?:[とっをがはのにでも的]|\p{Ll})/u.test(after));
  if (!between)
    return /[!?．]/.test(stop) && !closers && UNSPACED.test(before.slice(-1)) && UNSPACED.test(after.charAt(0));
  if (between.includes(BREAK) && stop !== '.') return true;
  const [, next, nextStop] = NEXT_WORD.exec(after) ?? [];
  const mayBeName = LOWER_CASE_NAME.test(after) || (after.startsWith(LINK) && stop === '.');
  const isChat = ending.isLowerCase && !closers && (stop === '.' ? / \p{Ll}{5,}$/u.test(before) : /[!?]/.test(stop));
  if (!next || (/^\p{Ll}/u.test(next) && !mayBeName && !isChat)) return false;
  const isInitial = next.length === 1 && nextStop === '.';
  const opens = !isInitial && !/^\p{Ll}/u.test(next) && words.openers.has(next.toLowerCase());
  if (/[([]$/.test(before)) return false;
  if (/^(?:\.\.\.?|…|\. \. \.)$/.test(stop)) return opens && next !== 'I';
  if (stop === '.') return (closers !== '' && opens) || endsAtFullStop(ending, next, opens, words);
  if (/[)\]]/.test(closers) && !(ending.isWhole && /^[([]/.test(before))) return opens && next !== 'I';
  if (closers) return !SPEECH_TAG.test(after);
  return opens || !NAME_WITH_STOP.test(lastWord(before));
}

function skip(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** Leaves out spaces and asides, and a leading bullet or number, so that renumbering a list costs nothing. */
function trim(text: string, [from, to]: Range, words: Words): Range {
  let [start, end] = [from, to];
  while (start < end && EDGE.test(text.charAt(start))) start++;
  while (end > start && EDGE.test(text.charAt(end - 1))) end--;
  const afterBullet = skip(BULLET, text, start);
  const afterNumber = words.hasDottedOrdinals ? afterBullet : skip(ENUMERATOR, text, afterBullet);
  return [afterNumber < end ? afterNumber : start, end];
}

const LOOK_AROUND = 60;

/** How lines are wrapped must not move a boundary. */
function unwrap(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ');
}

/** Where the sentences of a view are. In doubt it finds no boundary: a cut inside a sentence is the worse fault. */
export function findSentences(text: string, locale: string): Range[] {
  const words = wordsOf(locale);
  const isLowerCase = !/\p{Lu}/u.test(text);
  const ranges: Range[] = [];
  let enclosures: Range[] | undefined;
  let enclosure = 0;
  let start = 0;
  for (const match of matchesOf(words.asksWithSemicolon ? GREEK_ENDING : ENDING, text)) {
    const { 0: whole, 1: stop = '', 2: closers = '', 4: between = whole, index } = match;
    const next = index + whole.length;
    const end = next - between.length;
    if (stop && next < text.length) {
      const from = Math.max(start, index - LOOK_AROUND);
      const [before, after] = [unwrap(text.slice(from, index)), unwrap(text.slice(next, next + LOOK_AROUND))];
      const ending = { stop: unwrap(stop), closers, between, before, isWhole: from === start, after, isLowerCase };
      if (!endsSentence(ending, words)) continue;
      enclosures ??= findEnclosures(text);
      while ((enclosures[enclosure]?.[1] ?? end) < end) enclosure++;
      if ((enclosures[enclosure]?.[0] ?? end) < end) continue;
    }
    ranges.push([start, end]);
    start = next;
  }
  ranges.push([start, text.length]);
  return ranges.map((range) => trim(text, range, words)).filter(([from, to]) => from < to);
}
