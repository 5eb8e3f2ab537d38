import type { Marked } from '../engine/marks.ts';

export interface TextPair {
  source: Marked;
  translation: Marked;
}

export type Aligned = { pairs: TextPair[]; unaligned?: boolean } | { cause: string };

export function alignSentences(pair: TextPair, _from: string, _to: string): Aligned {
  return { pairs: [pair] };
}
