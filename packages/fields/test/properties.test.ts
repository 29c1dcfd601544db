import { isIP } from 'node:net';
import fc from 'fast-check';
import { load, SEEDED } from 'test-support';
import { expect, test } from 'vitest';
import { accepts, f, read } from './reading.js';

const holds = (...parts) => fc.assert(fc.property(...parts), SEEDED);
const between = (min, max) => fc.integer({ min, max });
const pad = (number, width = 2) => `${number}`.padStart(width, '0');
const joined = (pieces, joint, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((parts) => parts.join(joint));

test('an instant reads back from any offset, and from a layout', () => {
  const instants = fc.date({ min: new Date('0001-01-01'), max: new Date('9998-01-01'), noInvalidDate: true });
  holds(instants, between(-1439, 1439), (instant, offset) => {
    const zone = `${offset < 0 ? '-' : '+'}${pad(Math.floor(Math.abs(offset) / 60))}:${pad(Math.abs(offset) % 60)}`;
    const text = new Date(+instant + offset * 60_000).toISOString().replace('Z', zone);
    expect(read(f.date(), text)).toEqual(instant);
    expect(load({ x: f.date({ layout: 'SSS ss.mm.HH (DD/MM/YYYY) Z', default: instant }) }).x).toEqual(instant);
  });
});

test('a date is taken just when the calendar has it', () => {
  holds(between(0, 2400), between(0, 13), fc.oneof(between(27, 32), between(0, 99)), (year, month, day) => {
    const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
    const days = [0, 31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0][month];
    expect(accepts(f.date(), `${pad(year, 4)}-${pad(month)}-${pad(day)}`)).toBe(day >= 1 && day <= days);
  });
});

test("ip agrees with Node's net.isIP", () => {
  const nearV4 = joined(['0', '1', '255', '256', '01', '0x1', ''], '.', 5);
  const nearV6 = joined(['0', '1', 'ffff', 'A', '', '', '00001', '1.2.3.4', '1.2.3'], ':', 10);
  const texts = fc.oneof(fc.ipV4(), fc.ipV4Extended(), fc.ipV6(), nearV4, nearV6, nearV6, nearV6);
  const agrees = (text) => void expect(accepts(f.ip(), text)).toBe(isIP(text) > 0);
  fc.assert(fc.property(texts, agrees), { ...SEEDED, numRuns: 5000 });
});

test('a network is taken just when no host bit is set', () => {
  holds(between(0, 2 ** 32 - 1), between(0, 32), between(0, 32), (bits, zeros, length) => {
    const value = bits - (bits % 2 ** zeros);
    const address = [24, 16, 8, 0].map((shift) => (value >>> shift) & 255).join('.');
    expect(accepts(f.cidr(), `${address}/${length}`)).toBe(value % 2 ** (32 - length) === 0);
  });
});

test('a host and a port read back', () => {
  holds(fc.oneof(fc.domain(), fc.ipV4(), fc.ipV6()), between(0, 65_535), (host, port) => {
    expect(read(f.hostPort(), `${isIP(host) === 6 ? `[${host}]` : host}:${port}`)).toEqual({ host, port });
  });
});

test('bytes reads what Buffer writes', () => {
  holds(fc.uint8Array({ minLength: 1 }), fc.constantFrom('base64', 'base64url', 'hex'), (value, form) => {
    const x = f.bytes({ encoding: form.replace('url', '') });
    expect(read(x, Buffer.from(value).toString(form))).toEqual(value);
  });
});

test('base64 is taken just when Buffer would have written it', () => {
  holds(joined(['A', 'Q', 'R', '/', '_', '=', '='], '', 8), (text) => {
    const [padded, urlSafe] = ['base64', 'base64url'].map((form) => Buffer.from(text, 'base64').toString(form));
    const forms = [padded, padded.replaceAll('=', ''), urlSafe, urlSafe.padEnd(padded.length, '=')];
    expect(accepts(f.bytes({ encoding: 'base64' }), text)).toBe(forms.includes(text));
  });
});

test('a size is exact, as text and as a typed default', () => {
  holds(fc.maxSafeNat(), between(0, 4000), fc.constantFrom(1e3, 1e9, 1024, 2 ** 40), (size, count, unit) => {
    const digits = pad(size, 7);
    expect(read(f.byteSize(), `${digits.slice(0, -6)}.${digits.slice(-6)}MB`)).toBe(size);
    for (const value of [size, count * unit]) expect(load({ x: f.byteSize({ default: value }) }).x).toBe(value);
  });
});

test.each([
  ['uuid', fc.uuid()],
  ['email', fc.emailAddress()],
  ['uri', fc.webUrl({ withFragments: true, withQueryParameters: true })],
  ['timeZone', fc.constantFrom(...Intl.supportedValuesOf('timeZone'))],
])('%s takes every well-formed value as it is', (type, texts) => {
  holds(texts, (text) => void expect(read(f[type](), text)).toBe(text));
});
