import { symlinkSync } from 'node:fs';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { defineFormat } from '@cfgstack/file';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, PATIENCE, scratch } from 'test-support';
import { expect, onTestFinished, test, vi } from 'vitest';
import { once, volume } from './volume.js';

const optional = field.int({ optional: true });
const schema = { a: optional, b: optional };
const version = (n) => ({ 'a.yaml': `a: ${n}`, 'sub/b.env': `B=${n}` });

test('two providers read one version, with the addresses that the user knows', () => {
  const { dir, publish } = volume();
  publish(version(1));
  const manager = managerOf(
    yaml(`${dir}/a.yaml`),
    once(() => publish(version(2))),
    dotenv(`${dir}/sub/b.env`),
  );
  expect(manager.explain(schema).fields).toMatchObject([
    { value: '2', file: `${dir}/a.yaml` },
    { value: '2', file: `${dir}/sub/b.env` },
  ]);
});

test('so do links from elsewhere into the volume', () => {
  const { dir, publish } = volume();
  publish(version(1));
  const link = `${scratch().dir}/a.yaml`;
  symlinkSync(`${dir}/a.yaml`, link);
  const providers = [yaml(link), once(() => publish(version(2))), dotenv(`${dir}/..data/sub/b.env`)];
  expect(load(schema, ...providers)).toEqual({ a: 2, b: 2 });
});

test('so do the files of one provider, and those that they name', () => {
  const { dir, publish } = volume();
  const files = (n) => ({ 'a.yaml': `a: ${n}\nb: !file b`, b: `${n}` });
  publish(files(1));
  const swap = once(() => publish(files(2)));
  const slow = defineFormat({ ...yaml.format, refine: (parsed) => swap.read() && parsed });
  expect(load(schema, slow(`${dir}/a.yaml`, { tags: ['file'] }))).toEqual({ a: 2, b: 2 });
});

test('the fault of a version that has been replaced is forgotten', () => {
  const { dir, publish } = volume();
  publish({ 'a.yaml': 'a: [' });
  expect(
    load(
      schema,
      yaml(`${dir}/a.yaml`),
      once(() => publish(version(2))),
    ),
  ).toEqual({ a: 2 });
});

test('before the links are brought up to date, a new file is read and a removed one is not missed', () => {
  const { dir, publish } = volume();
  publish({ 'a.yaml': 'a: 1' });
  publish({ 'b.yaml': 'b: 2', 'new/c.yaml': 'b: 3' }, { tidy: false });
  expect(load(schema, yaml(dir))).toEqual({ b: 2 });
  expect(load(schema, yaml([`${dir}/a.yaml`, `${dir}/b.yaml`], { optional: true }))).toEqual({ b: 2 });
  expect(load(schema, yaml(`${dir}/new`))).toEqual({ b: 3 });
  expect(issuesOf(schema, yaml(`${dir}/a.yaml`))).toMatchObject([{ file: `${dir}/a.yaml` }]);
});

test('an optional file that the next version brings is not left out', () => {
  const { dir, publish } = volume();
  publish({ 'a.yaml': 'a: 1' });
  const providers = [
    dotenv(`${dir}/sub/b.env`, { optional: true }),
    once(() => publish(version(2))),
    yaml(`${dir}/a.yaml`),
  ];
  expect(load(schema, ...providers)).toEqual({ a: 2, b: 2 });
});

test('outside a volume, a link that leads nowhere is an error', () => {
  const { dir } = scratch();
  symlinkSync('gone', `${dir}/a.yaml`);
  expect(issuesOf(schema, yaml(dir))).toMatchObject([{ code: 'source', file: `${dir}/a.yaml` }]);
});

test('a watch follows each swap', async () => {
  const { dir, publish } = volume();
  publish(version(1));
  const events = [];
  const live = await watch(managerOf(yaml(dir), dotenv(`${dir}/sub/b.env`)), schema, {
    onChange: ({ current }) => events.push(current),
    onError: (error) => events.push(error),
  });
  onTestFinished(live.close);
  for (const n of [2, 3]) {
    publish(version(n));
    await vi.waitUntil(() => events[n - 2], PATIENCE);
  }
  expect(events).toEqual([
    { a: 2, b: 2 },
    { a: 3, b: 3 },
  ]);
});
