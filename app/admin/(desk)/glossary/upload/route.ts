import { createReadStream } from 'node:fs';
import { importGlossary } from '../../../../../lib/exchange/index.ts';
import { LOCALES } from '../../../../../lib/site/locales.ts';
import { deskRoute } from '../../../_server/guard.ts';
import { uploadResponse } from '../../../_server/upload.ts';

export const POST = deskRoute((request, { engine }) =>
  uploadResponse(request, engine, ({ path, dryRun, replace, encoding }) =>
    importGlossary(engine, createReadStream(path), { dryRun, replace, encoding, locales: LOCALES }),
  ),
);
