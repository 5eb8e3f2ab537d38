'use server';

import { z } from 'zod';
import { applyTermChange, impactOfTermChange } from '../../../../lib/site/desk/glossary-change.ts';
import { deskAction } from '../../_server/guard.ts';

const term = z.object({
  term: z.string(),
  caseSensitive: z.boolean(),
  keep: z.boolean(),
  translations: z.record(z.string(), z.string()),
});
const change = z.object({ before: term.optional(), after: term.optional() });

export const estimateTermChange = deskAction(change, (input, { engine }) => impactOfTermChange(engine, input));

export const saveTermChange = deskAction(change, async (input, { engine }) => {
  const { terms, revision } = await engine.glossary.get();
  await engine.glossary.save(applyTermChange(terms, input), revision);
});
