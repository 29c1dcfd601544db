import { join } from 'node:path';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { run } from '../src/run.js';
import { filesOfGuide } from './guide-files.js';
import { npmInstall, outside, tarballs, tool } from './outside.js';
import { writeFiles } from './pages.js';
import { browser, PATIENCE, serve, textBelow, userVariables } from './sites.js';

const { project } = outside();
const visit = browser();

/** The secret's default in the guide's schema, its value in .env.local, and its name. */
const PRIVATE = /local-upload-token|planted-secret|uploadToken/;
const FILES = filesOfGuide('vite');
const DOTENV = 'API_HOST=api.example.com\n';
const WORKER_PAGE = `new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }).onmessage = ({ data }) => {
  document.body.textContent = data;
};`;
const LEAKING_PAGE = "import { schema } from '../config.js';\nconsole.log(schema);\n";

describe.each(['5.4.21', '8.4.4'])('Vite %s', (version) => {
  const app = project(`vite-${version}`, { type: 'module' });
  const build = (variables) =>
    run(app, join(app, 'node_modules/.bin/vite'), ['build', '--sourcemap'], userVariables(variables));

  beforeAll(() => {
    const ours = ['core', 'env', 'file', 'dotenv', 'frontend'].map((name) => tarballs.get(name));
    npmInstall(app, ...ours, `vite@${version}`, '@types/node@20');
  });

  beforeEach(() => writeFiles(app, FILES));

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

  test('a worker gets the public values, and may not import the schema', async () => {
    const worker = "import config from 'virtual:cfgstack';\npostMessage(`${config.pageSize} from a worker`);";
    writeFiles(app, { 'src/main.ts': WORKER_PAGE, 'src/worker.ts': worker });
    build();
    expect(textBelow(join(app, 'dist'))).not.toMatch(PRIVATE);
    const { page } = await visit(await serve(app, ['vite', 'preview', '--host', '127.0.0.1']));
    await page.getByText('50 from a worker').waitFor();

    writeFiles(app, { 'src/worker.ts': LEAKING_PAGE });
    expect(build).toThrow(/config\.ts imports @cfgstack\/\w+ in browser code/);
  });

  test('a manager without the convention keeps its values, and gets a warning', () => {
    writeFiles(app, { 'config.ts': FILES['config.ts'].replace("convention: 'vite', ", '') });
    const printed = run(app, 'sh', ['-c', 'node_modules/.bin/vite build 2>&1'], userVariables());
    expect(printed).toMatch(/other values than your manager does:\n {2}apiUrl, which comes from \S*\.env\.local:1\n/);
    expect(textBelow(join(app, 'dist'))).toContain('localhost:8080');
  });

  test('the module has the types of the public fields', () => {
    writeFiles(app, {
      'src/typed.ts': `import config from 'virtual:cfgstack';
        export const known: [string, number] = [config.apiUrl, config.pageSize];
        // @ts-expect-error it is not public
        config.uploadToken;`,
      'tsconfig.json': JSON.stringify({
        compilerOptions: { strict: true, noEmit: true, module: 'preserve', skipLibCheck: true, types: ['node'] },
        include: ['src/cfgstack.d.ts', 'src/main.ts', 'src/typed.ts', 'vite.config.ts'],
      }),
    });
    expect(run(app, tool('tsc'), [])).toBe('');
  });

  test('the dev server follows edits, and shows a bad value until it is mended', async () => {
    const server = await serve(app, ['vite', '--host', '127.0.0.1']);
    const { page, received } = await visit(server);
    await page.getByText('30 orders from http://localhost:8080/v1').waitFor();

    writeFiles(app, { '.env': `${DOTENV}PAGE_SIZE=many\n` });
    await page
      .locator('vite-error-overlay')
      .getByText(/pageSize.*\.env:2/s)
      .waitFor();
    await expect.poll(() => server.output, PATIENCE).toMatch(/pageSize.*\.env:2/s);

    writeFiles(app, { '.env': `${DOTENV}PAGE_SIZE=40\n` });
    await page.getByText('40 orders from').waitFor();

    writeFiles(app, { 'src/main.ts': LEAKING_PAGE });
    await page.locator('vite-error-overlay').getByText('in browser code').waitFor();
    expect(await received()).toContain('localhost:8080');
    expect(await received()).not.toMatch(PRIVATE);
  });
});
