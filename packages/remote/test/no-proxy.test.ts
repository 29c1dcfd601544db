import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { SEEDED } from 'test-support';
import { expect, test } from 'vitest';
import { isExempt } from '../src/sending/no-proxy.js';
import { importNodeModules } from '../src/sending/node-modules.js';
import { serving } from './rig/network.js';
import { describeWith } from './rig/tools.js';

const HOSTS = ['shop.test', 'api.shop.test', 'myshop.test', 'shop.test.', 'test', '127.0.0.1', '127.0.1.1'];
const ENTRIES = [...HOSTS, '.shop.test', 'SHOP.Test', 'hop.test', '0.0.1', '127.0.0.0/24', '127.0.0.0/8', '::1', ''];

const node = await importNodeModules();

/** Both ways lead to a server of this test, which says which way was taken. */
async function curlIsExempt() {
  const [direct, proxy] = await Promise.all(['yes', 'no'].map((word) => serving((_, response) => response.end(word))));
  return async (host, list) => {
    const argv = ['-qsS', '--connect-to', `::${new URL(direct.url).host}`, host];
    const env = { PATH: process.env.PATH, http_proxy: proxy.url, NO_PROXY: list };
    // With --connect-to, curl asks a proxy for a tunnel, which this one does not give.
    const { stdout } = await promisify(execFile)('curl', argv, { env }).catch((error) => {
      if (error.code !== 56) throw error;
      return error;
    });
    return stdout === 'yes';
  };
}

describeWith(['curl'], 'NO_PROXY', () => {
  test('exempts the hosts that curl exempts', async () => {
    const judge = await curlIsExempt();
    const anyList = fc
      .tuple(fc.array(fc.constantFrom(...ENTRIES), { maxLength: 3 }), fc.constantFrom(',', ', '))
      .map(([entries, separator]) => entries.join(separator));
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...HOSTS), fc.oneof(anyList, anyList, fc.constant('*')), async (host, list) => {
        expect(isExempt(new URL(`http://${host}`), list, node)).toBe(await judge(host, list));
      }),
      { ...SEEDED, numRuns: 80 },
    );
  });

  test.each(['*.shop.test', 'api.shop.test:80', 'other,*'])('%s exempts too, where curl ignores it', async (list) => {
    const judge = await curlIsExempt();
    expect([isExempt(new URL('http://api.shop.test'), list, node), await judge('api.shop.test', list)]).toEqual([
      true,
      false,
    ]);
  });
});

test.each([
  ['https://shop.test', 'shop.test:80', false],
  ['https://shop.test', 'shop.test:443', true],
  ['http://[::1]:8080', '::1', true],
  ['http://[::1]:8080', '[::1]:8080', true],
  ['http://[fd00::5]', 'fd00::/8', true],
  ['http://127.0.0.1', '127.0.0.0/99, /, :', false],
])('%s under NO_PROXY=%s is exempt: %s', (url, list, expected) => {
  expect(isExempt(new URL(url), list, node)).toBe(expected);
});
