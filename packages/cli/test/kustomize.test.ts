import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { PATIENCE, SEEDED } from 'test-support';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { folder, moduleOf } from './bin.js';

const hasKustomize = spawnSync('kustomize', ['version']).status === 0;
const isSkipped = !hasKustomize && !process.env.CFGSTACK_REQUIRE_TOOLS;
if (isSkipped) console.warn('Skipped the tests with kustomize: kustomize is not on PATH.');

/** Writes these settings with `explain -f docker-env`, and gives the data of the ConfigMap that kustomize makes of it. */
function throughKustomize(schema, settings) {
  const { dir, write, run } = folder({
    'config.mjs': moduleOf(schema, "env(), json('settings.json', { optional: true })"),
    'settings.json': JSON.stringify(settings),
    'kustomization.yaml': 'configMapGenerator: [{ name: app, envs: [app.env] }]',
  });
  const written = run('explain -f docker-env');
  expect(written.status, written.stderr).toBe(0);
  write('app.env', written.stdout);
  const built = spawnSync('kustomize', ['build'], {
    cwd: dir,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
    timeout: PATIENCE,
  });
  expect(built).toMatchObject({ status: 0, stderr: '' });
  const leftOut = Array.from(written.stderr.matchAll(/^Left out (.*?):/gm), ([, path]) => path);
  return { data: parse(built.stdout).data, leftOut, write, run };
}

const PIECES = [
  ...'a1 \t"\'`#=$\\:,-%{}[]&*!|>~é😀\u00a0\u3000',
  '${A}',
  '$(A)',
  '\\n',
  'true',
  'null',
  '007',
  '1e3',
  'export ',
];
const NOT_IN_A_LINE = ['\n', '\r', '\u0085', '\u2028', '\ufeff'];
const text = fc
  .array(fc.constantFrom(...PIECES, ...NOT_IN_A_LINE), { minLength: 1, maxLength: 5 })
  .map((pieces) => pieces.join(''));

const entriesOf = (values) => values.map((value, index) => [`v${index}`, value]);
const schemaOf = (entries, declared) => `{ ${entries.map(([key]) => `${key}: ${declared}`).join(', ')} }`;

describe.skipIf(isSkipped)('explain -f docker-env, read by kustomize', () => {
  test('gives each seeded text as it is, or says that it is left out', () => {
    const entries = entriesOf(fc.sample(text, { ...SEEDED, numRuns: 1000 }));
    const declared = 'field.string({ verbatim: true, allowEmpty: true })';
    const { data, leftOut } = throughKustomize(schemaOf(entries, declared), Object.fromEntries(entries));
    const fits = ([, value]) => !NOT_IN_A_LINE.some((character) => value.includes(character));
    expect(data).toEqual(Object.fromEntries(entries.filter(fits).map(([key, value]) => [key.toUpperCase(), value])));
    expect(leftOut).toEqual(entries.filter((entry) => !fits(entry)).map(([key]) => key));
  });

  test('gives seeded lists, which load back the same from the variables', () => {
    const entries = entriesOf(fc.sample(fc.array(text, { minLength: 1, maxLength: 3 }), SEEDED));
    const settings = Object.fromEntries(entries);
    const declared = 'field.list(field.string({ verbatim: true, allowEmpty: true }))';
    const { data, leftOut, write, run } = throughKustomize(schemaOf(entries, declared), settings);
    expect(leftOut).toEqual([]);
    write('settings.json', '');
    expect(JSON.parse(run('explain -f json', data).stdout)).toEqual(settings);
  });

  test('keeps the longest line that kustomize reads, and the lines after one that is too long', () => {
    const longest = 'x'.repeat(65_535 - 'A='.length);
    const settings = { a: longest, b: `${longest}x`, c: '', d: 'last' };
    const schema = schemaOf(Object.entries(settings), 'field.string({ allowEmpty: true })');
    expect(throughKustomize(schema, settings)).toMatchObject({
      data: { A: longest, C: '', D: 'last' },
      leftOut: ['b'],
    });
  });

  test('gives each name that a key can have', () => {
    const settings = { größe: 'a', '2fa': 'b', $ref: 'c', plain: 'd' };
    const schema = schemaOf(
      Object.entries(settings).map(([key]) => [`'${key}'`]),
      'field.string()',
    );
    expect(throughKustomize(schema, settings).data).toEqual({ GRÖSSE: 'a', '2FA': 'b', $REF: 'c', PLAIN: 'd' });
  });
});
