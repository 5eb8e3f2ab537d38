// Plain JavaScript, since Next loads the cache handler without compiling it.

/** The tag with which a page asks to be sent with another status than 200. */
export const STATUS_TAGS = { 404: 'site-status:404', 503: 'site-status:503' };
