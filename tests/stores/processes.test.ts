import { fork } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { describeEachStore } from '../support/stores.ts';
import { numbered } from './samples.ts';

describeEachStore('several processes', ({ createDatabase }) => {
  it('open one new database at the same moment, and share its claims, budget and changes', async () => {
    const { env, open } = createDatabase();
    const children = [1, 2, 3].map(() =>
      fork(new URL('racer.ts', import.meta.url), { env, execArgv: ['--import', 'tsx'] }),
    );
    for (const child of children) onTestFinished(() => void child.kill());
    const exits = Promise.all(children.map(async (child) => (await once(child, 'exit'))[0]));
    const messages = () => Promise.all(children.map(async (child) => (await once(child, 'message'))[0]));
    await messages();
    const reports = messages();
    for (const child of children) child.send('go');

    expect(await exits).toEqual([0, 0, 0]);
    expect((await reports).flatMap(({ claimed }) => claimed).sort()).toEqual(numbered(40));
    expect((await reports).reduce((sum, { taken }) => sum + taken, 0)).toBe(100);
    expect((await open().changes.read(0)).tags).toHaveLength(120);
  });
});
