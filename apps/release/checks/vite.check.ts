import { join } from 'node:path';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { run } from '../src/run.js';
import { npmInstall, outside, tarballs, tool } from './outside.js';
import { section, writeFiles } from './pages.js';
import { browser, PATIENCE, serve, textBelow, userVariables } from './sites.js';

const { project } = outside();
const visit = browser();

/** The secret's default in the manual's schema, its value in .env, and its name. */
const PRIVATE = /local-upload-token|planted-secret|uploadToken/;
const DOTENV = 'API_URL=https://api.example.com/v1\nUPLOAD_TOKEN=planted-secret\n';
const LEAKING_PAGE = "import { schema } from '../config.js';\nconsole.log(schema);\n";

describe.each(['5.4.21', '8.4.4'])('Vite %s', (version) => {
  const app = project(`vite-${version}`, { type: 'module' });
  const build = (variables) =>
    run(app, join(app, 'node_modules/.bin/vite'), ['build', '--sourcemap'], userVariables(variables));

  beforeAll(() => {
    const ours = ['core', 'env', 'file', 'dotenv', 'frontend'].map((name) => tarballs.get(name));
    npmInstall(app, ...ours, `vite@${version}`, '@types/node@20');
  });

  beforeEach(() => {
    section('docs/frontends.md', 'Vite').writeFilesTo(app);
    writeFiles(app, {
      'index.html': '<!doctype html><body><script type="module" src="/src/main.ts"></script>',
      '.env': DOTENV,
      '.env.production': 'PAGE_SIZE=50\n',
    });
  });

  test('a build shows the public values, and holds nothing private', async () => {
    build();
    const output = textBelow(join(app, 'dist'));
    expect(output).toContain('api.example.com');
    expect(output).not.toMatch(PRIVATE);

    const { page } = await visit(await serve(app, ['vite', 'preview', '--host', '127.0.0.1']));
    expect(await page.innerText('body')).toBe('50 orders from https://api.example.com/v1');
  });

  test('a bad value fails the build, with its address', () => {
    writeFiles(app, { '.env.production': '\nPAGE_SIZE=500\n' });
    expect(build).toThrow(/pageSize +.*at most 100.*\.env\.production:2/s);
  });

  test('a page that imports the schema fails the build', () => {
    writeFiles(app, { 'src/main.ts': LEAKING_PAGE });
    expect(build).toThrow(/config\.ts imports @cfgstack\/\w+ in browser code/);
  });

  test('the module has the types of the public fields', () => {
    writeFiles(app, {
      'src/typed.ts': `import config from 'virtual:cfgstack';
        export const known: [string, number] = [config.apiUrl, config.pageSize];
        // @ts-expect-error it is not public
        config.uploadToken;`,
      'tsconfig.json': JSON.stringify({
        compilerOptions: { strict: true, noEmit: true, module: 'preserve', skipLibCheck: true, types: ['node'] },
        include: ['src', 'vite.config.ts'],
      }),
    });
    expect(run(app, tool('tsc'), [])).toBe('');
  });

  test('the dev server follows edits, and shows a bad value until it is mended', async () => {
    const server = await serve(app, ['vite', '--host', '127.0.0.1']);
    const { page, received } = await visit(server);
    await page.getByText('20 orders from https://api.example.com/v1').waitFor();

    writeFiles(app, { '.env': `${DOTENV}PAGE_SIZE=many\n` });
    await page
      .locator('vite-error-overlay')
      .getByText(/pageSize.*\.env:3/s)
      .waitFor();
    await expect.poll(() => server.output, PATIENCE).toMatch(/pageSize.*\.env:3/s);

    writeFiles(app, { '.env': `${DOTENV}PAGE_SIZE=30\n` });
    await page.getByText('30 orders from').waitFor();

    writeFiles(app, { 'src/main.ts': LEAKING_PAGE });
    await page.locator('vite-error-overlay').getByText('in browser code').waitFor();
    expect(await received()).toContain('api.example.com');
    expect(await received()).not.toMatch(PRIVATE);
  });
});
