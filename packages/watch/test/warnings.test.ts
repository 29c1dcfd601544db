import { annotate, field } from '@cfgstack/core';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { managerOf, scratch } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';

async function watchingWarnings(manager, schema) {
  const warnings = [];
  const listening = manager.onWarning((warning) => warnings.push(warning));
  const live = await watch(listening, schema, { onError() {} });
  onTestFinished(live.close);
  return { live, warnings };
}

test('a warning is reported when it appears, and again only after it has gone', async () => {
  const { write } = scratch();
  const { live, warnings } = await watchingWarnings(managerOf(yaml(write('c.yaml', 'n: 1\nstray: 1'))), {
    n: field.int(),
  });
  async function keysAfter(text) {
    write('c.yaml', text);
    await live.reload();
    return warnings.splice(0).map(({ key }) => key);
  }
  expect(warnings.splice(0)).toMatchObject([{ key: 'stray' }]);
  expect(await keysAfter('# on another line\nn: 2\nstray: 1')).toEqual([]);
  expect(await keysAfter('n: 2\nstray: 1\nother: 1')).toEqual(['other']);
  expect(await keysAfter('n: [')).toEqual([]);
  expect(await keysAfter('n: 2\nstray: 1')).toEqual([]);
  expect(await keysAfter('n: 2\nstray: 1\nother: 1')).toEqual(['other']);
});

test('an advisory is reported once, under strict() too, and by loads that overlap', async () => {
  let name = 'plain';
  const provider = { name: 'memory', read: () => ({ tree: { name } }) };
  const { live, warnings } = await watchingWarnings(managerOf(provider).strict(), { name: field.string() });
  name = annotate('odd', { advisory: { code: 'ambiguous', message: 'looks odd; quote it' } });
  await Promise.all([live.reload(), live.reload()]);
  await live.reload();
  expect(warnings).toMatchObject([{ path: 'name', advisory: true }]);
  expect(live.current.name).toBe('odd');
});

test('one load reports the same warning for each of its lines', async () => {
  function read({ warn }) {
    for (const line of [1, 2]) warn({ code: 'ambiguous', message: 'is skipped', file: 'a', line });
    return [];
  }
  const { live, warnings } = await watchingWarnings(managerOf({ name: 'lines', read }), {});
  await live.reload();
  expect(warnings.map(({ line }) => line)).toEqual([1, 2]);
});
