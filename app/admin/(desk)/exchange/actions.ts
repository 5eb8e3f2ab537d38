'use server';

import { exportMemory } from '../../../../lib/exchange/index.ts';
import { deskAction } from '../../_server/guard.ts';
import { exportChoiceSchema } from './export-choice.ts';

/** A browser shows no reason when a download is refused, so the form asks here first. */
export const checkExport = deskAction(exportChoiceSchema, async (options, { engine }) => {
  const { segments, leftOut } = await exportMemory(engine, options);
  return { segments, leftOut };
});
