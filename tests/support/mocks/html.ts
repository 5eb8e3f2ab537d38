import { parseFragment, serialize } from 'parse5';

/** Through a real HTML parser, as at a service: attributes gain quotes, and markup that is not valid is rearranged. */
export function reparse(html: string): string {
  return /[<>&\u00a0]/.test(html) ? serialize(parseFragment(html)) : html;
}
