import type { Inline } from '../tree.ts';

/** Stand-ins for markup in the text that the sentence rules read. */
export const WORD = '\ufffc';
export const ASIDE = '\ufff9';
export const BREAK = '\u2028';

function viewOfNode(node: Inline): string {
  if (node.kind === 'text') return node.text;
  if (node.kind === 'atom') return node.role === 'break' ? BREAK : node.role ? ASIDE : WORD;
  if (node.kind !== 'span') return '';
  if (node.prose) return viewsOf(node.children).join('');
  return node.children.length > 0 || node.role === 'island' ? WORD : ASIDE;
}

export function viewsOf(nodes: readonly Inline[]): string[] {
  return nodes.map(viewOfNode);
}
