import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createManager, field, reveal } from '@cfgstack/core/mini';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { env as miniEnv } from '@cfgstack/env/mini';
import { fileEnv, secretsDir } from '@cfgstack/secrets';
import { testValueProvider } from '@cfgstack/testing';
import { PATIENCE } from 'test-support';
import { expect, test } from 'vitest';

function write(directory, name, content) {
  writeFileSync(join(directory, name), content);
  return join(directory, name);
}

/** Writes one file a value, and gives the variables that name them. */
const mount = ({ variables, directory }) =>
  Object.fromEntries(
    Object.entries(variables).map(([name, text]) => [`${name}_FILE`, write(directory, name, `${text}\n`)]),
  );

const linesOf = ({ variables }) => Object.entries(variables).map(([name, text]) => `${name}='${text}'\n`);

test.each([
  ['the tiny env', ({ variables }) => miniEnv({ values: variables })],
  ['env', ({ variables }) => env({ values: variables })],
  ['dotenv', (sample) => dotenv(write(sample.directory, '.env', linesOf(sample).join('')))],
  ['secretsDir', (sample) => mount(sample) && secretsDir(sample.directory)],
  ['fileEnv', (sample) => fileEnv({ values: mount(sample) })],
])("%s passes the kit, and the tiny core reads each of the kit's samples from it", async (_, providerOf) => {
  const loaded = [];
  const samples = [];
  function create(sample) {
    const provider = providerOf(sample);
    const texts = Object.entries(sample.variables);
    const schema = Object.fromEntries(texts.map(([name], index) => [`v${index}`, field.string({ env: name })]));
    loaded.push(Object.values(reveal(createManager().addValueProviders(provider).load(schema))));
    samples.push(texts.map(([, text]) => text));
    return provider;
  }
  await testValueProvider({ create, timeout: PATIENCE });
  expect(samples.length).toBeGreaterThan(8);
  expect(loaded).toEqual(samples);
});
