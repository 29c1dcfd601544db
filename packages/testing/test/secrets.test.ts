import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileEnv, secretsDir } from '@cfgstack/secrets';
import { testValueProvider } from '@cfgstack/testing';
import { PATIENCE } from 'test-support';
import { expect, test } from 'vitest';

/** Writes one file a value, and gives the variables that name them. */
function mount({ variables, directory }, end = '\n') {
  const values = {};
  for (const [name, text] of Object.entries(variables)) {
    values[`${name}_FILE`] = join(directory, name.toLowerCase());
    writeFileSync(values[`${name}_FILE`], text + end);
  }
  return values;
}

test.each([
  ['secretsDir', ({ directory }) => secretsDir(directory)],
  ['fileEnv', (_, values) => fileEnv({ values })],
])('%s passes the kit', async (_, provider) => {
  const report = await testValueProvider({
    create: (sample) => provider(sample, mount(sample)),
    update: mount,
    broken: (sample) => provider(sample, mount(sample, '\0')),
    timeout: PATIENCE,
  });
  expect(report.skipped).toEqual([]);
});
