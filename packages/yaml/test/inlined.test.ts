import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from 'test-support';
import { describe, expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';

const read = (path) => readFileSync(join(REPOSITORY, path), 'utf8');
const documentsOf = (path) => parseAllDocuments(read(path)).map((document) => document.toJS());

describe.each([
  ['yaml', 'format.js'],
  ['dotenv', 'index.js'],
])('the library %s, which is built into its package', (name, module) => {
  const folder = `packages/${name}`;
  const { importers } = documentsOf('pnpm-lock.yaml').find((document) => document.importers?.[folder]);
  const { specifier, version } = importers[folder].devDependencies[name];

  test('is pinned, at the version that the manual gives', () => {
    expect(specifier).toBe(version);
    const row = read('docs/formats.md')
      .split('\n')
      .find((line) => line.startsWith(`| \`@cfgstack/${name}\``));
    expect(row.split('|').map((cell) => cell.trim())).toContain(version);
  });

  test.each([module, 'index.cjs', 'THIRD-PARTY-NOTICES.txt'])('has its version and licence in %s', (file) => {
    const built = read(`${folder}/dist/${file}`);
    expect(built.includes(`${name} ${version},`)).toBe(true);
    expect(built.includes(read(`${folder}/node_modules/${name}/LICENSE`))).toBe(true);
  });

  test('leaves the build with no imports but our own packages', () => {
    const imported = [
      ...read(`${folder}/dist/${module}`).matchAll(/(?:^import [^"\n]*|^} from |\b_*require\()"([^"]+)"/gm),
    ];
    expect(new Set(imported.map(([, from]) => from))).toEqual(new Set(['@cfgstack/core', '@cfgstack/file']));
  });

  test('is followed by Dependabot', () => {
    const [{ updates }] = documentsOf('.github/dependabot.yml');
    expect(updates.flatMap(({ allow }) => allow)).toContainEqual({ 'dependency-name': name });
  });
});
