import { isDeepStrictEqual } from 'node:util';
import type { GlossaryTerm } from '../../engine/contracts/desk.ts';
import { TranslateOnceError } from '../../engine/errors.ts';

/** With only `after` a term is added, and with only `before` it is removed. */
export interface TermChange {
  /** As the editor saw it. */
  before?: GlossaryTerm;
  after?: GlossaryTerm;
}

/** Goes by the one term, so that two editors who change different terms do not get in each other's way. */
export function applyTermChange(terms: readonly GlossaryTerm[], { before, after }: TermChange): GlossaryTerm[] {
  const index = before ? terms.findIndex((term) => isDeepStrictEqual(term, before)) : terms.length;
  if (index < 0) {
    throw new TranslateOnceError('conflict', 'Someone else has just changed this term. Reload the page to see how.');
  }
  return terms.toSpliced(index, 1, ...(after ? [after] : []));
}
