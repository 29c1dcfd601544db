import assert from 'node:assert/strict';
import type { Config } from './config.js';

/** What the files in deploy/ mean. */
export const DEPLOYED = {
  logLevel: 'warn',
  debug: false,
  server: { port: 8080, requestTimeout: 90_000, origins: ['https://shop.example.com', 'https://admin.example.com'] },
  db: { host: 'db.internal', name: 'shop on db.internal', maxConns: 1000 },
  mail: undefined,
  token: 'tok-4f9a7c21',
  version: '1.10',
  zip: '007',
  price: '$5 ${each}',
  motd: 'Line one, with "quotes" # and a hash\nLine two',
  accountId: 9_007_199_254_740_993n,
  ratio: 0.25,
  upstreams: [
    ['https://a.example.com/v1', 1500],
    ['https://b.example.com/', 5000],
  ],
  labels: { 'Team.Name': 'shop' },
  flags: [
    ['10', true],
    ['2', false],
  ],
  extra: { depth: [1, 'two', null], ok: true },
  launch: new Date('2024-02-29T10:00:00Z'),
  maxUpload: 1_572_864,
  cache: { host: 'cache', port: 6379 },
  trusted: [{ address: '10.0.0.0', prefixLength: 8, version: 4 }],
};

/** Opens what `deepEqual` cannot see into, and the order of a map. */
export function assertConfig(config: Config, expected: object): void {
  const opened = {
    ...config,
    token: config.token.reveal(),
    upstreams: config.upstreams.map(({ url, timeout }) => [url.href, timeout]),
    flags: config.flags && [...config.flags],
  };
  assert.deepEqual(opened, expected);
}
