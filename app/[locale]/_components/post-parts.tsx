import { createFormatter } from 'next-intl';
import type { ReactElement, ReactNode } from 'react';
import type { ShownText } from '../../../lib/site/coverage.ts';
import { type Locale, SOURCE_LOCALE } from '../../../lib/site/locales.ts';
import type { PublishedPost } from '../../../lib/site/post-schema.ts';
import { timestamp } from '../../../lib/site/xml.ts';
import { languageAttributes } from '../../_article/article.tsx';

/** A title or description, marked as English if it is not translated. */
export function Line({ translation }: { translation: ShownText }): ReactNode {
  if (translation.complete) return translation.text;
  return (
    <span className="untranslated" {...languageAttributes(SOURCE_LOCALE)}>
      {translation.text}
    </span>
  );
}

/** In UTC, since a cached page is the same for every reader. */
export function DateOfPost({ post, locale }: { post: PublishedPost; locale: Locale }): ReactElement {
  const date = createFormatter({ locale, timeZone: 'UTC' }).dateTime(post.publishedAt, { dateStyle: 'long' });
  return <time dateTime={timestamp(post.publishedAt)}>{date}</time>;
}
