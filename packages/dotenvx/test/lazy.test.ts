import { field } from '@cfgstack/core';
import { dotenvx } from '@cfgstack/dotenvx';
import { http } from '@cfgstack/http';
import { load, managerOf } from 'test-support';
import { beforeAll, expect, test, vi } from 'vitest';
import { serving } from '../../remote/test/rig/network.js';
import { decrypt } from '../src/ecies.js';
import { encrypted, keyIn } from './command.js';

vi.mock('../src/ecies.js', { spy: true });

let text: string, privateKey: string;
beforeAll(() => {
  const files = encrypted({ '.env': 'A=one\nB=${A}-two\nC=three\nD=four\n' });
  text = files['.env'];
  privateKey = keyIn(files['.env.keys'], 'DOTENV_PRIVATE_KEY');
});

test('only the values that a field takes, and those that they refer to, are decrypted', () => {
  vi.mocked(decrypt).mockClear();
  expect(load({ b: field.string() }, dotenvx({ text }, { privateKey, expand: true }))).toEqual({ b: 'one-two' });
  expect(decrypt).toHaveBeenCalledTimes(2);
});

test.each([{}, { nesting: '__' }, { escapes: true }])('one field costs one decryption, with %j', (options) => {
  vi.mocked(decrypt).mockClear();
  expect(load({ c: field.string() }, dotenvx({ text }, { privateKey, ...options }))).toEqual({ c: 'three' });
  expect(decrypt).toHaveBeenCalledTimes(1);
});

test('a provider that goes through all of the values meets no ciphertext', async () => {
  const { url } = await serving((_, response) => response.end(text));
  const manager = managerOf(http(url, { format: dotenvx, privateKey, secret: true }));
  expect(await manager.loadAsync({ c: field.string() })).toEqual({ c: 'three' });
});
