import Link from 'next/link';
import type { ReactNode } from 'react';
import { PageHead } from '../_ui/page-parts.tsx';

export default function NotFound(): ReactNode {
  return (
    <PageHead title="There is no such page" lead="If it was a post, it may have been deleted or made a draft.">
      <Link className="button" href="/admin/posts">
        See all posts
      </Link>
    </PageHead>
  );
}
