import * as fields from '@cfgstack/fields';
import { buildSync } from 'esbuild';
import { runNode, scratch } from 'test-support';
import { expect, test } from 'vitest';

/** Bundles a program that uses one type of the built package, and runs it. */
function bundled(type, text, platform) {
  const { dir, write } = scratch();
  const contents = `import { createManager, object } from '@cfgstack/core';
    import { ${type} } from '@cfgstack/fields';
    console.log(createManager().addValueProviders(object({ x: '${text}' })).load({ x: ${type}() }).x);`;
  const options = { bundle: true, write: false, format: 'esm', platform, tsconfigRaw: {} };
  const [{ text: code }] = buildSync({ ...options, stdin: { contents, resolveDir: dir } }).outputFiles;
  expect(runNode([write('bundle.mjs', code)]).stdout).toBe(`${text}\n`);
  return ['ipaddr', 'node:fs', 'RFC 3339'].filter((mark) => code.includes(mark));
}

test.each([
  ['uuid', '123e4567-e89b-12d3-a456-426614174000', 'node', []],
  ['uuid', '123e4567-e89b-12d3-a456-426614174000', 'browser', []],
  ['ip', '::1', 'browser', ['ipaddr']],
  ['existingDir', '.', 'node', ['node:fs']],
])('%s (%s) bundled for %s brings only what it needs', (type, text, platform, expected) => {
  expect(bundled(type, text, platform)).toEqual(expected);
});

test.each([
  ['main.mjs', "import * as fields from '@cfgstack/fields';"],
  ['main.cjs', "const fields = require('@cfgstack/fields');"],
])('%s gets every type from the built package', (name, head) => {
  const program = scratch().write(name, `${head} console.log(Object.keys(fields).sort().join());`);
  expect(runNode([program]).stdout).toBe(`${Object.keys(fields).sort()}\n`);
});
