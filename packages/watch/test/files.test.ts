import { closeSync, openSync, renameSync, rmSync, symlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { ConfigError, field } from '@cfgstack/core';
import { json } from '@cfgstack/json';
import { yaml } from '@cfgstack/yaml';
import { scratch } from 'test-support';
import { expect, test } from 'vitest';
import { until, watching } from './watching.js';

const schema = { n: field.int({ default: 0 }) };
const values = (changes) => changes.map(({ current }) => current.n);

test('each save is one event, in place or by renaming, and a save of the same values is none', async () => {
  const { write } = scratch();
  const file = write('c.yaml', 'n: 1');
  let reads = 0;
  const provider = yaml(file);
  const counted = { ...provider, read: (context) => ++reads && provider.read(context) };
  const { live, changes, errors } = await watching(schema, counted);
  for (const n of [2, 3]) {
    renameSync(write('c.yaml.tmp', `n: ${n}`), file);
    await until(() => live.current.n === n);
  }
  const before = reads;
  write('c.yaml', 'n: 0x3 # the same');
  await until(() => reads > before);
  // As Vim saves: the old file is moved away first.
  renameSync(file, `${file}~`);
  write('c.yaml', 'n: 4');
  await until(() => live.current.n === 4);
  expect(values(changes)).toEqual([2, 3, 4]);
  expect(changes[0]).toEqual({ current: { n: 2 }, previous: { n: 1 }, changed: ['n'], restartRequired: [] });
  expect(errors).toEqual([]);
});

test('a half-written file changes nothing until it is whole', async () => {
  const file = scratch().write('c.json', '{"a": 1, "b": 1}');
  const { live, changes, errors } = await watching({ a: field.int(), b: field.int() }, json(file));
  const descriptor = openSync(file, 'w');
  writeSync(descriptor, '{"a": 2, "b"');
  await until(() => errors.length > 0);
  expect(errors[0]).toBeInstanceOf(ConfigError);
  expect(live.current).toEqual({ a: 1, b: 1 });
  writeSync(descriptor, ': 2}');
  closeSync(descriptor);
  await until(() => changes.length > 0);
  expect(changes.map(({ current }) => current)).toEqual([{ a: 2, b: 2 }]);
});

test('a deleted file is an error, never the defaults, until it is made again', async () => {
  const { write } = scratch();
  const file = write('c.yaml', 'n: 1');
  const { live, changes, errors } = await watching(schema, yaml(file));
  for (const n of [2, 3]) {
    rmSync(file);
    await until(() => errors.length === n - 1);
    write('c.yaml', `n: ${n}`);
    await until(() => live.current.n === n);
  }
  expect(errors[0].message).toMatch(/does not exist/);
  expect(values(changes)).toEqual([2, 3]);
});

test('an optional file may appear later, and go again', async () => {
  const { dir, write } = scratch();
  const file = join(dir, 'later/c.yaml');
  const { changes, errors } = await watching(schema, yaml(file, { optional: true }));
  write('later/c.yaml', 'n: 1');
  await until(() => changes.length === 1);
  rmSync(file);
  await until(() => changes.length === 2);
  expect([values(changes), errors]).toEqual([[1, 0], []]);
});

test.each(['c.yaml', '.'])('the Kubernetes link swap is one event, reading %s', async (name) => {
  const { dir, write } = scratch();
  const publish = (n) => {
    write(`..v${n}/c.yaml`, `n: ${n}`);
    symlinkSync(`..v${n}`, join(dir, '..data_tmp'));
    renameSync(join(dir, '..data_tmp'), join(dir, '..data'));
    rmSync(join(dir, `..v${n - 1}`), { recursive: true, force: true });
  };
  publish(1);
  symlinkSync('..data/c.yaml', join(dir, 'c.yaml'));
  const { live, changes, errors } = await watching(schema, yaml(join(dir, name)));
  for (const n of [2, 3, 4]) {
    publish(n);
    await until(() => live.current.n === n);
  }
  expect([values(changes), errors]).toEqual([[2, 3, 4], []]);
});

test('1,000 quick edits end on the last value, and leak no handle', async () => {
  const handles = () => process.getActiveResourcesInfo().filter((name) => name === 'FSEventWrap').length;
  await until(() => handles() === 0);
  const { write } = scratch();
  const file = write('c.yaml', 'n: 0');
  const { live, changes, errors } = await watching(schema, yaml(file));
  expect(handles()).toBe(1);
  for (let n = 1; n <= 1000; n++) {
    if (n % 2) write('c.yaml', `n: ${n}`);
    else renameSync(write('c.tmp', `n: ${n}`), file);
    await pause(1);
  }
  await until(() => live.current.n === 1000);
  expect(values(changes)).toEqual([...new Set(values(changes))].sort((a, b) => a - b));
  expect([handles(), errors]).toEqual([1, []]);
  await live.close();
  await until(() => handles() === 0);
});
