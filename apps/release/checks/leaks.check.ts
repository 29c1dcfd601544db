import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { REPOSITORY } from '../src/packages.js';
import { run } from '../src/run.js';
import { lintWorkflows } from './actionlint.js';
import { stepsOf } from './guide-steps.js';
import { npmInstall, outside, tarballs } from './outside.js';
import { writeFiles } from './pages.js';
import { userVariables } from './sites.js';

const { project } = outside();

/** Each tool escapes some of these characters in its own way. No tool changes a mark, so it shows where a secret went. */
const MARKS = { token: 'canary7Hq2', databaseUrl: 'canary9Zt5' };
const TOKEN = `${MARKS.token}/"é<&>+`;
const PASSWORD = `${MARKS.databaseUrl}@x`;

const SETTINGS = {
  'cfgstack.config.mjs': `import { createManager, field } from '@cfgstack/core';
    import { env } from '@cfgstack/env';
    export const schema = { token: field.string({ secret: true }), databaseUrl: field.url() };
    export const manager = createManager().addValueProviders(env());`,
};
const VARIABLES = userVariables({ TOKEN, DATABASE_URL: `postgres://shop:${encodeURIComponent(PASSWORD)}@db/shop` });

const CLI = ['cli', 'core', 'docs', 'dotenv', 'env', 'env-dist', 'fields', 'file', 'json', 'toml', 'yaml'];

function appWith(name, ...tools) {
  const app = project(name, { type: 'module' });
  npmInstall(app, ...CLI.map((each) => tarballs.get(each)), ...tools);
  writeFiles(app, SETTINGS);
  return app;
}

/** The exit code of `scan`, and each setting with each file in which it was found. */
function scan(app, ...folders) {
  const { status, stdout, stderr } = spawnSync('node_modules/.bin/cfgstack', ['scan', '-f', 'json', ...folders], {
    cwd: app,
    env: VARIABLES,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  expect(stdout).not.toContain('canary');
  return { status, found: [...new Set(JSON.parse(stdout).findings.map(({ path, file }) => `${path} ${file}`))].sort() };
}

/** The same list, from a plain search for the marks. */
function marked(app, ...folders) {
  return folders
    .flatMap((folder) => readdirSync(join(app, folder), { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((file) => statSync(join(app, file)).isFile())
    .flatMap((file) =>
      Object.entries(MARKS)
        .filter(([, mark]) => readFileSync(join(app, file)).includes(mark))
        .map(([path]) => `${path} ${file}`),
    )
    .sort();
}

test.each(['5.4.21', '8.4.4'])('scan finds what is planted in a build of Vite %s, and nothing else', (version) => {
  const app = appWith(`vite-${version}`, `vite@${version}`);
  const build = (files) => {
    writeFiles(app, files);
    run(app, join(app, 'node_modules/.bin/vite'), ['build'], VARIABLES);
  };
  build({
    'index.html': '<!doctype html><script type="module" src="/main.js"></script>',
    'main.js': "document.title = 'postgres shop';",
    'vite.config.js': `export default {
      define: { TOKEN: JSON.stringify(process.env.TOKEN) },
      build: { sourcemap: true, rollupOptions: { output: { entryFileNames: 'main.js' } } },
    };`,
  });
  expect(scan(app, 'dist')).toEqual({ status: 0, found: [] });

  // The minifier drops the comment, and the source map keeps it.
  build({ 'main.js': `// ${PASSWORD}\ndocument.title = TOKEN;` });
  expect(scan(app, 'dist')).toEqual({ status: 1, found: ['databaseUrl dist/main.js.map', 'token dist/main.js'] });

  // Vite puts a small asset into the script as base64.
  build({ 'main.js': "import url from './key.png'; document.title = url;", 'key.png': `x${TOKEN}` });
  expect(marked(app, 'dist')).toEqual([]);
  expect(scan(app, 'dist').found).toContain('token dist/main.js');
});

test('scan finds what is planted in a build of Next.js, and nothing else', () => {
  const app = appWith('next', 'next@16.5.2', 'react@19.3.1', 'react-dom@19.3.1');
  writeFiles(app, {
    'next.config.js': 'export default { env: { INLINED: process.env.TOKEN }, productionBrowserSourceMaps: true };',
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'app/page.js': 'export default () => <p>postgres shop</p>;',
    'app/inlined/page.js': "'use client';\nexport default () => <p>{process.env.INLINED}</p>;",
    'app/show.js': "'use client';\nexport const Show = () => null;",
    'app/props/page.js': `import { Show } from '../show';
      export default () => <Show token={process.env.TOKEN} url={process.env.DATABASE_URL} />;`,
  });
  run(app, join(app, 'node_modules/.bin/next'), ['build'], VARIABLES);

  const { status, found } = scan(app, '.next/static', '.next/server');
  expect([status, found]).toEqual([1, marked(app, '.next/static', '.next/server')]);
  expect(found).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^token \.next\/static\/chunks\/.*\.js$/),
      'token .next/server/app/inlined.html',
      'token .next/server/app/props.html',
      'databaseUrl .next/server/app/props.rsc',
    ]),
  );
  expect(scan(app, '.next/server/app/index.html')).toEqual({ status: 0, found: [] });
});

test("the guide's workflow stops a build that leaks, and a job that has no secrets", () => {
  const page = 'docs/guides/leaks.md';
  const blocks = stepsOf(page, readFileSync(join(REPOSITORY, page), 'utf8')).filter(({ file }) => file);
  const { '.env': dotenv, ...files } = Object.fromEntries(blocks.map(({ file, text }) => [file, text]));
  const app = appWith('workflow');
  writeFiles(app, files);
  run(app, 'git', ['init']);
  run(app, 'git', ['add', ...Object.keys(files)]);

  const workflow = '.github/workflows/leaks.yml';
  lintWorkflows(join(app, workflow));
  const { env, steps } = parse(files[workflow]).jobs.scan;
  const secrets = Object.fromEntries(Object.keys(env).map((name) => [name, parseEnv(dotenv)[name]]));
  const script = steps.flatMap((step) => step.run ?? []).join('\n');
  const job = (variables) => () => run(app, 'sh', ['-ec', script], { GITHUB_WORKSPACE: app, ...variables });
  expect(job(secrets)).toThrow(/found none.*Building with \[redacted\]\n::error file=dist\/app\.js,line=1,/s);
  expect(job({})).toThrow(/the secrets could not be loaded/);
});
