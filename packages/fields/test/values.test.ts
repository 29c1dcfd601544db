import { object } from '@cfgstack/core';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { load, printed, refused, vars } from 'test-support';
import { describe, expect, test, vi } from 'vitest';
import { f, read, refusal } from './reading.js';

const asWritten = (...texts) => Object.fromEntries(texts.map((text) => [text, text]));
const bytesOf = (...values) => Uint8Array.from(values);

// Each case: the factory, its options, what it reads, and for each reason what it refuses.
// biome-ignore format: a table
const CASES = [
  ['date', {}, {
    '2024-02-29': new Date('2024-02-29T00:00:00Z'),
    '2024-02-29T10:00:00+02:00': new Date('2024-02-29T08:00:00Z'),
    '2024-02-29 10:00:00.5-00:30': new Date('2024-02-29T10:30:00.500Z'),
    '0050-01-01t00:00:00.123456789z': new Date('0050-01-01T00:00:00.123Z'),
  }, {
    calendar: ['2023-02-29', '1900-02-29', '2024-04-31', '2024-13-01', '2024-00-10', '2024-01-00'],
    'time of day': ['2024-01-01T24:00:00Z', '2016-12-31T23:59:60Z'],
    'no time zone': ['2024-01-01T10:00:00'],
    offset: ['2024-01-01T10:00:00+24:00'],
    'RFC 3339': ['01/02/2024', '2024-1-2', '1700000000', '2024'],
  }],
  ['date', { layout: 'DD.MM.YYYY [at] HH:mm' }, { '01.02.2024 at 10:30': new Date('2024-02-01T10:30:00Z') }, {
    calendar: ['30.02.2024 at 10:30'],
    layout: ['01x02x2024 at 10:30', '2024-02-01'],
  }],
  ['date', { layout: 'YYYYMMDDTHHmmssZ' }, { '20240201T103000+0100': new Date('2024-02-01T09:30:00Z') }, { layout: ['20240201T103000'] }],
  ['date', { min: new Date('2024-01-01'), max: '2024-12-31' }, { '2024-01-01': new Date('2024-01-01') }, {
    'at least 2024-01-01': ['2023-12-31'],
    'at most 2024-12-31': ['2025-01-01'],
  }],
  ['timeZone', {}, { ...asWritten('UTC', 'Asia/Kolkata', 'Etc/GMT+2'), 'europe/paris': 'Europe/Paris' }, {
    abbreviation: ['BST', 'IST', 'cst'],
    'not a known': ['Mars/Olympus', '+02:00', 'Local'],
  }],
  ['ip', {}, asWritten('192.0.2.1', '0.0.0.0', '::', '2001:DB8::1', '::ffff:192.0.2.1', 'fe80::1%br-0'), {
    octal: ['010.0.0.1', '::ffff:010.0.0.1'],
    'not an IP': ['1.2.3', '1', '0x7f.0.0.1', '256.0.0.1', '1.2.3.4:80', '[::1]', '1::2::3', '::00001', '1.2.3.4%a', 'localhost'],
  }],
  ['ip', { version: 4 }, asWritten('192.0.2.1'), { 'not IPv4': ['::1'] }],
  ['cidr', {}, {
    '10.0.0.0/8': { address: '10.0.0.0', prefixLength: 8, version: 4 },
    '::/0': { address: '::', prefixLength: 0, version: 6 },
    '::1.2.3.0/120': { address: '::1.2.3.0', prefixLength: 120, version: 6 },
  }, {
    'write 10.0.0.0/8 or 10.0.0.1/32': ['10.0.0.1/8'],
    'write 2001:db8::/32': ['2001:db8::1/32'],
    'at most /32': ['10.0.0.0/33'],
    'not a network': ['10.0.0.0', '10.0.0.0/08', '10.0.0.0/255.0.0.0', 'fe80::%eth0/64'],
    'not an IP': ['10/8'],
  }],
  ['cidr', { version: 6 }, { '::1/128': { address: '::1', prefixLength: 128, version: 6 } }, { 'not IPv6': ['10.0.0.0/8'] }],
  ['cidr', { allowHostBits: true }, {
    '192.168.1.5/24': { address: '192.168.1.5', prefixLength: 24, version: 4 },
    'fd00::1/64': { address: 'fd00::1', prefixLength: 64, version: 6 },
    '10.0.0.0/8': { address: '10.0.0.0', prefixLength: 8, version: 4 },
  }, { 'at most /32': ['10.0.0.1/33'], 'not a network': ['10.0.0.1'] }],
  ['hostPort', {}, {
    'my_db.internal.:5432': { host: 'my_db.internal.', port: 5432 },
    '192.0.2.1:0': { host: '192.0.2.1', port: 0 },
    '[::1]:65535': { host: '::1', port: 65_535 },
    ':8080': { host: '', port: 8080 },
  }, {
    'no port': ['db', 'db:', '[::1]', ':'],
    'no valid port': ['db:65536', 'db:080', 'db:http', 'db:-1'],
    'no valid host': ['a b:80', 'a..b:80', '-a:80', 'user@db:80'],
    brackets: ['::1:80'],
    scheme: ['http://db:80'],
    'not an IP': ['1.2.3:80', '0x7f:80', '8080'],
    'not IPv6': ['[1.2.3.4]:80'],
  }],
  ['hostPort', { defaultPort: 6379 }, { cache: { host: 'cache', port: 6379 } }, { 'no port': ['cache:'], brackets: ['::1'] }],
  ['hostPort', { requireHost: true }, { 'db:80': { host: 'db', port: 80 } }, { 'no host': [':80'] }],
  ['uri', {}, asWritten('urn:isbn:0451450523', 'mongodb://a:1,b:2/db?x=%20', 'HTTP://[::1]/../a#b', 'tel:112', 'file:///a'), {
    'no scheme': ['localhost:5432', 'db:5432/shop', '/path', 'example.com'],
    'nothing after': ['https:', 'https://'],
    'percent-encode': ['http://a/b c', 'http://a/%zz', 'http://a/é', 'a:b#c#d', 'http://a/[b]', 'C:\\dir'],
  }],
  ['uuid', {}, { '123E4567-E89B-12D3-A456-426614174000': '123e4567-e89b-12d3-a456-426614174000' }, {
    'not a UUID': ['123e4567e89b12d3a456426614174000', '123e4567-e89b-12d3-a456-42661417400g'],
  }],
  ['email', {}, asWritten('First.Last+tag@example.com', 'root@localhost', 'büro@bücher.example'), {
    'not an email': ['ops', 'ops@', '@b.c', 'a..b@c.d', 'a@b@c', 'Ops <a@b.c>', 'a@b.c,d@e.f', 'a@b.c\nBcc: d'],
  }],
  ['hex', { maxLength: 4 }, asWritten('00fF', 'a'), { hexadecimal: ['0xff', 'g'], 'at most 4': ['fffff'] }],
  ['alphanumeric', {}, asWritten('007aZ'), { alphanumeric: ['a_b', 'é', 'a b'] }],
  ['identifier', {}, asWritten('_a1', 'A'), { identifier: ['1a', 'a-b'] }],
  ['regexp', {}, { '^a+$': /^a+$/, '(?i)a': /a/i, '\\/api/': /\/api\//, '/api/.*': /\/api\/.*/ }, {
    literal: ['/^a/i', '/api/'],
    'unterminated group': ['(a'],
  }],
  ['regexp', { flags: 'iu' }, { '(?im)a': /a/imu }, { 'not a regular expression': ['\\-'] }],
  ['bytes', {}, { é: bytesOf(0xc3, 0xa9) }, { surrogate: ['\ud800'] }],
  ['bytes', { encoding: 'base64' }, { '+/8=': bytesOf(251, 255), '-_8': bytesOf(251, 255) }, {
    'not base64': ['+_8=', 'a*bc', 'QQ==QQ==', 'QQ==='],
    'does not end': ['A', 'QQ=', 'QR==', 'QUJD=', '=='],
    'one line': ['QUJD\nQUJD', 'QUJD '],
  }],
  ['bytes', { encoding: 'hex', minLength: 2 }, { '00Ff': bytesOf(0, 255) }, { odd: ['abc'], hexadecimal: ['0x00'], 'at least 2': ['00'] }],
  ['byteSize', {}, {
    0: 0, '1_024': 1024, '10MB': 10_000_000, '512KiB': 524_288, '1.5 GiB': 1_610_612_736, '4.35MB': 4_350_000, '1kb': 1000, '1Mi': 1_048_576,
  }, {
    'write 10MB or 10MiB': ['10M', '10m', '10Mb'],
    'whole number': ['0.1KiB'],
    fraction: ['1.5', '1.000', '1.000B'],
    'unknown unit': ['10XB'],
    'not a size': ['-1MB', '1,5MB', '010', '1e3', 'MB'],
    'too large': ['8PiB'],
  }],
  ['byteSize', {}, { '1.048576e+06': 1_048_576, '1e+09': 1e9, '4096.0': 4096 }, { 'whole number': ['1.0485765e+06'], 'too large': ['1e+21'] }],
  ['byteSize', { base: 1024 }, { '100MB': 104_857_600, '1M': 1_048_576, '10k': 10_240, '1.5g': 1_610_612_736, '1KiB': 1024, 2000: 2000 }, { bits: ['10Mb'] }],
  ['byteSize', { base: 1000 }, { '10M': 10_000_000, '1Mi': 1_048_576 }, { 'unknown unit': ['1X'] }],
  ['byteSize', { base: 1024, max: '1MB' }, { '1024K': 1_048_576 }, { 'at most 1MB': ['1025K'] }],
  ['fileMode', {}, { '0644': 0o644, '0o600': 0o600, 755: 0o755, 400: 0o400, 2775: 0o2775, '01777': 0o1777, '022': 0o22, '0420': 0o420, 0: 0 }, {
    'write 0420 if it is octal, or 0644 if it is decimal': ['420'],
    'may be decimal': ['256', '416', '432', '436', '504', '511', '22'],
    'is decimal; write 0755': ['493'],
    'not a file mode': ['0648', 'rw-r--r--', 'u+x', '010000', '-644', '0x1a4', '99999'],
  }],
  ['byteSize', { min: 1024, max: '1MB' }, { '1KiB': 1024 }, { 'at least 1KiB': ['1KB'], 'at most 1MB': ['1MiB'] }],
];

