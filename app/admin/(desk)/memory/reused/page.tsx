import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SegmentPage } from '../../../_sentence/segment-page.tsx';
import { openDesk } from '../../../_server/guard.ts';
import { type QueryProps, readQuery } from '../../../_server/query.ts';
import { LanguageFilter } from '../../../_ui/language-filter.tsx';
import { EmptyState } from '../../../_ui/page-parts.tsx';
import { MemoryHead } from '../memory-head.tsx';

export const metadata: Metadata = { title: 'Most reused' };

const PATH = '/admin/memory/reused';

export default async function ReusedPage(props: QueryProps): Promise<ReactNode> {
  const query = await readQuery(props);
  const { engine } = await openDesk(PATH, query);
  return (
    <>
      <MemoryHead current={PATH} />
      <LanguageFilter path={PATH} query={query} />
      <SegmentPage engine={engine} filter={{ origins: ['machine', 'imported'] }} order="uses" path={PATH} query={query}>
        <EmptyState
          title="Nothing is left to review"
          lead="Sentences that no editor has seen are listed here, the most reused first: correcting those does the most good."
        />
      </SegmentPage>
    </>
  );
}
