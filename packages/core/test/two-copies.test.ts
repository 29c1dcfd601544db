import { runNode, scratch } from 'test-support';
import { expect, test } from 'vitest';

test('a program may mix import and require', () => {
  const program = scratch().write(
    'main.mjs',
    `import { createRequire } from 'node:module';
    import * as one from '@cfgstack/core';
    const require = createRequire(import.meta.url);
    const two = require('@cfgstack/core');
    const { yaml } = require('@cfgstack/yaml');
    const schema = two.group({ version: two.field.string(), key: one.field.list(two.field.int(), { secret: true }) });
    const config = one.createManager().addValueProviders(yaml({ text: 'version: 1.10\\nkey: [1]' })).load(schema);
    const thrown = (run) => { try { run(); } catch (error) { return error; } };
    console.log(JSON.stringify([
      one.ConfigError !== two.ConfigError,
      config.version,
      config.key instanceof two.Secret,
      thrown(() => one.createManager().load(schema)) instanceof two.ConfigError,
      thrown(() => one.createManager().load({ a: 1 })) instanceof two.SchemaError,
      new Error() instanceof two.ConfigError,
    ]));`,
  );
  const { stdout, stderr } = runNode([program]);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual([true, '1.10', true, true, true, false]);
});
