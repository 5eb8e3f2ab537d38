import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { getEnvironment } from '../../../../lib/runtime.ts';
import { counted } from '../../../../lib/site/desk/wording.ts';
import { openDesk } from '../../_server/guard.ts';
import { PageHead } from '../../_ui/page-parts.tsx';
import { Playground } from './playground.tsx';

export const metadata: Metadata = { title: 'Playground' };

export default async function PlaygroundPage(): Promise<ReactNode> {
  await openDesk('/admin/playground');
  const allowance = counted(getEnvironment().PUBLIC_BUDGET_CHARS_PER_DAY, 'character');
  return (
    <>
      <PageHead
        title="Playground"
        lead={`Try a sentence the way a visitor’s browser would have it translated. New text counts toward the browsers’ allowance of ${allowance} a day.`}
      />
      <Playground />
    </>
  );
}
