import { fileURLToPath } from 'node:url';
import { runNode, scratch } from 'test-support';
import { expect, test } from 'vitest';

// The fixtures were written once by rig/encrypt.ts, with a key that guards nothing else. They must read the same for ever.
const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));

const PROGRAM = `(async () => {
  const [{ createManager, field }, { sops }, { yaml }, { json }, { dotenv }] = await Promise.all(
    ['core', 'sops', 'yaml', 'json', 'dotenv'].map((name) => LOAD('@cfgstack/' + name)),
  );
  for (const file of ['secrets.yaml', 'secrets.json', 'secrets.env']) {
    const manager = createManager().strict().addValueProviders(sops(file, { formats: [yaml, json, dotenv] }));
    console.log(JSON.stringify(await manager.loadAsync({ db: { password: field.string(), port: field.port() } })));
  }
})();`;

test.each(['import', 'require'])('the build reads stored files through %s, with no other program', (loader) => {
  const program = scratch().write('main.cjs', PROGRAM.replace('LOAD', loader));
  const { stdout, status } = runNode([program], { cwd: FIXTURES, env: { PATH: '', SOPS_AGE_KEY_FILE: 'key.txt' } });
  expect(stdout).toBe('{"db":{"password":"hunter2","port":5432}}\n'.repeat(3));
  expect(status).toBe(0);
});
