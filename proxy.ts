import { type NextRequest, NextResponse } from 'next/server';
import { isLocale } from './lib/site/locales.ts';
import { negotiateLocale } from './lib/site/negotiate-locale.ts';
import { HOME_PATH, localized, REMEMBER_PARAMETER } from './lib/site/paths.ts';

const CHOICE_COOKIE = 'NEXT_LOCALE';
const YEAR_SECONDS = 365 * 24 * 60 * 60;

// Passing through here halves a cached page's throughput, so only the requests that are to be redirected do.
// Next reads this without running the file: it can hold no constants.
export const config = {
  matcher: [
    '/',
    '/posts/:slug',
    '/page/:number',
    '/feed.xml',
    { source: '/:path+', has: [{ type: 'query', key: 'remember' }] },
  ],
};

function redirect(url: URL): NextResponse {
  return NextResponse.redirect(url, { headers: { 'Cache-Control': 'private, no-store' } });
}

export function proxy(request: NextRequest): NextResponse {
  const url = new URL(request.url);
  const [, prefix] = url.pathname.split('/');
  const isChoice = url.searchParams.has(REMEMBER_PARAMETER);
  if (isChoice) url.searchParams.delete(REMEMBER_PARAMETER);

  if (isChoice && isLocale(prefix)) {
    const response = redirect(url);
    response.cookies.set(CHOICE_COOKIE, prefix, { maxAge: YEAR_SECONDS, sameSite: 'lax', httpOnly: true });
    return response;
  }
  if (isChoice) return NextResponse.next();

  const locale = negotiateLocale(request.cookies.get(CHOICE_COOKIE)?.value, request.headers.get('accept-language'));
  url.pathname = localized(locale, url.pathname === '/' ? HOME_PATH : url.pathname);
  return redirect(url);
}
