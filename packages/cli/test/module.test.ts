import { spawnSync } from 'node:child_process';
import { PATIENCE } from 'test-support';
import { describe, expect, test } from 'vitest';
import manifest from '../package.json';
import { BIN, folder, moduleOf } from './bin.js';

const PORT = '{ port: field.port({ default: 80 }) }';
const PARTS = `{ schema: { port: core.field.port({ default: 80 }) }, manager: core.createManager().useDefaults() }`;

describe('usage', () => {
  test('prints its version and help', () => {
    const { run } = folder();
    expect(run('--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
    expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/check.*explain.*docs.*init/s) });
    expect(run('check --help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--env-file') });
  });

  test.each([
    ['', 'Usage:'],
    ['chekc', 'Did you mean check?'],
    ['check --port 1', "unknown option '--port'"],
    ['check --format xml', 'text, json'],
    ['check extra', 'too many arguments'],
    ['check', 'name it with --config'],
    ['check -c absent.ts', 'absent.ts does not exist'],
    ['check --module .', 'is a directory'],
    ['init', "argument 'file'"],
  ])('"%s" exits 2', (line, said) => {
    expect(folder().run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(said) });
  });

  test.runIf(process.platform === 'linux')('colours a terminal only, and not under NO_COLOR', () => {
    const { dir, run } = folder({ 'config.mjs': moduleOf(PORT), 'empty.env': '' });
    const onTerminal = (variables = {}) =>
      spawnSync('script', ['-qec', '"$BIN" check -e empty.env', '/dev/null'], {
        cwd: dir,
        env: { PATH: process.env.PATH, BIN, ...variables },
        encoding: 'utf8',
      }).stdout;
    expect(onTerminal()).toContain('\x1b[32mThe configuration is valid.');
    expect(onTerminal({ NO_COLOR: '1' })).toBe('The configuration is valid.\r\n');
    expect(run('check').stdout).toBe('The configuration is valid.\n');
  });
});

describe("the user's module", () => {
  test.each([
    ['cfgstack.config.ts', `${moduleOf(PORT)}\nexport enum Mode { A }`],
    ['src/config.mts', `import * as core from '@cfgstack/core'; export default ${PARTS} as object;`],
    ['src/config/index.js', moduleOf(PORT)],
    ['config.mjs', `import * as core from '@cfgstack/core'; await 0; export default ${PARTS};`],
    ['config.cjs', `const core = require('@cfgstack/core'); module.exports = ${PARTS};`],
    ['config.js', `const core = require('@cfgstack/core'); exports.__esModule = true; exports.default = ${PARTS};`],
  ])('is found at %s', (name, code) => {
    expect(folder({ [name]: code }).run('explain').stdout).toMatch(/port +80 +default/);
  });

  test("may import TypeScript by a .js name or by tsconfig's paths", () => {
    const { run } = folder({
      'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
      'lib/parts.ts': moduleOf(PORT),
      'app.ts': "export { schema } from './lib/parts.js'; export { manager } from '~/parts';",
    });
    expect(run('check --module app.ts')).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([
    ['config.ts', `import 'server-only';${moduleOf(PORT)}`],
    ['config.mjs', "export * from './inner.mjs';"],
    ['config.cjs', `require('server-only'); const core = require('@cfgstack/core'); module.exports = ${PARTS};`],
  ])('%s may import server-only, installed or not', (name, code) => {
    const { run, write } = folder({ [name]: code, 'inner.mjs': `import 'server-only';${moduleOf(PORT)}` });
    expect(run('check')).toMatchObject({ status: 0, stderr: '' });
    write('node_modules/server-only/index.js', 'throw new Error("This is for a Server Component.");');
    expect(run('check')).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([
    ['throw new TypeError("boom")', /cannot import config.mjs: TypeError: boom\n +at .*config.mjs:1/],
    ['export const = ;', /cannot import config.mjs/],
    ['export const schema = {};', /does not export manager/],
    ['export const schema = {}, manager = {};', /is not a manager/],
    ['export const schema = {}, manager = () => {};', /is not a manager; .*export what it returns/],
    [moduleOf('{ a: field.int({ default: "x" }) }'), /SchemaError: a has a bad default/],
    ['process.exit(0);', /ended the process/],
    ['await new Promise(() => {});', /never comes/],
    ['await new Promise(() => setTimeout(() => { throw new Error("late"); }));', /late/],
  ])('exits 2 when it is broken (%#)', (code, said) => {
    const result = folder({ 'config.mjs': code }).run('check');
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(said) });
  });

  test.each(['args(), ', ''])('sees only the arguments after --, even at import (%s)', (flags) => {
    const providers = `${flags}yaml({ flag: 'config', default: 'a.yaml' })`;
    const { run } = folder({
      'app.mjs': moduleOf(PORT, providers, '; console.log("loaded", manager.load(schema).port)'),
      'a.yaml': 'port: 1',
      'b.yaml': 'port: 2',
    });
    const line = 'explain --config app.mjs --format json';
    expect(run(line)).toMatchObject({ stdout: '{\n  "port": 1\n}\n', stderr: 'loaded 1\n' });
    expect(run(`${line} -- --config b.yaml`)).toMatchObject({ stdout: '{\n  "port": 2\n}\n', stderr: 'loaded 2\n' });
  });

  test('a load that fails at import is a verdict for check, and an error for the rest', () => {
    const { run } = folder({ 'config.mjs': moduleOf(PORT, 'env()', '; manager.load(schema)'), 'a.env': '\nPORT=x' });
    const { status, stdout } = run('check --env-file a.env --format json');
    expect([status, JSON.parse(stdout).issues]).toMatchObject([1, [{ path: 'port', file: 'a.env', line: 2 }]]);
    expect(run('docs', { PORT: 'x' })).toMatchObject({ status: 2, stderr: expect.stringContaining('calls load()') });
  });

  test('may be async and leave a handle open, and a slow pipe still gets everything', () => {
    const provider = `{ name: 'slow', read: async () => ({ tree: { text: 'x'.repeat(2e6) } }) }`;
    const { dir } = folder({
      'config.mjs': moduleOf('{ text: field.string() }', provider, '; setInterval(() => {}, 1000)'),
    });
    const piped = (reader: string) =>
      spawnSync('bash', ['-o', 'pipefail', '-c', `"$0" explain --format env | ${reader}`, BIN], {
        cwd: dir,
        encoding: 'utf8',
        timeout: PATIENCE,
      });
    expect(Number(piped('{ read -rn1; sleep 0.3; wc -c; }').stdout)).toBe('EXT=\n'.length + 2e6);
    expect(piped('head -c 4')).toMatchObject({ status: 0, stdout: 'TEXT', stderr: '' });
  });
});
