import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { manifestOf, PACKAGES, REPOSITORY, SCOPE } from '../src/packages.js';

const PAGES = ts.sys
  .readDirectory(REPOSITORY, ['.md'], ['**/node_modules', '**/.site', '**/CHANGELOG.md'])
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }));

/** A guide's files import each other and what the guide installs, so the release checks run them. */
const NAMED_FILE = /(?<=`:\n\n```)ts$/gm;

const samplesOf = ({ path, text }) => (path.includes('docs/guides/') ? text.replace(NAMED_FILE, '') : text);

/** Where the types of each entry are, such as those of `@cfgstack/frontend/vite`. */
const TYPES = Object.fromEntries(
  PACKAGES.flatMap((name) =>
    Object.entries(manifestOf(name).exports)
      .filter(([, target]) => target.import)
      .map(([entry, target]) => [
        posix.join(SCOPE, name, entry),
        [join(REPOSITORY, 'packages', name, target.import.types)],
      ]),
  ),
);

const withoutCode = (text) => text.replace(/^```.*?^```/gms, '');

/** The links of a page that stay within the repository. */
function linksOf({ path, text }) {
  return [...withoutCode(text).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([link, file, anchor]) => ({
    link,
    target: file ? join(dirname(path), file) : path,
    anchor,
  }));
}

function pageAt(name) {
  return PAGES.find(({ path }) => path === join(REPOSITORY, name));
}

test('every TypeScript sample compiles against the built packages', () => {
  // The samples stand, in memory only, in this app's folder, where their other imports resolve.
  const folder = join(REPOSITORY, 'apps/release/samples');
  const samples = new Map(
    PAGES.flatMap(({ path, text }) =>
      [...samplesOf({ path, text }).matchAll(/^```ts\n(.*?)^```/gms)].map(({ 1: code, index }) => {
        const name = `${path.slice(REPOSITORY.length).replaceAll('/', '-')}-${text.slice(0, index).split('\n').length}`;
        return [join(folder, `${name}.ts`), `${code}\nexport {};`];
      }),
    ),
  );
  expect(samples.size).toBeGreaterThan(30);
  samples.set(join(folder, 'config.ts'), "export * from '../../example-service/src/config.js';");

  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    paths: {
      ...TYPES,
      'cfgstack-example-plugin': [join(REPOSITORY, 'apps/example-plugin/dist/index.d.ts')],
    },
  };
  const disk = ts.createCompilerHost(options);
  const { readFile, fileExists, directoryExists } = disk;
  const host = Object.assign(disk, {
    readFile: (path) => samples.get(path) ?? readFile(path),
    fileExists: (path) => samples.has(path) || fileExists(path),
    directoryExists: (path) => path === folder || directoryExists(path),
  });
  expect(
    ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([...samples.keys()], options, host)), host),
  ).toBe('');
});

test('every link within the repository leads somewhere', () => {
  const anchorsOf = (path) =>
    [...withoutCode(readFileSync(path, 'utf8')).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter(({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)))
      .map(({ link }) => `${page.path}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test.each(['README.md', 'docs/README.md'])('%s links to every page of the manual', (name) => {
  const index = pageAt(name);
  const linked = new Set([index.path, ...linksOf(index).map(({ target }) => target)]);
  const manual = PAGES.map(({ path }) => path).filter((path) => path.startsWith(join(REPOSITORY, 'docs/')));
  expect(manual.length).toBeGreaterThan(30);
  expect(manual.filter((path) => !linked.has(path))).toEqual([]);
});

test('the README links to every package', () => {
  const linked = new Set(linksOf(pageAt('README.md')).map(({ target }) => target));
  expect(PACKAGES.filter((name) => !linked.has(join(REPOSITORY, 'packages', name)))).toEqual([]);
});
