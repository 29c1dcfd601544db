import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { test } from 'node:test';
import writeNpmLauncher from 'cmd-shim';
import { folder, ON_WINDOWS } from './folder.mjs';

const BIN = resolve('node_modules/@cfgstack/cli/bin/cfgstack.js');
const dir = folder({
  'cfgstack.config.mjs': `import { field } from '@cfgstack/core';
    import { createDefaultManager } from '@cfgstack/env';
    import { fileEnv } from '@cfgstack/secrets';
    import { yaml } from '@cfgstack/yaml';
    export const schema = {
      size: field.int(),
      note: field.string({ optional: true }),
      pin: field.string({ optional: true }),
      lower: field.string({ env: 'lower_name', default: 'default' }),
    };
    export const manager = createDefaultManager().addValueProviders(fileEnv(), yaml('a.yaml'));`,
  'typed.ts': "import * as all from './cfgstack.config.mjs'; export default { ...all } as object;",
  'a.yaml': '# Settings\r\nsize: 5\r\n',
  'prod.env': 'SIZE=7\r\n',
  'pin.txt': '4711\r\n',
  'show.cjs': '#!/usr/bin/env node\nconsole.log(JSON.stringify(process.argv.slice(2))); process.exitCode = 3;',
  'tools/batch.cmd': '@node "%~dp0\\..\\show.cjs" %*\r\n',
});
await writeNpmLauncher(join(dir, 'show.cjs'), join(dir, 'tools/show'));
await writeNpmLauncher(BIN, join(dir, 'tools/cfgstack'));
process.env.PATH = `${join(dir, 'tools')}${delimiter}${process.env.PATH}`;

function cfgstack(argv, variables = {}, cwd = dir) {
  const env = { ...process.env, ...variables };
  return spawnSync(process.execPath, ['--', BIN, ...argv], { cwd, env, encoding: 'utf8', timeout: 120_000 });
}

function expectEnd({ status, stdout, stderr }, expected, pattern) {
  assert.equal(status, expected, stdout + stderr);
  assert.match(stdout + stderr, pattern);
}

/** Those of the command's variables that have this name, in any case. */
function valuesOf(name, flags, variables) {
  const { stdout, stderr } = cfgstack(['run', ...flags, '--', 'node', '-p', 'JSON.stringify(process.env)'], variables);
  assert.ok(stdout, stderr);
  return Object.entries(JSON.parse(stdout)).flatMap(([each, value]) => (each.toUpperCase() === name ? [value] : []));
}

test('check', () => {
  expectEnd(cfgstack(['check', '-c', 'typed.ts']), 0, /is valid/);
  expectEnd(cfgstack(['check'], { SIZE: 'many' }), 1, /SIZE/);
});

test('explain', () => {
  expectEnd(cfgstack(['explain', 'size']), 0, /a\.yaml:2/);
});

test('docs', () => {
  assert.equal(cfgstack(['docs', '-o', join('docs', 'settings.md')]).status, 0);
  assert.match(readFileSync(join(dir, 'docs/settings.md'), 'utf8'), /SIZE/);
  assert.equal(cfgstack(['docs', '-o', join('docs', 'settings.md'), '--check']).status, 0);
});

test('init writes a module that reads its file', () => {
  const fresh = folder({ 'conf/new.yaml': 'workers: 4\r\n' });
  expectEnd(cfgstack(['init', join('conf', 'new.yaml'), '-o', 'config.mjs'], {}, fresh), 0, /config\.mjs/);
  writeFileSync(join(fresh, 'conf/new.yaml'), 'workers: 47\r\n');
  expectEnd(cfgstack(['explain', 'workers'], {}, fresh), 0, /47/);
});

test('run gives the effective values', () => {
  assert.deepEqual(valuesOf('SIZE', []), ['5']);
});

test("run replaces the shell's variable of another case", ON_WINDOWS, () => {
  assert.deepEqual(valuesOf('SIZE', ['-e', 'prod.env'], { Size: '1' }), ['7']);
  assert.deepEqual(valuesOf('LOWER_NAME', [], { LOWER_NAME: '' }), ['default']);
});

test('run -e keeps back an unchecked setting of another case', ON_WINDOWS, () => {
  assert.deepEqual(valuesOf('NOTE', ['-e', 'prod.env'], { Note: 'unchecked' }), []);
});

test('run drops a NAME_FILE of another case', ON_WINDOWS, () => {
  assert.deepEqual(valuesOf('PIN_FILE', [], { Pin_File: 'pin.txt' }), []);
});

