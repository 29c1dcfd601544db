import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { testValueProvider } from '@cfgstack/testing';
import { PATIENCE } from 'test-support';
import { expect, test } from 'vitest';
import { command } from '../src/index.js';
import { sh } from './rig/programs.js';

const asVariables = ({ variables }) =>
  Object.entries(variables)
    .map(([name, text]) => `${name}='${text}'\n`.replace(/='(.*'.*)'\n$/s, '=`$1`\n'))
    .join('');

test.each([
  ['json', json, ({ tree }) => JSON.stringify(tree, null, 1), []],
  ['dotenv', dotenv, asVariables, ['spelling']],
])('command keeps the contract with %s', async (_, format, textOf, expected) => {
  function write(sample) {
    const file = join(sample.directory, 'output');
    writeFileSync(`${file}.new`, textOf(sample));
    renameSync(`${file}.new`, file);
    return file;
  }
  const { skipped } = await testValueProvider({
    create: (sample) => command(['cat', write(sample)], { format, interval: 50 }),
    update: write,
    broken: (sample) => command(sh('cat "$1"; cat "$1" >&2; exit 1', write(sample)), { format }),
    stalled: () => command(['sleep', '1000'], { format, timeout: 2 * PATIENCE }),
    timeout: PATIENCE,
  });
  expect(skipped).toEqual(expected);
});
