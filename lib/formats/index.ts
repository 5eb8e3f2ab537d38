import type { Formats } from '../engine/contracts/format.ts';
import { parseHtml } from './html/index.ts';
import { parseIcu } from './icu/index.ts';
import { parseMarkdown } from './markdown/index.ts';
import { parseText } from './text.ts';

export const formats: Formats = { text: parseText, markdown: parseMarkdown, html: parseHtml, icu: parseIcu };
