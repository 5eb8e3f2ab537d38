'use client';

import Link from 'next/link';
import { useSelectedLayoutSegment } from 'next/navigation';
import type { ReactNode } from 'react';

const SECTIONS = [
  { segment: null, name: 'Dashboard' },
  { segment: 'posts', name: 'Posts' },
  { segment: 'review', name: 'Review' },
  { segment: 'glossary', name: 'Glossary' },
  { segment: 'memory', name: 'Memory' },
  { segment: 'exchange', name: 'Import and export' },
  { segment: 'keys', name: 'API keys' },
  { segment: 'playground', name: 'Playground' },
];

export function Menu(): ReactNode {
  const current = useSelectedLayoutSegment();
  return (
    <nav className="menu" aria-label="Desk">
      {SECTIONS.map(({ segment, name }) => (
        <Link
          key={name}
          href={segment ? `/admin/${segment}` : '/admin'}
          prefetch={false}
          aria-current={segment === current ? 'page' : undefined}
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}
