import { pathToFileURL } from 'node:url';
import { field, group, variant } from '@cfgstack/core';
import { html } from '@cfgstack/docs';
import { PATIENCE, scratch } from 'test-support';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, skipsBrowser } from './browser.js';
import { generate, HOSTILE, rich, shaped } from './schemas.js';

/** The relative luminance of a computed colour, as WCAG defines it. */
function luminance(colour) {
  const linear = (part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = colour.match(/\d+/g).map((part) => linear(part / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

describe.skipIf(skipsBrowser)('in Chromium', () => {
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function open(schema, { title, ...settings } = {}) {
    const page = await browser.newPage(settings);
    page.setDefaultTimeout(PATIENCE);
    onTestFinished(() => page.close());
    const url = pathToFileURL(scratch().write('config.html', generate(schema, html({ title })))).href;
    const troubles = [];
    page.on('request', (request) => request.url() !== url && troubles.push(request.url()));
    page.on('pageerror', (error) => troubles.push(error));
    await page.goto(url);
    return { page, troubles, keys: () => page.locator('article:visible a').allTextContents() };
  }

  test('the filter finds settings by any name, description or group', async () => {
    const { page, keys, troubles } = await open(rich);
    const all = await keys();
    expect(all).toHaveLength(10);
    const find = async (words) => {
      await page.getByRole('searchbox', { name: 'Filter settings' }).fill(words);
      return keys();
    };
    expect(await find('pg-url')).toEqual(['db.url']);
    expect(await page.locator('h2:visible, h3:visible').allTextContents()).toEqual(['Database']);
    expect(await page.getByRole('status').textContent()).toBe('1 of 10 settings');
    expect(await find('SHORT')).toEqual(['name']);
    expect(await find('database duration')).toEqual(['db.timeout']);
    expect(await find('(.*')).toEqual([]);
    expect(await page.getByRole('status').textContent()).toBe('No setting matches');
    expect(await find('')).toEqual(all);
    expect(troubles).toEqual([]);
  });

  test.each(HOSTILE)('text stays text: %j', async (words) => {
    const member = field.custom(words, { parse: String, description: words, key: words, default: words });
    const schema = { g: group({ member }, { title: words, description: words }) };
    const { page, troubles } = await open(schema, { title: words });
    expect(await page.locator('h1, h2, p, .type').allTextContents()).toEqual(Array(5).fill(words));
    expect(await page.title()).toBe(words.replace(/\s+/g, ' '));
    expect(await page.locator('script, img, [onerror]').count()).toBe(1);
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(troubles).toEqual([]);
  });

  test.each(['light', 'dark'])('all text has a contrast of 4.5 in %s', async (colorScheme) => {
    const { page } = await open(rich, { colorScheme });
    const pairs = await page.locator('body, body :visible').evaluateAll((elements) =>
      elements.map((element) => {
        const { color, backgroundColor } = getComputedStyle(element);
        return [
          color,
          backgroundColor.startsWith('rgba') ? getComputedStyle(document.body).backgroundColor : backgroundColor,
        ];
      }),
    );
    expect(luminance(pairs[0][1]) > 0.5).toBe(colorScheme === 'light');
    for (const pair of pairs) {
      const [darker, lighter] = pair.map(luminance).sort((a, b) => a - b);
      expect((lighter + 0.05) / (darker + 0.05), `${pair}`).toBeGreaterThan(4.5);
    }
  });

  test('nothing overflows a phone', async () => {
    const long = 'long'.repeat(40);
    const schema = { ...rich, [long]: field.string({ default: long, description: long }) };
    const { page } = await open(schema, { viewport: { width: 320, height: 640 }, title: long });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
  });

  test('each setting can be linked to', async () => {
    const { page } = await open(rich);
    await page.getByRole('link', { name: 'servers.<n>.port' }).click();
    expect(await page.locator(':target a').textContent()).toBe('servers.<n>.port');
  });

  test("each case's declaration has its condition and its own link, and the filter finds a case", async () => {
    const { page, keys } = await open(shaped);
    await page.getByRole('link', { name: 'store.wait' }).last().click();
    expect(await page.locator(':target p').textContent()).toBe('Only when store.driver is s3.');
    await page.getByRole('searchbox').fill('store.driver s3');
    expect(await keys()).toEqual(expect.arrayContaining(['store.bucket', 'store.wait']));
    expect(await keys()).not.toContain('store.dir');
  });

  test("a case's name stays text", async () => {
    const { page } = await open({ x: variant('kind', { [HOSTILE[0]]: { a: field.int() }, b: {} }) });
    expect(await page.locator('p code').last().textContent()).toBe(HOSTILE[0]);
    expect(await page.evaluate('window.ran')).toBeUndefined();
  });

  test('without scripts it shows every setting and no filter', async () => {
    const { page, keys } = await open(rich, { javaScriptEnabled: false });
    expect(await keys()).toHaveLength(10);
    expect(await page.locator('input').isVisible()).toBe(false);
  });
});
