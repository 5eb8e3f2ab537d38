import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from './support.ts';

test('translates standard input, and pays once', async () => {
  const { run, sent } = await createProject();
  for (const input of ['Good morning.\n', Buffer.from('\ufeffGood morning.\n', 'utf16le')]) {
    expect(await run('translate --to ES', { input })).toMatchObject({
      stdout: '[es] Good morning.\n',
      stderr: '',
      code: 0,
    });
  }
  expect(sent()).toEqual(['Good morning.']);
});

test('translates a folder by extension, bills what was estimated, and leaves its own output alone', async () => {
  const { run, read, google, folder } = await createProject({
    'docs/a.md': 'Run `make` now.\n',
    'docs/deep/b.html': Buffer.from('<meta charset=latin1><p>Café.</p><pre>code</pre>', 'latin1'),
    'docs/logo.png': 'not text',
    'docs/.hidden.md': 'Hidden.',
  });
  const estimate = await run('estimate docs --to es,fr --json');
  expect(google.calls).toEqual([]);
  for (const _ of ['first', 'second'])
    expect((await run('translate docs --to es,fr --out docs --json')).json.results).toHaveLength(4);
  expect(read('docs/fr/a.md')).toMatch(/^\\?\[fr\\?\] Run `make` now\.\n$/);
  expect(read('docs/es/deep/b.html')).toBe('<meta charset=utf-8><p>[es] Café.</p><pre>code</pre>');
  expect(readdirSync(join(folder, 'docs/es'))).toEqual(['a.md', 'deep']);
  expect(estimate.json.characters).toBe(google.billed);
});

test('a whole page names its new language and direction, and a quotation keeps its own', async () => {
  const page = (attributes, text) =>
    `<!DOCTYPE html>\n<!-- <html> --><html ${attributes} class="a"><p>${text}</p><q lang="la"></q></html>`;
  const { run, read } = await createProject({ 'a.html': page('lang=en dir="ltr"', 'Hi.') });
  await run('translate a.html --to es,ar --out a.{locale}.html');
  expect(read('a.es.html')).toBe(page('lang="es"', '[es] Hi.'));
  expect(read('a.ar.html')).toBe(page('lang="ar" dir="rtl"', '[ar] Hi.'));
});

test('a failure writes nothing for that file, and the exit code names the cause', async () => {
  const { run, read, write, google } = await createProject({ 'a.txt': 'One.' });
  await run('translate a.txt --to es --out a.{locale}.txt');
  write('a.txt', 'One. Two.');
  write('b.txt', 'One.');
  expect(await run('translate a.txt --to es', { env: { BUDGET_CHARS_PER_MONTH: '5' } })).toMatchObject({
    stdout: '',
    code: 5,
  });
  expect(await run('translate a.txt --to es', { env: { TRANSLATION_PROVIDERS: 'none' } })).toMatchObject({
    stdout: '',
    code: 3,
  });
  google.fail('auth');
  write('out/a.txt', read('a.es.txt'));
  const failed = await run('translate a.txt b.txt --to es --out out');
  expect(failed.code).toBe(4);
  expect(failed.stderr).toContain('a.txt');
  expect((await run('translate b.txt --to gl', { env: { TRANSLATION_PROVIDERS: 'none' } })).stderr).toMatch(
    /^not translated into gl: b.txt: No provider[^\n]*\n$/,
  );
  expect(failed.stderr).not.toContain(google.key);
  expect([read('out/a.txt'), read('out/b.txt')]).toEqual(['[es] One.', '[es] One.']);
});

test.each([
  ['translate a.txt --to zz-fake', /not a known language/],
  ['translate missing.txt --to es', /no such file.*missing.txt.*standard input/],
  ['translate a.txt --to es,fr', /--out/],
  ['translate a.txt --to es --out a.txt', /overwritten/],
  ['translate big.txt --to es', /big.txt.*1 MiB/],
  ['tranlsate', /Did you mean translate/],
])('%s is refused before any call', async (line, cause) => {
  const { run, google } = await createProject({ 'a.txt': 'One.', 'big.txt': 'word '.repeat(250_000) });
  expect(await run(line)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
  expect(google.calls).toEqual([]);
});

test('Ctrl-C finishes the calls in flight, and warm goes on from there', async () => {
  const lines = Array.from({ length: 450 }, (_, id) =>
    JSON.stringify({ text: `Item ${id}.`, entity: 'item', entityType: 'name', entityId: id }),
  );
  const { start, run, sent, google, openEngine } = await createProject({ 'items.jsonl': lines.join('\r\n') });
  google.latencyMs = 1000;
  const { child, finished } = start('warm items.jsonl --to es --json');
  await expect.poll(() => google.pending, { timeout: 30_000, interval: 5 }).toBeGreaterThan(0);
  child.kill('SIGINT');
  const stopped = await finished;
  expect(stopped).toMatchObject({ code: 130, json: { done: sent().length } });
  expect(sent().length).toBeLessThan(450);

  google.latencyMs = 0;
  expect(await run('warm items.jsonl --to es --json')).toMatchObject({ code: 0, json: { done: 450 } });
  expect(sent()).toHaveLength(450);
  expect(await openEngine().store.entries.get(['es-item-name-7'])).toMatchObject([{ translation: '[es] Item 7.' }]);
});

test('warm names a bad line and goes on', async () => {
  const { run, sent } = await createProject();
  const result = await run('warm --jsonl --to es', { input: '{"text": 1}\n\nnot json\n{"text": "Fine."}\n' });
  expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(/Line 1: text.*\n.*Line 3: it is not JSON/) });
  expect(sent()).toEqual(['Fine.']);
});