describe.each(CASES)('%s %j', (type, options, good, bad) => {
  const x = f[type](options);

  test.each(Object.entries(good))('reads %j', (text, value) => {
    vi.stubEnv('TZ', 'Pacific/Chatham');
    expect(read(x, text)).toStrictEqual(value);
    if (type !== 'regexp' && type !== 'bytes') expect(read(x, ` ${text}\n`)).toStrictEqual(value);
    expect(load({ x: f[type]({ ...options, default: value }) }).x).toStrictEqual(value);
  });

  test('may be null, verbatim or public', () => {
    const [[text, value]] = Object.entries(good);
    const nullable = f[type]({ ...options, nullable: true, default: value });
    expect([read(nullable, 'null'), load({ x: nullable }, object({ x: null })).x]).toEqual([null, null]);
    expect(load({ x: f[type]({ ...options, nullable: true, default: null }) }).x).toBeNull();
    expect(read(f[type]({ ...options, verbatim: true, public: true }), text)).toStrictEqual(value);
  });

  test.each(Object.entries(bad))('refuses with "%s"', (reason, texts) => {
    for (const text of texts) {
      expect(refusal(x, text), text).toContain(reason);
      expect(refusal(x, text)).toMatch(/^(is|has|may|must|does) /);
    }
  });
});

