import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { dotenvx } from '@cfgstack/dotenvx';
import { testValueProvider } from '@cfgstack/testing';
import { PATIENCE } from 'test-support';
import { expect, test } from 'vitest';

// The command's own library, since the kit writes too many files to start the command for each.
const require = createRequire(import.meta.url);
const { encrypt, keypair } = createRequire(require.resolve('@dotenvx/dotenvx'))('@dotenvx/primitives');

test('dotenvx passes the kit', async () => {
  const { publicKey, privateKey } = keypair();
  const write = ({ directory, variables }) => {
    const lines = Object.entries(variables).map(([name, value]) => `${name}='${encrypt(publicKey, value)}'\n`);
    writeFileSync(join(directory, '.env'), lines.join(''));
    return join(directory, '.env');
  };
  const report = await testValueProvider({
    create: (sample) => dotenvx(write(sample), { privateKey }),
    update: write,
    broken: (sample) => dotenvx(write(sample), { privateKey: keypair().privateKey }),
    timeout: PATIENCE,
  });
  expect(report).toMatchObject({ skipped: ['spelling'] });
});
