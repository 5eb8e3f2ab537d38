import type { Impact } from '../contracts/desk.ts';
import { hasLetters } from '../marks.ts';
import { costOf, measure } from '../sending/pricing.ts';
import type { Router } from '../sending/router.ts';
import type { Sentence } from '../sentences.ts';

/** What sending these sentences to their first provider would cost. */
export async function impactOf(pages: AsyncIterable<Sentence[]>, router: Router): Promise<Impact> {
  const impact: Impact = { segments: 0, characters: 0, usd: 0 };
  for await (const page of pages) {
    for (const { identity, shielded } of page) {
      impact.segments++;
      const [line] = await router.route(identity.from, identity.to);
      if (!line || !hasLetters(shielded.text)) continue;
      const cost = costOf(line.provider, measure(line.provider, shielded.text, identity).billed);
      impact.characters += cost.billedCharacters;
      impact.usd += cost.usd;
    }
  }
  return impact;
}
