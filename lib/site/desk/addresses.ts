export type Query = Readonly<Record<string, string | number | undefined>>;

/** Leaves out the parameters that have no value. */
export function withQuery(path: string, query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

export function signInPath(returnTo: string): string {
  return withQuery('/admin/sign-in', { next: returnTo === '/admin' ? undefined : returnTo });
}

/** Where to go after signing in: only ever a page of the desk. */
export function safeReturnPath(wanted: string | undefined): string {
  const base = 'http://desk.invalid';
  if (!wanted || !URL.canParse(wanted, base)) return '/admin';
  const { origin, pathname, search } = new URL(wanted, base);
  return origin === base && /^\/admin\/(?!sign-in)/.test(pathname) ? pathname + search : '/admin';
}

export function editPath(slug: string): string {
  return `/admin/posts/${encodeURIComponent(slug)}/edit`;
}

export function reviewPath(locale: string, slug: string): string {
  return `/admin/review/${encodeURIComponent(locale)}/${encodeURIComponent(slug)}`;
}

export function contextPath(locale: string, slug: string): string {
  return `/admin/context/${encodeURIComponent(locale)}/${encodeURIComponent(slug)}`;
}