const TEXTS = ['', 'a b', 'é€', 'a&b', 'a|b', '<>', '(x)', '^', 'a^^b', '!OS!', '*', ';,=', '\t', "'"];
const QUOTES = ['a"b', '"', '"&echo injected&"', 'a\\', 'a\\\\', 'a\\\\"b', '{"a":"b c"}'];
const PERCENTS = ['100%', '%OS%', '%OS:a=b%', '%1', '%%'];

function expectToCarry(command, words) {
  const { status, stdout, stderr } = cfgstack(['run', '--', ...command, ...words]);
  assert.deepEqual([status, stdout.trim(), stderr], [3, JSON.stringify(words), '']);
}

test("run gives any text to a program, and to an npm package's command", ON_WINDOWS, () => {
  const words = [...TEXTS, ...QUOTES, ...PERCENTS, 'a\r\nb\n', 'x'.repeat(9000)];
  for (const command of [['node', 'show.cjs'], ['show'], ['tools/SHOW.cmd']]) expectToCarry(command, words);
  expectEnd(cfgstack(['run', '--', 'cfgstack', 'check', '--env-file', 'absent.env']), 2, /absent\.env/);
});

test('run gives text to a batch file', ON_WINDOWS, () => {
  expectToCarry(['batch'], [...TEXTS, ...QUOTES]);
});

// Wine's cmd.exe does not read the escape for a percent sign as that of Windows does.
test('run gives percent signs to a batch file', { skip: ON_WINDOWS.skip || 'WINEPREFIX' in process.env }, () => {
  expectToCarry(['batch'], PERCENTS);
});

test('run refuses what cmd.exe cannot take', ON_WINDOWS, () => {
  expectEnd(cfgstack(['run', '--', 'batch', 'a', 'b\nc']), 126, /line end in argument 2/);
  expectEnd(cfgstack(['run', '--', 'batch', 'x'.repeat(9000)]), 126, /more than 8191 characters/);
});

test('run says why a command cannot start', () => {
  expectEnd(cfgstack(['run', '--', 'no-such-command']), 127, /no-such-command was not found/);
  expectEnd(cfgstack(['run', '--', './a.yaml']), 126, /not an executable file/);
  expectEnd(cfgstack(['run', '--', 'TOKEN=canary', 'node']), 127, /^(?!.*canary).*NAME=value/s);
});

const TOKEN = 'canary-7Hq2vR9xLm4é';
const leaky = folder({
  'cfgstack.config.mjs': `import { field } from '@cfgstack/core';
    import { createDefaultManager } from '@cfgstack/env';
    export const schema = { token: field.string({ secret: true }) };
    export const manager = createDefaultManager();`,
  'clean/a.js': 'canary\r\n',
  'dist/deep/a.js': `one\r\ntwo\r\n${TOKEN}\r\n`,
  'chatty.cjs': `const { TOKEN } = process.env;
    console.error('error ' + TOKEN);
    process.stdout.write('line\\r\\n'.repeat(50000) + TOKEN.slice(0, 9));
    setTimeout(() => process.stdout.write(TOKEN.slice(9) + ' end'), 100);
    process.exitCode = 3;`,
  'chatty.cmd': '@node "%~dp0\\chatty.cjs"\r\n',
});

test('scan', () => {
  writeFileSync(join(leaky, 'dist/wide.log'), `\ufeffone\r\n${TOKEN}`, 'utf16le');
  const scan = (...words) => cfgstack(['scan', ...words], { TOKEN }, leaky);
  expectEnd(scan('clean'), 0, /Searched 1 file/);
  expectEnd(scan('absent'), 2, /absent does not exist/);
  const { status, stdout, stderr } = scan('dist', join('dist', 'deep', 'a.js'), '-f', 'json');
  assert.equal(status, 1, stderr);
  assert.deepEqual(JSON.parse(stdout).findings, [
    { path: 'token', file: 'dist/deep/a.js', line: 3 },
    { path: 'token', file: 'dist/wide.log', line: 2 },
  ]);
});

function expectRedacted(...command) {
  const { status, stdout, stderr } = cfgstack(['run', '--redact', '--', ...command], { TOKEN }, leaky);
  assert.deepEqual([status, stderr], [3, 'error [redacted]\n']);
  assert.ok(
    stdout === `${'line\r\n'.repeat(50000)}[redacted] end`,
    `${stdout.length} characters: ${stdout.slice(-40)}`,
  );
}

test('run --redact', () => {
  expectRedacted('node', 'chatty.cjs');
  expectEnd(cfgstack(['run', '--redact', '--', 'no-such-command'], { TOKEN }, leaky), 127, /was not found/);
});

test('run --redact with a batch file', ON_WINDOWS, () => {
  expectRedacted('./chatty.cmd');
});
