import type { ReactNode } from 'react';
import NotFoundInDesk from './(desk)/not-found.tsx';

/** For the pages that have no menu around them. */
export default function NotFound(): ReactNode {
  return (
    <main className="alone">
      <NotFoundInDesk />
    </main>
  );
}
