/** A page that exports this is rendered on its first visit and then kept, so the build needs no database. */
export function generateStaticParams(): [] {
  return [];
}
