'use client';

import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import { useEffect, useRef } from 'react';

/** Back and Forward show a page as Next first fetched it, without what has been saved since. This fetches it again. */
export function RefreshOnReturn(): null {
  const router = useRouter();
  const address = `${usePathname()}?${useSearchParams()}`;
  const shown = useRef({ address, isReturning: false });
  useEffect(() => {
    const onReturn = (): void => {
      // A jump within the page is no return.
      shown.current.isReturning =
        shown.current.address !== `${location.pathname}?${new URLSearchParams(location.search)}`;
    };
    addEventListener('popstate', onReturn, { capture: true });
    return () => removeEventListener('popstate', onReturn, { capture: true });
  }, []);
  useEffect(() => {
    if (shown.current.isReturning) router.refresh();
    shown.current = { address, isReturning: false };
  }, [address, router]);
  return null;
}
