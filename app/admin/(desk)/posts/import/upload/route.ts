import { readPostBundle } from '../../../../../../lib/site/desk/post-bundle.ts';
import { importPosts } from '../../../../../../lib/site/import-posts.ts';
import { deskRoute } from '../../../../_server/guard.ts';
import { uploadResponse } from '../../../../_server/upload.ts';

export const POST = deskRoute((request, { engine, editor }) =>
  uploadResponse(request, engine, ({ path, query, dryRun, replace, encoding }) =>
    importPosts(engine, readPostBundle(path, Number(query.get('list'))), {
      editor,
      dryRun,
      overwrite: replace,
      encoding,
    }),
  ),
);
