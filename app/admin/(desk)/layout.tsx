import type { ReactNode } from 'react';
import { editorOfPage } from '../_server/guard.ts';
import { Brand } from '../_ui/brand.tsx';
import { signOut } from '../sign-in/actions.ts';
import { Menu } from './menu.tsx';
import './shell.css';

export default async function DeskLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const editor = await editorOfPage();
  // Each page sends a stranger to sign in by itself: only it knows the address to come back to.
  if (!editor) return children;
  return (
    <div className="shell">
      <a className="skip button" href="#content">
        Skip to the content
      </a>
      <header className="sidebar">
        <Brand />
        <Menu />
        <form action={signOut} className="account">
          <span className="quiet">{editor}</span>
          <a href="/" target="_blank" rel="noopener">
            View site
          </a>
          <button type="submit" className="text-button">
            Sign out
          </button>
        </form>
      </header>
      <main id="content" className="content">
        {children}
      </main>
    </div>
  );
}
