import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { draftModule } from '../src/init/draft.js';
import { formatOf } from '../src/init/read.js';
import { realFileOf } from '../src/init/template.js';
import { folder } from './bin.js';

/** The draft for the first of these files. */
function draftOf(files: Record<string, string>) {
  const [name] = Object.keys(files);
  return draftModule(join(folder(files).dir, name), formatOf(name), false);
}

test.each([
  ['.env.example', '.env'],
  ['.env.local.SAMPLE', '.env.local'],
  ['.example.env', '.env'],
  ['.env-example', '.env'],
  ['env.dist', '.env'],
  ['a.example/config.dist.yml', 'a.example/config.yml'],
  ['settings.json.template', 'settings.json'],
  ['a.example/.env', undefined],
  ['.env.distributed', undefined],
  ['mail-template.json', undefined],
  ['sample.env', undefined],
])('the real file of %s is %s', (template, real) => {
  expect(realFileOf(template)).toBe(real);
});

test('the module reads the real file, requires the blanks that it sets, and copies none of its values', () => {
  const { dir, run } = folder({
    '.env.example': 'PORT=80\nREGION=\nLOGIN=\nNOTE=\n# EXTRA=\n',
    '.env': 'PORT=81\nREGION=north\nLOGIN=bob:swordfish@host\nNOTE=\n',
  });
  const { stdout } = run('init .env.example -o config.mjs');
  expect(stdout).toContain('reads .env, if');
  expect(stdout).toContain('These blanks are optional: NOTE.\n');
  expect(readFileSync(join(dir, 'config.mjs'), 'utf8')).not.toMatch(/81|north|swordfish|example/);
  expect(run('explain').stdout).toMatch(/^port +81 +\.env:1 .*\nregion +north .*\nlogin +\[redacted\]/m);

  rmSync(join(dir, '.env'));
  expect(JSON.parse(run('check -f json').stdout).issues.map(({ path }) => path)).toEqual(['region', 'login']);
});

test('--require-blanks requires each blank, but no line that is commented out', () => {
  const { run } = folder({ '.env.example': 'A=\nB=""\n# EXTRA=\n' });
  const { stdout, stderr } = run('init .env.example --require-blanks -o -');
  expect(stdout.match(/^ {2}\w+: .*/gm)).toEqual([
    "  a: field.string({ env: 'A' }),",
    "  b: field.string({ env: 'B' }),",
    "  extra: field.string({ env: 'EXTRA', optional: true }),",
  ]);
  expect(stderr).toBe('.env.example is a template, so the module reads .env, if that file exists.\n');
});

test('a blank in a tree is null or empty text, and the real file may spell its key in another way', () => {
  const { module, template } = draftOf({
    'a.example.yaml': 'db:\n  user_name: ""\n  password: ""\nplugins:\nnote:\nrows: [{ a: }]',
    'a.yaml': 'db: { userName: bob }\nplugins: [x]',
  });
  expect(template.optionalBlanks).toEqual(['db.password', 'note']);
  expect(module.code).toContain('userName: field.string(),');
  expect(module.code).toContain('password: field.string({ optional: true, secret: true, allowEmpty: true }),');
  expect(module.code).toContain('plugins: field.json(),');
  expect(module.code).toMatch(/a\.yaml', \{ optional: true \}/);
});

test('the real file has a say in how references are read', () => {
  expect(draftOf({ '.env.dist': 'A=\nB=', '.env': 'A=x\nB=${A}' }).module.code).toContain('expand: true');
  expect(draftOf({ '.env.dist': 'A=x\nB=$A', '.env': 'A=pa$word' }).module.code).not.toContain('expand');
});

test('a real file that cannot be read is reported', () => {
  const { module, issues } = draftOf({ 'a.dist.json': '{ "a": null }', 'a.json': '{ "a": ' });
  expect(module).toBeUndefined();
  expect(issues).toMatchObject([{ file: expect.stringMatching(/a\.json$/) }]);
});
