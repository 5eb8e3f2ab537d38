/** A pattern that matches this very text, in JavaScript and in MongoDB, which takes no raw NUL in one. */
export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('\0', '\\x00');
}
