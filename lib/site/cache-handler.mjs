import CacheHandler from '../../dist/lib/next/cache-handler.js';
import { STATUS_TAGS } from './problem-status.mjs';

function statusAskedBy(page) {
  const tags = page?.headers?.['x-next-cache-tags']?.split(',') ?? [];
  return Object.keys(STATUS_TAGS).find((status) => tags.includes(STATUS_TAGS[status]));
}

/**
 * The library's handler, and a way for a cacheable page to have a status. Next answers `notFound()` or an error with
 * an empty body that only JavaScript fills, and has no 503. So such a page renders like any other and carries a tag,
 * and here, on its way to the reader, it gets its status and is kept out of every cache.
 */
export default class SiteCacheHandler extends CacheHandler {
  async set(key, page, context) {
    const status = statusAskedBy(page);
    if (!status) return super.set(key, page, context);
    page.status = Number(status);
    if (page.status === 503) page.headers['retry-after'] = '2';
    page.headers['cache-control'] = 'no-store';
  }
}
