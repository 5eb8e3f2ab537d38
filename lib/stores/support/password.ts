import { unescape as percentDecode } from 'node:querystring';
import { literalPattern } from './literal.ts';

/** Hides its pieces too: a client takes a password with an unescaped `@` or `/` for a host, and names that. */
export function hidePassword(message: string, uri: string): string {
  const password = /^[^:]+:\/\/[^:]*:(.+)@/s.exec(uri)?.[1];
  if (!password) return message;
  const secrets = [password, percentDecode(password), ...password.split(/[@/:?#,&=]/)].filter(Boolean);
  return message.replace(
    new RegExp(`(?<![a-z\\d])(?:${secrets.map(literalPattern).join('|')})(?![a-z\\d])`, 'gi'),
    '***',
  );
}
