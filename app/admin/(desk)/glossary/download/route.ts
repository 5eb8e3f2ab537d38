import { exportGlossary, MEMORY_FORMATS } from '../../../../../lib/exchange/index.ts';
import { TARGET_LOCALES } from '../../../../../lib/site/locales.ts';
import { deskRoute } from '../../../_server/guard.ts';
import { downloadResponse } from '../../../_server/responses.ts';

export const GET = deskRoute(async (_request, { engine }) =>
  downloadResponse('glossary.csv', MEMORY_FORMATS.csv.contentType, exportGlossary(engine, TARGET_LOCALES)),
);
