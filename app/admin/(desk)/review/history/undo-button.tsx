'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { undoChange } from '../../../_sentence/actions.ts';
import { FailureNotice } from '../../../_ui/notice.tsx';
import { useRequest } from '../../../_ui/use-request.ts';

export function UndoButton({ eventId }: { eventId: string }): ReactNode {
  const router = useRouter();
  const request = useRequest();
  const undo = (): Promise<void> => request.send(() => undoChange(eventId), router.refresh);
  return (
    <>
      <button type="button" className="button compact" aria-busy={request.pending} onClick={undo}>
        Undo
      </button>
      <FailureNotice failure={request.failure} />
    </>
  );
}
