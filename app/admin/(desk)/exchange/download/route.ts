import { dayOf } from '../../../../../lib/engine/support/time.ts';
import { exportMemory, MEMORY_FORMATS } from '../../../../../lib/exchange/index.ts';
import { deskRoute } from '../../../_server/guard.ts';
import { downloadResponse } from '../../../_server/responses.ts';
import { exportChoiceSchema } from '../export-choice.ts';

export const GET = deskRoute(async (request, { engine }) => {
  const options = exportChoiceSchema.parse(Object.fromEntries(new URL(request.url).searchParams));
  const { bytes } = await exportMemory(engine, options);
  const { extension, contentType } = MEMORY_FORMATS[options.format];
  return downloadResponse(`memory-${dayOf(Date.now())}.${extension}`, contentType, bytes);
});
