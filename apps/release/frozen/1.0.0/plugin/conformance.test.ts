import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { field } from '@cfgstack/core';
import {
  type CheckReport,
  type DocGeneratorSubject,
  type ParserProviderSubject,
  type Sample,
  testDocGenerator,
  testParserProvider,
  testValueProvider,
  type ValueProviderSubject,
} from '@cfgstack/testing';
import { checklist } from './checklist.js';
import { conf } from './formats.js';
import { MemoryStore } from './memory.js';
import { PercentParser, percent } from './percent.js';

export const SAMPLE: Sample = {
  tree: { a: 1 },
  variables: { A: '1' },
  entries: [{ keys: ['a'], text: '1' }],
  directory: '.',
};

function assertPassed(report: CheckReport, names: string): void {
  for (const name of names.split(' ')) assert.ok(report.passed.includes(name), `${name} did not run`);
}

function write({ variables, directory }: Sample, end = ''): string {
  const file = join(directory, 'app.conf');
  const lines = Object.entries(variables).map(([name, value]) => `${name} ${JSON.stringify(value)}${end}\n`);
  writeFileSync(file, lines.join(''));
  return file;
}

test('the format passes the kit', async () => {
  const subject: ValueProviderSubject = {
    create: (sample) => conf(write(sample)),
    update: (sample) => write(sample),
    broken: (sample) => conf(write(sample, '!')),
    timeout: 60_000,
  };
  assertPassed(await testValueProvider(subject), 'quiet values text lists records address secrets failure fresh watch');
});

test('the store passes the kit, which honours skip', async () => {
  let store: MemoryStore;
  const report = await testValueProvider({
    create({ variables }) {
      store = new MemoryStore(variables);
      return store;
    },
    update: ({ variables }) => store.replace(variables),
    skip: ['prototype'],
    timeout: 60_000,
  });
  assertPassed(report, 'name sources values unset repeatable spelling fresh watch');
  assert.ok(report.skipped.includes('prototype') && report.skipped.includes('failure'));
});

test('the kit refuses a store that loses its values', async () => {
  await assert.rejects(testValueProvider({ create: () => new MemoryStore({}), timeout: 60_000 }), AggregateError);
});

test('the parser passes the kit', async () => {
  const subject: ParserProviderSubject<number> = {
    provider: new PercentParser(),
    field: field.custom(percent),
    accepts: [['50%', 0.5]],
    refuses: ['50', 'half'],
  };
  assertPassed(await testParserProvider<number>(subject), 'quiet accepts refuses items repeatable others');
});

test('the generator passes the kit', async () => {
  const subject: DocGeneratorSubject = { generator: checklist };
  assertPassed(await testDocGenerator(subject), 'quiet output empty complete repeatable readonly secrets');
});