test('regexp and bytes keep spaces, unless bytes is told to trim', () => {
  expect(read(f.regexp(), ' a ')).toEqual(/ a /);
  expect(read(f.bytes(), ' a')).toEqual(bytesOf(32, 97));
  expect(read(f.bytes({ encoding: 'base64', trim: true }), 'QQ==\n')).toEqual(bytesOf(65));
});

test("a file's numbers and dates are read as they were written", () => {
  const schema = { id: f.hex(), at: f.date(), size: f.byteSize() };
  const expected = { id: '0012', at: new Date('2024-02-29T08:00:00Z'), size: 1024 };
  expect(load(schema, yaml({ text: 'id: 0012\nat: 2024-02-29T10:00:00+02:00\nsize: 1024' }))).toEqual(expected);
  expect(load(schema, toml({ text: 'id = "0012"\nat = 2024-02-29T10:00:00+02:00\nsize = 1024' }))).toEqual(expected);
  expect(refused(() => load({ at: f.date() }, toml({ text: 'at = 2024-02-29T10:00:00' }))).message).toMatch(/zone/);
});

test('a file mode is octal in every format, and a number that has lost its notation is refused', () => {
  const schema = { mode: f.fileMode() };
  const files = [yaml({ text: 'mode: 0644' }), yaml({ text: 'mode: 0o644' }), toml({ text: 'mode = 0o644' })];
  for (const file of files) expect(load(schema, file).mode).toBe(0o644);
  expect(refused(() => load(schema, object({ mode: 0o644 }))).message).toContain('0644');
});

test.each([
  ['regexp', '(hunter2', 'hunter2'],
  ['cidr', '10.77.0.1/16', '10.77'],
  ['byteSize', '731M', '731'],
  ['fileMode', '416', '640'],
])('a secret %s is not shown in its refusal', (type, text, part) => {
  const error = refused(() => load({ x: f[type]({ secret: true }) }, vars({ X: text })));
  expect(printed([error.message, error.issues])).not.toContain(part);
});

test('a refusal keeps its own words, which would give a short secret away if they were hidden', () => {
  expect(refusal(f.hostPort({ secret: true }), 'localhost')).toBe(refusal(f.hostPort(), 'localhost'));
  expect(refusal(f.existingFile({ secret: true }), 'path')).toBe(refusal(f.existingFile(), 'path'));
});
