import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, onTestFinished, test } from 'vitest';
import { skipsBrowser } from '../../../packages/docs/test/browser.js';
import { manifestOf, PACKAGES, SCOPE } from '../src/packages.js';
import { run } from '../src/run.js';
import { servedSite } from './docs-site.js';
import { outside } from './outside.js';
import { writeFiles } from './pages.js';

const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true };
const MARKUP = '<img src=x onerror=alert(1)><b>{{ 6 * 7 }}</b>';
const BRACES = 'Helm writes {{ .Values.port }} and `${{ secrets.TOKEN }}` in {profile}';

describe.skipIf(skipsBrowser)('the site that npm run docs serves from a fresh clone', () => {
  const clone = outside().repository('cfgstack');
  const app = join(clone, 'apps/docs');
  writeFiles(clone, { 'docs/guides/unlisted.md': `# A guide about zebras\n\n${BRACES}\n` });
  const site = servedSite(clone);

  test('its source passes the type check', () => {
    expect(run(app, 'npm', ['run', '--silent', 'typecheck'])).toBe('');
  });

  test('each link leads to a page and an anchor, and each picture, script and style is its own', async () => {
    const page = await site.open('/');
    const paths = globSync('**/*.html', { cwd: join(app, 'dist') }).map((file) => `/${file}`);
    const { links, faults } = await page.evaluate(crawl, paths);
    expect(faults).toEqual([]);
    expect(links).toBeGreaterThan(1000);
  });

  test('a new page is in the navigation, and its braces stay text', async () => {
    const page = await site.open('/manual.html');
    await page.locator('.VPSidebar').getByRole('link', { name: 'A guide about zebras' }).click();
    await page.waitForURL('**/guides/unlisted.html');
    expect(await page.getByText('Helm writes').textContent()).toBe(BRACES.replaceAll('`', ''));
  });

  test('the API reference has each entry point, with the comments of its types', async () => {
    const page = await site.open('/api/');
    const entries = PACKAGES.flatMap((name) =>
      Object.keys(manifestOf(name).exports)
        .filter((entry) => entry !== './package.json')
        .map((entry) => SCOPE + name + entry.slice(1)),
    );
    expect((await page.locator('main li a').allTextContents()).sort()).toEqual(entries.sort());
    await page.locator('main').getByRole('link', { name: '@cfgstack/core', exact: true }).click();
    await page.getByRole('heading', { name: 'createManager()' }).waitFor();
    const text = await page.locator('main').textContent();
    expect(text).toContain('One problem or warning of a load.');
    expect(text).not.toContain('__namedParameters');
    expect(await page.locator('main h3').first().textContent()).toContain('createManager()');
    expect(text).toMatch(/Types that are not exported.*FieldFactories.*duration/s);
  });

  test('the script makes the pictures that the first page shows', async () => {
    const page = await site.open('/');
    const widths = await page.locator('.vp-doc img').evaluateAll((all) => all.map((image) => image.naturalWidth));
    const images = join(clone, 'docs/images');
    const names = ['error.png', 'html-page.png'];
    for (const name of names) rmSync(join(images, name));
    run(app, 'npm', ['run', 'pictures']);
    expect(readdirSync(images)).toEqual(expect.arrayContaining(names));
    const WIDTH_IN_PNG = 16;
    expect(names.map((name) => readFileSync(join(images, name)).readUInt32BE(WIDTH_IN_PNG))).toEqual(widths);
  });

  describe('search', () => {
    async function search(words, options) {
      const page = await site.open('/', options);
      await page.getByRole('button', { name: 'Search' }).click();
      await page.locator('#localsearch-input').fill(words);
      return page;
    }

    test.each([
      ['monorepo', '/guides/monorepo.html'],
      ['Dockerfile', '/guides/docker-and-ci.html'],
      ['troubleshooting', '/guides/troubleshooting.html'],
      ['zebras', '/guides/unlisted.html'],
      ['ExplainTableOptions', '/api/@cfgstack.docs.html'],
    ])('for %s leads to %s', async (words, path) => {
      const page = await search(words);
      await page.locator(`.VPLocalSearchBox li:nth-child(-n+3) a[href^="${path}"]`).first().click();
      await page.waitForURL((url) => url.pathname === path);
      await page.locator('main').getByText(words).first().waitFor();
    });

    test('keeps what is typed as text', async () => {
      const page = await search(MARKUP, PHONE);
      await page.locator('.VPLocalSearchBox :is(.result, .no-results)').first().waitFor();
      expect(await page.locator('.VPLocalSearchBox :is(img[src=x], b)').count()).toBe(0);
    });
  });

  describe('the playground', () => {
    async function playground(options) {
      const page = await site.open('/playground.html', options);
      const settled = () => page.locator('.outcome[aria-busy=false]').waitFor();
      const textOf = (locator) => settled().then(() => locator.textContent());
      await settled();
      return {
        page,
        type: (label, text) => page.getByLabel(label, { exact: true }).fill(text),
        pick: (label) => page.getByLabel('Example').selectOption({ label }),
        status: () => textOf(page.getByRole('status')),
        pane: (name) => textOf(page.getByRole('region', { name })),
      };
    }
    const moduleWith = (fields) => `import { field } from '@cfgstack/core';\nexport const schema = { ${fields} };`;

    test('shows the result, the issues and explain as each editor changes, with the network off', async () => {
      const { page, type, status, pane } = await playground();
      await page.context().setOffline(true);
      expect(await pane('Result')).toMatch(/port: 3000,.*url: \[redacted\],\s+timeout: 30000/s);
      expect(await pane('Explain')).toMatch(/port +3000 +env PORT +4000 \(\.env:1\), 8080 \(default\)/);
      expect(await page.locator('.outcome').textContent()).not.toContain('hunter2');

      await type('Schema', moduleWith("port: field.port(), wait: field.duration({ default: '1s' as string })"));
      await type('config.yaml', '# How long\nwait: 30');
      expect(await status()).toBe('The load fails with 1 problem.');
      expect(await pane('Issues')).toMatch(/wait "30" has no unit.*invalid at config\.yaml:2/);

      await type('.env', 'PORT=5\nWAIT=2m');
      expect(await pane('Result')).toMatch(/port: 3000,\s+wait: 120000/);
      await type('Variables', '');
      await page.getByLabel('Variables').pressSequentially('PORT=12345');
      expect(await pane('Result')).toContain('port: 12345,');
    });

    test('each example does what its name says', async () => {
      const { page, pick, status, pane } = await playground();
      const expected = {
        Layers: /^The configuration loads\./,
        Mistakes: /^The load fails with 3 problems.*did you mean DB_URL\?.*advisory: /s,
        'Text stays as written': /loads\..*"1\.10".*"no".*"01234".*9007199254740993n.*10485760/s,
        'Settings that depend on each other': /loads\..*driver: "s3",\s+bucket: "shop-files".*mail: undefined/s,
        'A Zod schema': /loads\..*debug: true.*maxConns: 20/s,
      };
      expect(await page.locator('option:not([hidden])').allTextContents()).toEqual(Object.keys(expected));
      for (const [name, pattern] of Object.entries(expected)) {
        await pick(name);
        expect((await status()) + (await pane('Result')) + (await pane('Issues'))).toMatch(pattern);
      }
    });

    test('what is typed stays text', async () => {
      const { page, type, status, pane } = await playground();
      const elements = () => page.locator('.playground :is(img, b)').count();
      await type('Schema', moduleWith('a: field.string(), b: field.string(), c: field.string()'));
      await type('Variables', `A=${MARKUP}`);
      await type('.env', `B='${MARKUP}'`);
      await type('config.yaml', `c: '${MARKUP}'\n'${MARKUP}': 1`);
      for (const name of ['Result', 'Explain']) expect((await pane(name)).split(MARKUP)).toHaveLength(4);
      expect(await pane('Issues')).toContain(MARKUP);
      expect(await elements()).toBe(0);

      await type('Schema', `throw new Error('${MARKUP}');`);
      expect(await status()).toBe(`The schema does not run: ${MARKUP}`);
      expect(await elements()).toBe(0);
    });

    test('names the cause of input that cannot be loaded, and goes on afterwards', async () => {
      const { type, pick, status } = await playground();
      for (const [editor, text, cause] of [
        ['Schema', '\nexport const schema = {', /does not run: Unexpected token.*\(2:/],
        ['Schema', 'const schema = {};', /exports no schema/],
        ['Schema', "import 'node:fs';", /"node:fs" is not here; import from @cfgstack\/core/],
        ['Schema', moduleWith('port: field.port({ default: 70000 })'), /port.*65535/],
        ['Schema', 'for (;;);', /was stopped/],
        ['Variables', 'A=1\nPORT 80', /Line 2 of the variables is not NAME=value/],
        ['config.yaml', 'a: [', /The load fails/],
      ]) {
        await type(editor, text);
        expect(await status()).toMatch(cause);
        await pick('Layers');
        expect(await status()).toBe('The configuration loads.');
      }
    });

    test('a schema cannot reach another server', async () => {
      const requests = [];
      const server = createServer((request, response) => {
        requests.push(request.url);
        response.writeHead(200, { 'access-control-allow-origin': '*' }).end();
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      onTestFinished(() => server.close());

      const { type, status } = await playground({ expectsRefusals: true });
      const address = `http://127.0.0.1:${server.address().port}/`;
      await type(
        'Schema',
        `const request = new XMLHttpRequest(); request.open('GET', '${address}', false); request.send();`,
      );
      expect(await status()).toMatch(/does not run: .*Failed to load/);
      expect(requests).toEqual([]);
    });

    test('on a phone, the status is on the screen beside the first editor', async () => {
      const { page } = await playground(PHONE);
      const { y, height } = await page.getByRole('status').boundingBox();
      expect(y + height).toBeLessThanOrEqual(PHONE.viewport.height);
    });

    test('follows dark mode', async () => {
      const { page } = await playground({ colorScheme: 'dark' });
      const { color, backgroundColor } = await page.getByLabel('Schema', { exact: true }).evaluate((editor) => {
        const { color, backgroundColor } = getComputedStyle(editor);
        return { color, backgroundColor };
      });
      const brightnessOf = (rgb) => Math.max(...rgb.match(/\d+/g).slice(0, 3));
      expect(brightnessOf(backgroundColor)).toBeLessThan(64);
      expect(brightnessOf(color)).toBeGreaterThan(192);
    });
  });

  test.each(['/', '/playground.html', '/schemas.html', '/guides/troubleshooting.html', '/api/@cfgstack.core.html'])(
    '%s is no wider than a phone',
    async (path) => {
      const page = await site.open(path, PHONE);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    },
  );
});

/** Runs in the browser. A link may lead to another site, and is then not followed; nothing else may. */
async function crawl(paths) {
  const documents = new Map();
  for (const path of paths) {
    documents.set(path, new DOMParser().parseFromString(await (await fetch(path)).text(), 'text/html'));
  }
  const faults = [];
  const files = new Set();
  let links = 0;
  for (const [path, document] of documents) {
    for (const element of document.querySelectorAll('[href], [src]')) {
      const url = new URL(element.getAttribute('href') ?? element.getAttribute('src'), location.origin + path);
      const isLink = element.tagName === 'A';
      if (url.origin !== location.origin) {
        if (!isLink && url.protocol !== 'data:') faults.push(`${path} loads ${url}`);
      } else if (isLink) {
        links++;
        const target = documents.get(url.pathname.replace(/\/$/, '/index.html'));
        const anchor = decodeURIComponent(url.hash.slice(1));
        if (!target || (anchor && !target.getElementById(anchor))) faults.push(`${path}: ${url.pathname}${url.hash}`);
      } else files.add(url.pathname);
    }
  }
  for (const file of files) if (!(await fetch(file)).ok) faults.push(`${file} is missing`);
  return { links, faults };
}
