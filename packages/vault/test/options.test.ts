import { join } from 'node:path';
import { managerOf, printed, scratch } from 'test-support';
import { expect, test, vi } from 'vitest';
import { serving } from '../../remote/test/rig/network.js';
import { failureOf, LEVEL, sourceError } from '../../remote/test/rig/observe.js';
import { vault } from '../src/index.js';
import { hideVariables } from './rig/server.js';

hideVariables();

const failing = () => {
  throw new RangeError('canary');
};

test.each([
  [{ address: undefined }, 'there is no address; set VAULT_ADDR'],
  [{ address: 'hvs.canary' }, 'the address option must be an http or https URL'],
  [{ address: (url) => url.replace('//', '//a:canary@') }, 'with no login or query'],
  [{ address: (url) => `${url}?token=canary` }, 'with no login or query'],
  [{ path: undefined }, "the path option must be a secret's path"],
  [{ path: 'secret//shop' }, "the path option must be a secret's path"],
  [{ path: 'secret/../shop' }, "the path option must be a secret's path"],
  [{ version: 0 }, 'the version option must be a whole number'],
  [{ version: '2' }, 'the version option must be a whole number'],
  [{ key: 'db.' }, 'the key option must be the path of a field'],
  [{ key: 'db', flat: true }, 'exclude each other'],
  [{ prefix: 'APP' }, 'add flat: true'],
  [{ optional: 'false' }, 'the optional option must be true or false'],
  [{ maxBytes: 0 }, 'the maxBytes option must be a number above 0'],
  [{ namespace: 'my team' }, 'the namespace option has a space'],
  [{ tls: { ca: 'ca.pem' } }, 'the address is not encrypted, but the tls option is set'],
  [{ token: '' }, 'the token option is empty'],
  [{ token: 'Bearer canary' }, 'give the token alone'],
  [{ token: failing }, 'the function for the token option failed, with words that are withheld (RangeError)'],
  [{ appRole: { roleId: 'a' } }, 'the token, appRole and kubernetes options exclude each other'],
  [{ token: undefined, appRole: {} }, 'appRole.roleId or VAULT_ROLE_ID is empty'],
  [{ token: undefined, appRole: { roleId: 'a', mount: '..' } }, "the login's mount must be a path"],
  [{ token: undefined, kubernetes: { tokenFile: 'token' } }, 'kubernetes.role must be the name of a role'],
])('%o is refused before any request', async (changes, cause) => {
  const { url, requests } = await serving((_, response) => response.end());
  const options = { address: url, path: 'secret/shop', token: 'canary', ...changes };
  if (typeof options.address === 'function') options.address = options.address(url);
  const error = await sourceError(vault(options));
  expect(error.message).toContain(cause);
  expect(printed(error)).not.toContain('canary');
  expect(requests).toEqual([]);
});

test("a service account's token file that is absent is explained", async () => {
  const { url } = await serving((_, response) => response.end());
  const kubernetes = { role: 'shop', tokenFile: join(scratch().dir, 'absent') };
  const failure = await failureOf(vault({ address: url, path: 'secret/shop', kubernetes }));
  expect(failure).toMatch(/kubernetes.tokenFile cannot be read.*ENOENT/);
});

test('a bad variable is named', async () => {
  vi.stubEnv('VAULT_ADDR', 'canary');
  expect(await failureOf(vault({ path: 'secret/shop' }))).toContain('VAULT_ADDR must be an http or https URL');
});

test('misspelt options are pointed out, though the load fails', async () => {
  const provider = vault({ path: 'secret/shop', adress: 'canary', appRole: { secretID: 'canary' } });
  const { warnings } = await managerOf(provider).explainAsync(LEVEL);
  expect(printed(warnings)).toMatch(/secretID.*secretId.*adress.*address/s);
  expect(printed(warnings)).not.toContain('canary');
});

test('a path in place of the options is refused at once', () => {
  expect(() => vault('secret/shop')).toThrow("as in vault({ path: 'secret/shop' })");
});

test('the provider holds no credential where a logger could find it', () => {
  expect(printed(vault({ path: 'secret/shop', token: 'canary' }))).not.toContain('canary');
});
