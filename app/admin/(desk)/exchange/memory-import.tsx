'use client';

import type { ReactNode } from 'react';
import type { ImportReport } from '../../../../lib/exchange/index.ts';
import { ImportFlow } from '../../_ui/import-flow.tsx';
import { SkippedRows } from '../../_ui/skipped-rows.tsx';

export function MemoryImport(): ReactNode {
  return (
    <ImportFlow<ImportReport>
      path="/admin/exchange/upload"
      pickers={{ 'Choose a file': {} }}
      replaceLabel="Let the file replace editors’ corrections"
      details={(report) => <SkippedRows report={report} />}
    />
  );
}
