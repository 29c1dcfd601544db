import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from 'test-support';
import { describe, expect, test } from 'vitest';
import { cfgstack, folder, moduleOf } from './bin.js';

const FILES = {
  'config.mjs': moduleOf(
    `{ port: field.port({ default: 80 }), token: field.string({ secret: true, default: 'swordfish' }) }`,
    "env(), yaml('absent.yaml')",
  ),
};
const ENV_DIST = 'docs --format env-dist --output out/.env.dist';

test.each([
  ['env-dist', /^# Shop\n.*PORT=80/s],
  ['markdown', /^# Shop\n.*\|/s],
  ['html', /<title>Shop<\/title>/],
  ['text', /^Shop\n.*PORT/s],
  ['json', /"title": "Shop".*"groups"/s],
  ['json-schema', /"\$schema".*"Shop"/s],
])('generates %s without reading a provider', (format, pattern) => {
  const { status, stdout } = folder(FILES).run(`docs --format ${format} --title Shop`);
  expect(status).toBe(0);
  expect(stdout).toMatch(pattern);
  expect(stdout).not.toContain('swordfish');
});

test('--check passes a current file, and gives a diff of a stale one without changing it', () => {
  const { dir, run, write } = folder(FILES);
  const stored = () => readFileSync(join(dir, 'out/.env.dist'), 'utf8');
  expect(run(`${ENV_DIST} --check`)).toMatchObject({ status: 1, stderr: expect.stringContaining('does not exist') });
  expect(run(ENV_DIST)).toMatchObject({ status: 0, stdout: '' });
  write('out/.env.dist', stored().replaceAll('\n', '\r\n'));
  expect(run(`${ENV_DIST} --check`).status).toBe(0);

  write('out/.env.dist', stored().replace('80', '81').replace('TOKEN=', 'TOKEN=filled-in'));
  const { status, stdout } = run(`${ENV_DIST} --check`);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^--- out\/.env.dist\n.*-PORT=81\n\+PORT=80\n.*-TOKEN=\[redacted\]\n/s);
  expect(stored()).toContain('PORT=81');
});

test('replaces the file in one step, and keeps its mode and the link to it', () => {
  const { dir, run, write } = folder(FILES);
  const real = write('out/real', 'old');
  chmodSync(real, 0o640);
  linkSync(real, join(dir, 'held-open'));
  symlinkSync('real', join(dir, 'out/.env.dist'));
  expect(run(ENV_DIST).status).toBe(0);
  expect(readFileSync(real, 'utf8')).toContain('PORT=80');
  expect(readFileSync(join(dir, 'held-open'), 'utf8')).toBe('old');
  expect(statSync(real).mode & 0o777).toBe(0o640);
  expect(lstatSync(join(dir, 'out/.env.dist')).isSymbolicLink()).toBe(true);
  expect(readdirSync(join(dir, 'out')).sort()).toEqual(['.env.dist', 'real']);
});

test.each([
  ['docs --check', 'add --output'],
  ['docs -o .', 'is a directory'],
  ['docs -o config.mjs', 'the module itself'],
  ['docs -o config.mjs/a.md', 'cannot write config.mjs/a.md'],
])('%s exits 2', (line, said) => {
  expect(folder(FILES).run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(said) });
});

test.each([
  ['-o .env', 'TOKEN=hunter2\n'],
  ['-o .env.local', '# Auto-generated config\nPORT=80\nTOKEN=hunter#2\n'],
  ['-o prod.env', 'export TOKEN="hunter2"\r\n'],
  ['-o .env', 'TOKEN=hunter2\nnot a line\n'],
  ['-o .env -f markdown', 'TOKEN=hunter2\n'],
])('docs %s keeps a real .env file: %j', (line, real) => {
  const file = line.split(' ')[1];
  const { dir, run } = folder({ ...FILES, [file]: real });
  const { status, stderr } = run(`docs ${line}`);
  expect(stderr).toContain(`replacing ${file} would lose its value for TOKEN; name a template`);
  expect(stderr).not.toContain('hunter');
  expect(status).toBe(2);
  expect(readFileSync(join(dir, file), 'utf8')).toBe(real);
});

test.each([
  ['.env', '# Auto-generated config\nPORT=81\nGONE=1\nTOKEN=\n'],
  ['.env.example', 'TOKEN=change-me\n'],
  ['SETTINGS.md', 'Set it so:\n\nTOKEN=change-me\n'],
])('docs -o %s replaces a template or a document', (file, old) => {
  const { dir, run } = folder({ ...FILES, [file]: old });
  expect(run(`docs -o ${file}`)).toMatchObject({ status: 0, stderr: '' });
  expect(readFileSync(join(dir, file), 'utf8')).toMatch(/PORT.*80/);
});

test("the example's .env.dist is current", () => {
  const example = join(REPOSITORY, 'apps/example-service');
  const { scripts } = JSON.parse(readFileSync(join(example, 'package.json'), 'utf8'));
  const [, ...argv] = scripts['check-env-dist'].split(' ');
  expect(cfgstack(example, argv)).toMatchObject({ status: 0, stdout: '.env.dist is up to date.\n' });
});

test.each([
  ['-o x.html', /^<!doctype html>/i],
  ['-o x.TXT', /^Shop\n/],
  ['-o config.schema.json', /"\$schema"/],
  ['-o x.json', /"groups"/],
  ['-o deploy/.env.example', /^PORT=80$/m],
  ['-o .env.md', /\|/],
  ['-o SETTINGS', /\|/],
  ['-o x.html -f text', /^Shop\n/],
])('docs %s takes the format from the name, unless it is given', (line, pattern) => {
  const { dir, run } = folder(FILES);
  expect(run(`docs --title Shop ${line}`).status).toBe(0);
  expect(readFileSync(join(dir, line.split(' ')[1]), 'utf8')).toMatch(pattern);
});

describe('--generator', () => {
  const GENERATE = 'generate: (doc) => doc.groups[0].fields.map((field) => field.env[0]).join()';

  test.each([
    ['names.ts', 'names.ts', `export default { ${GENERATE} } as object;`],
    ['names.cjs', 'names.cjs', `module.exports = { ${GENERATE} };`],
    ['names.mjs', 'names.mjs', `export const generator = ({ title }) => title === 'Shop' && { ${GENERATE} };`],
    ['names', 'node_modules/names/index.js', `exports.__esModule = true; exports.default = { ${GENERATE} };`],
  ])('runs the one that %s exports', (module, file, code) => {
    const { dir, run } = folder({ ...FILES, [file]: code });
    expect(run(`docs --generator ${module} --title Shop -o x.html`)).toMatchObject({ status: 0, stderr: '' });
    expect(readFileSync(join(dir, 'x.html'), 'utf8')).toBe('PORT,TOKEN');
  });

  test.each([
    ['absent.mjs', '', 'cannot import absent.mjs'],
    ['a.mjs', 'export default {};', 'exports no DocGenerator'],
    ['a.mjs', "export default { generate: async () => '' };", 'gave no text'],
    ['a.mjs -f html', '', 'cannot be used with'],
    ['a.mjs -o a.mjs', `export default { ${GENERATE} };`, 'the module itself'],
  ])('exits 2 for a bad one (%#)', (line, code, said) => {
    const result = folder({ ...FILES, 'a.mjs': code }).run(`docs --generator ${line}`);
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(said) });
  });
});
