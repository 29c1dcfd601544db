import { field, object } from '@cfgstack/core';
import { managerOf, printed, runNode, scratch } from 'test-support';
import { expect, test } from 'vitest';

const schema = { n: field.int() };
const never = () => new Promise(() => {});

/** A provider that stops with an error of its own when it is told to. */
function stalling() {
  const provider = {
    name: 'vault',
    read({ signal }) {
      provider.signal = signal;
      return new Promise((_, reject) => signal.addEventListener('abort', () => reject(new Error('stopped'))));
    },
  };
  return provider;
}

test('a provider that has not answered in time is named and told to stop', async () => {
  const slow = stalling();
  const { issues } = await managerOf(object({}), slow).explainAsync(schema, { timeout: 5 });
  expect(issues).toMatchObject([
    { code: 'source', provider: 'vault', message: expect.stringContaining('within 5 ms') },
  ]);
  expect(slow.signal.aborted).toBe(true);
});

test("the caller's signal ends a load, before it starts too", async () => {
  const controller = new AbortController();
  const load = () => managerOf(stalling()).loadAsync(schema, { signal: controller.signal });
  const running = load();
  controller.abort();
  await expect(running).rejects.toThrow(/vault .*cancelled/);
  await expect(load()).rejects.toThrow(/vault .*cancelled/);
});

test('an async schema is bounded too', async () => {
  const stuck = { n: field.schema({ '~standard': { validate: never } }) };
  await expect(managerOf(object({ n: 1 })).loadAsync(stuck, { timeout: 5 })).rejects.toThrow(/within 5 ms/);
});

test('Infinity is no limit, and a limit that is no time is refused', async () => {
  const manager = managerOf({
    name: 'p',
    read: () => new Promise((resolve) => setTimeout(resolve, 10, { tree: { n: 1 } })),
  });
  expect(await manager.loadAsync(schema, { timeout: Infinity })).toEqual({ n: 1 });
  for (const timeout of [0, Number.NaN, '5s'])
    await expect(manager.loadAsync(schema, { timeout })).rejects.toThrow(TypeError);
});

test('a finished load leaves no timer behind', () => {
  const program = `import { createManager } from '@cfgstack/core'; await createManager().loadAsync({}, { timeout: 1e9 });`;
  expect(runNode([scratch().write('main.mjs', program)]).status).toBe(0);
});

test("a failure keeps its causes, less passwords and a parser's quotations", async () => {
  const failing = (cause) => ({ name: 'p', read: () => Promise.reject(new Error('fetch failed', { cause })) });
  const refused = new AggregateError([new Error('ECONNREFUSED pg://u:hunter2@db')]);
  const report = await managerOf(failing(refused), failing(new SyntaxError('near "hunter2"'))).explainAsync(schema);
  expect(report.issues[0].message).toBe('p failed: fetch failed: ECONNREFUSED pg://u:[redacted]@db');
  expect(printed(report)).not.toContain('hunter2');
});
