import { ConfigError, field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { load, managerOf, printed, SEEDED } from 'test-support';
import { expect, test } from 'vitest';
import { db, FORMATS } from './formats.js';

test('one config, written in every format, loads to the same value', () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'ab01.:#-[{"\\$ é😀\n'), minLength: 1 })
    .map((middle) => `${middle}.`);
  const config = fc.record({
    name: text,
    id: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
    limits: fc.record({ ratio: fc.double({ noNaN: true, min: 1e-9, max: 1e9 }), on: fc.boolean() }),
    servers: fc.array(fc.record({ host: text, port: fc.nat(65535) }), { minLength: 1, maxLength: 3 }),
  });
  const schema = {
    name: field.string(),
    id: field.bigint({ bits: 64 }),
    limits: { ratio: field.number(), on: field.boolean() },
    servers: field.list({ host: field.string(), port: field.port() }),
  };
  const q = JSON.stringify;
  fc.assert(
    fc.property(config, (expected) => {
      const { name, id, limits, servers } = expected;
      const each = (write) => servers.map(write).join('');
      const providers = [
        dotenv({
          text: `NAME='${name}'\nID=${id}\nLIMITS_RATIO=${limits.ratio}\nLIMITS_ON=${limits.on}\n${each(({ host, port }, i) => `SERVERS_${i}_HOST='${host}'\nSERVERS_${i}_PORT=${port}\n`)}`,
        }),
        yaml({
          text: `name: ${q(name)}\nid: ${id}\nlimits: {ratio: ${limits.ratio}, on: ${limits.on}}\nservers:\n${each(({ host, port }) => `- host: ${q(host)}\n  port: ${port}\n`)}`,
        }),
        toml({
          text: `name = ${q(name)}\nid = ${id}\nlimits.ratio = ${limits.ratio}\nlimits.on = ${limits.on}\n${each(({ host, port }) => `[[servers]]\nhost = ${q(host)}\nport = ${port}\n`)}`,
        }),
        json({ text: `{"name": ${q(name)}, "id": ${id}, "limits": ${q(limits)}, "servers": ${q(servers)}}` }),
      ];
      for (const provider of providers) expect(load(schema, provider)).toEqual(expected);
    }),
    SEEDED,
  );
});

const SYNTAX = [...'{}[]:,=.-"\'`#&*!|>?%\\/ \t\n\r0a', '"""', '<<', '---', '${', '[[', '/*', '\ufeff', '2024-02-30'];

/** A sample with pieces of syntax typed into it at random. */
const damaged = (sample) =>
  fc
    .array(fc.tuple(fc.nat(sample.length), fc.constantFrom(...SYNTAX), fc.nat(3)), { minLength: 1, maxLength: 5 })
    .map((edits) => edits.reduce((text, [at, piece, cut]) => text.slice(0, at) + piece + text.slice(at + cut), sample));

test.each(FORMATS)('any bytes as $name give a value, or an error with a line that exists', ({ provider, sample }) =>
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), damaged(sample(1)), damaged(sample(1)), damaged('')), (text) => {
      try {
        load(db, provider({ text }, { expand: { values: {} } }));
      } catch (error) {
        expect(error).toBeInstanceOf(ConfigError);
        for (const { message, line = 1 } of error.issues) {
          // These are what a throw from our own code would turn into.
          expect(message).not.toMatch(/ failed: |; check its syntax|Cannot read/);
          expect(line).toBeLessThanOrEqual(Buffer.from(text).toString('latin1').split(/\r|\n/).length);
        }
      }
    }),
    { ...SEEDED, numRuns: 2000 },
  ),
);

test.each([
  ['dotenv', dotenv, (before, after) => `A=1\nTOKEN=${before}qzxjkqzxjk${after}\n`],
  ['yaml', yaml, (before, after) => `a: 1\ntoken: ${before}qzxjkqzxjk${after}\n`],
  ['toml', toml, (before, after) => `a = 1\ntoken = ${before}qzxjkqzxjk${after}\n`],
  ['json', json, (before, after) => `{"a": 1,\n"token": ${before}qzxjkqzxjk${after}}\n`],
])('a secret in %s never shows, however it is quoted', (_, provider, write) => {
  const noise = fc
    .array(fc.constantFrom(...SYNTAX.filter((piece) => !/[\n\r,]/.test(piece))), { maxLength: 3 })
    .map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(noise, noise, (before, after) => {
      const report = managerOf(provider({ text: write(before, after) })).explain({
        a: field.int(),
        token: field.int({ secret: true }),
      });
      expect(printed(report)).not.toContain('qzxjk');
    }),
    { ...SEEDED, numRuns: 1500 },
  );
});

test.each([
  ['yaml', (path) => yaml({ text: `dir: ${path}` })],
  ['toml', (path) => toml({ text: `dir = ${path}` })],
  ['json', (path) => json({ text: `{"dir": ${path}}` })],
  ['dotenv', (path) => dotenv({ text: `DIR=${path}` })],
])('a Windows path in %s whose backslashes became escapes is ambiguous', (_, file) => {
  const schema = { dir: field.string() };
  expect(managerOf(file('"C:\\new\\temp"')).explain(schema).issues).toMatchObject([{ code: 'ambiguous', line: 1 }]);
  expect(load(schema, file('"C:/new"')).dir).toBe('C:/new');
});
