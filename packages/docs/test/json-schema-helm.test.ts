import { spawnSync } from 'node:child_process';
import { field, group } from '@cfgstack/core';
import { jsonSchema } from '@cfgstack/docs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { managerOf, PATIENCE, SEEDED, scratch } from 'test-support';
import { describe, expect, test } from 'vitest';
import { schema as shop } from '../../../apps/example-service/src/config.js';
import { RELEASED, sampleFiles } from './samples.js';

const hasHelm = spawnSync('helm', ['version']).status === 0;
const isSkipped = !hasHelm && !process.env.CFGSTACK_REQUIRE_TOOLS;
if (isSkipped) console.warn('Skipped the tests with Helm: helm is not on PATH.');

const generate = (schema) => managerOf().generateDocumentation(schema, jsonSchema());
const compile = (schema) => new Ajv({ strict: true }).compile(JSON.parse(generate(schema)));

function helm(schema, values) {
  const { dir, write } = scratch();
  write('Chart.yaml', 'apiVersion: v2\nname: shop\nversion: 1.0.0\n');
  write('values.schema.json', generate(schema));
  // YAML would read some of these as line ends.
  const escaped = (space) => `\\u${space.charCodeAt(0).toString(16).padStart(4, '0')}`;
  write('values.yaml', JSON.stringify(values).replace(/[^\S ]/g, escaped));
  const env = { PATH: process.env.PATH, HOME: dir };
  return spawnSync('helm', ['template', '.'], {
    cwd: dir,
    env,
    encoding: 'utf8',
    timeout: PATIENCE,
    maxBuffer: 2 ** 26,
  });
}

/** The files are the items of one list, so that one run of Helm judges them all. */
function expectHelmToAgreeWithAjv(settings, files) {
  const schema = { files: field.list(settings) };
  const { stderr } = helm(schema, { files });
  expect(stderr).toContain("values don't meet the specifications");
  const refused = new Set(Array.from(stderr.matchAll(/- at '\/files\/(\d+)/g), ([, index]) => Number(index)));
  expect(refused.size).toBeGreaterThan(files.length / 10);
  expect(refused.size).toBeLessThan(files.length * 0.9);
  const validate = compile(schema);
  expect(files.filter((file, index) => validate({ files: [file] }) === refused.has(index))).toEqual([]);
}

const ATOMS =
  String.raw`a b - 1 é 😀 . \s \S \d \W \/ \u0061 \u{1F600} \x62 \cJ \0 \v [^] [] [\b] [[:a] [a\-1] [^\s-] [\S ]
  [^\S\n] [\s\S] [\u00a0-\uffff] \p{L} \P{Ll} [\p{Lu}\d] (a|b1) (?<name>-) (?:a{2})`.split(/\s+(?!\])/);
const EXACT_PARTS = ATOMS.flatMap((atom) => ['', '', '*', '+?', '?', '{2}', '{0,01}'].map((count) => atom + count));
const NOT_IN_GO = String.raw`(?=a) (?!b) (?<=a) (?<!1) (.)\1 \p{Script=Latin} \p{Letter} [^\ud800-\udfff] a{1,1001}
  (?:b{1,40}){1,40}`.split(/\s+/);

/** Seeded patterns, made of these parts, with lookaheads at their start and lookbehinds at their end. */
function patternsOf(part) {
  const run = fc.array(part, { minLength: 1, maxLength: 2 }).map((parts) => parts.join(''));
  const looks = (...kinds) =>
    fc
      .array(fc.tuple(fc.constantFrom(...kinds), run), { maxLength: 2 })
      .map((all) => all.map(([kind, inner]) => `(?${kind}${inner})`).join(''));
  const anchored = fc.tuple(looks('=', '!'), run, looks('<=', '<!')).map((parts) => `^${parts.join('')}$`);
  const sources = fc.sample(
    fc.oneof(
      run,
      anchored,
      fc.tuple(run, run).map((two) => two.join('|\\b')),
    ),
    {
      ...SEEDED,
      numRuns: 120,
    },
  );
  let groups = 0;
  return sources.map(
    (source) =>
      new RegExp(
        source.replaceAll('<name>', () => `<name${groups++}>`),
        'u',
      ),
  );
}

const EXACT = patternsOf(fc.constantFrom(...EXACT_PARTS));
const WIDENED = patternsOf(fc.oneof(fc.constantFrom(...EXACT_PARTS), fc.constantFrom(...NOT_IN_GO)));
const CHARACTERS = [...'aab-1É😀 \n\r\v\u00a0\u2028\b/:'];
const TEXTS = fc
  .sample(fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength: 3 }), { ...SEEDED, numRuns: 400 })
  .filter((text) => text.trim() !== '');

const fieldsOf = (patterns) =>
  Object.fromEntries(patterns.map((pattern, index) => [`p${index}`, field.string({ pattern })]));

/** The pairs of a pattern and a text on which the schema's verdict is `verdict`, and the pattern's own is not. */
function disagreements(patterns, verdict) {
  const validate = compile(fieldsOf(patterns));
  return patterns.flatMap((pattern, index) =>
    TEXTS.filter((text) => pattern.test(text) !== verdict && validate({ [`p${index}`]: text }) === verdict).map(
      (text) => [pattern, text],
    ),
  );
}

describe("a field's own pattern", () => {
  test('keeps its meaning, with lookarounds at the start and end of the text', () => {
    expect([...disagreements(EXACT, true), ...disagreements(EXACT, false)]).toEqual([]);
  });

  test('refuses nothing more where Go lacks a part of it', () => {
    expect(disagreements(WIDENED, false)).toEqual([]);
  });
});

describe.skipIf(isSkipped)('Helm', () => {
  test("takes the example service's schema, and refuses a value in our words", () => {
    expect(helm(shop, { server: { port: 80, request_timeout: '30s' } })).toMatchObject({ status: 0, stderr: '' });
    expect(helm(shop, { server: { request_timeout: 30 } }).stderr).toContain(
      "at '/server/request_timeout': value must be 'a duration with a unit, such as 30s or 500ms'",
    );
  });

  test('judges seeded files as Ajv does', () => {
    const settings = { ...RELEASED, nn: group({ n: field.duration({ month: '30d' }) }, { open: true }) };
    const added = [{ nn: { n: '1mo', other: [1] } }, { 'nn.n': '1y' }, { 'nn.other.key': 1 }];
    expectHelmToAgreeWithAjv(settings, [...sampleFiles(3000), ...added]);
  });

  test("judges seeded patterns of a user's as Ajv does", () => {
    const patterns = [...EXACT, ...WIDENED];
    const pairs = fc.sample(fc.tuple(fc.nat(patterns.length - 1), fc.constantFrom(...TEXTS)), {
      ...SEEDED,
      numRuns: 3000,
    });
    expectHelmToAgreeWithAjv(
      fieldsOf(patterns),
      pairs.map(([index, text]) => ({ [`p${index}`]: text })),
    );
  });
});
