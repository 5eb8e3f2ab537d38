'use client';

import type { ReactNode } from 'react';

export default function DeskError({ retry }: { retry(): void }): ReactNode {
  return (
    <main className="alone">
      <h1>This page could not be loaded</h1>
      <p className="quiet">The database may be away for a moment. Nothing that you saved is lost.</p>
      <button type="button" className="button primary" onClick={() => retry()}>
        Try again
      </button>
    </main>
  );
}
