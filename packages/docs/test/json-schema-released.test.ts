import { jsonSchema } from '@cfgstack/docs';
import Ajv from 'ajv';
import { managerOf } from 'test-support';
import { expect, test } from 'vitest';
import released from './released.schema.json';
import { RELEASED, sampleFiles } from './samples.js';

const before = new Ajv({ strict: true }).compile(released);
const now = new Ajv({ strict: true }).compile(JSON.parse(managerOf().generateDocumentation(RELEASED, jsonSchema())));
const files = sampleFiles(30_000);

test('every file that the released schema accepts is still accepted', () => {
  const accepted = files.filter((file) => before(file));
  expect(accepted.length).toBeGreaterThan(files.length / 4);
  expect(accepted.filter((file) => !now(file))).toEqual([]);
});

test('what it refused is still refused, unless that took a lookaround or a backreference', () => {
  const LOOKED_AROUND = [
    /^{"patterns":{"(twice|inside)"/,
    // A `P` alone.
    /^{"fields":{"(duration|seconds)":"[^\d"]*P"/,
    // A dotted key into a list or record may have the type of a member that is itself called `list.0` or `map.n`.
    /^{"(list|m_?ap)\.[^"]*":true/i,
  ];
  const refused = files.filter((file) => !before(file));
  expect(refused.length).toBeGreaterThan(files.length / 4);
  const passed = refused.filter((file) => now(file)).map((file) => JSON.stringify(file));
  expect(passed.filter((text) => !LOOKED_AROUND.some((known) => known.test(text)))).toEqual([]);
});
