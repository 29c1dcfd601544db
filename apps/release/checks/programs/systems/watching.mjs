import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { createManager, field } from '@cfgstack/core';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { folder, ON_WINDOWS } from './folder.mjs';

async function watched(t, name = 'conf/a.yaml') {
  const dir = folder({ 'conf/a.yaml': 'count: 0' });
  const file = join(dir, 'conf/a.yaml');
  const manager = createManager().addValueProviders(yaml(join(dir, name)));
  const live = await watch(manager, { count: field.int() }, { onError() {} });
  t.after(() => live.close());
  return {
    file,
    replace(count) {
      fs.writeFileSync(`${file}.new`, `count: ${count}`);
      fs.renameSync(`${file}.new`, file);
    },
    async reaches(count) {
      for (let tries = 0; tries < 600 && live.current.count !== count; tries++) await pause(50);
      assert.equal(live.current.count, count);
    },
  };
}

for (const name of ['conf/a.yaml', 'conf', ...(ON_WINDOWS.skip ? [] : ['CONF/A.yaml'])]) {
  test(`watch follows each way of saving, given ${name}`, async (t) => {
    const { file, replace, reaches } = await watched(t, name);
    fs.writeFileSync(file, 'count: 1');
    await reaches(1);
    replace(2);
    await reaches(2);
    fs.rmSync(file);
    await pause(200);
    fs.writeFileSync(file, 'count: 3');
    await reaches(3);
  });
}

test("the program's own renames over a watched file never fail", async (t) => {
  const { replace, reaches } = await watched(t);
  for (let count = 1; count <= 300; count++) {
    replace(count);
    await pause(1);
  }
  await reaches(300);
});

test("a file that nobody changes is left unopened, for other programs' renames", ON_WINDOWS, async (t) => {
  const { file, replace, reaches } = await watched(t);
  const spies = [
    [fs, 'statSync'],
    [fs, 'openSync'],
    [fs.realpathSync, 'native'],
    [fs.promises, 'stat'],
    [fs.promises, 'realpath'],
  ].map(([owner, name]) => t.mock.method(owner, name));
  const looks = () => spies.flatMap(({ mock }) => mock.calls).filter((call) => call.arguments[0] === file).length;
  fs.writeFileSync(`${file}.new`, 'a writer begins');
  await pause(2500);
  assert.equal(looks(), 0);
  replace(1);
  await reaches(1);
  assert.notEqual(looks(), 0);
});
