import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { RefreshOnReturn } from './_ui/refresh-on-return.tsx';
import '../theme.css';
import './_ui/base.css';
import './_ui/parts.css';

export const dynamic = 'force-dynamic';

export const metadata: Metadata = {
  title: { default: 'Editors’ desk', template: '%s · Editors’ desk' },
  robots: { index: false, follow: false },
};

export default function AdminLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body className="desk">
        {children}
        <RefreshOnReturn />
      </body>
    </html>
  );
}
