import { createReadStream } from 'node:fs';
import { importMemory } from '../../../../../lib/exchange/index.ts';
import { LOCALES } from '../../../../../lib/site/locales.ts';
import { deskRoute } from '../../../_server/guard.ts';
import { uploadResponse } from '../../../_server/upload.ts';

export const POST = deskRoute((request, { engine, editor }) =>
  uploadResponse(request, engine, ({ path, dryRun, replace, encoding, report }) =>
    importMemory(engine, createReadStream(path), {
      author: editor,
      dryRun,
      replaceCorrections: replace,
      encoding,
      locales: LOCALES,
      onProgress: ({ added, replaced, unchanged, skipped }) => report({ added, replaced, unchanged, skipped }),
    }),
  ),
);
