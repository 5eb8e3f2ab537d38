import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createApertiumProvider } from '../../lib/providers/apertium.ts';
import { hasApertium } from '../providers/has-apertium.ts';
import { createTestEngine } from '../support/engine.ts';
import { render, structure } from './support.ts';

test.skipIf(!hasApertium)(
  'Apertium translates the sample posts with their elements, links and code intact',
  async () => {
    const { engine } = createTestEngine({ providers: [createApertiumProvider()] });
    const names = readdirSync('content/posts');
    expect(names).not.toEqual([]);
    for (const name of names) {
      const source = readFileSync(`content/posts/${name}`, 'utf8').replace(/^---\n.*?\n---\n/s, '');
      const { text, error } = await engine.translate(source, { from: 'en', to: 'es', format: 'markdown' });
      expect(error, name).toBeUndefined();
      expect(text, name).toMatch(/ (?:el|la|una?) /);
      expect(structure(render(text)), name).toEqual(structure(render(source)));
    }
  },
);
