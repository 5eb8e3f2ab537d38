import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

test('the entry point is at most 4 KB gzipped, and needs only React', async ({ annotate }) => {
  const { outputFiles, metafile } = await build({
    entryPoints: ['lib/react/index.ts'],
    bundle: true,
    minify: true,
    format: 'esm',
    packages: 'external',
    write: false,
    metafile: true,
  });
  const [{ contents, text }] = outputFiles;
  const bytes = gzipSync(contents).length;
  await annotate(`${bytes} bytes gzipped`);
  expect(bytes).toBeLessThanOrEqual(4000);
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports.map(({ path }) => path));
  expect(new Set(imports)).toEqual(new Set(['react', 'react/jsx-runtime']));
  expect(text).not.toMatch(/\b(window|document)\b/);
});
