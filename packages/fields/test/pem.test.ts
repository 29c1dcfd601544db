import { createPrivateKey, generateKeyPairSync, X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { dotenv } from '@cfgstack/dotenv';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { load, printed, refused, SEEDED, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';
import { accepts, f, read, refusal } from './reading.js';

const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const KEY = privateKey.export({ type: 'pkcs8', format: 'pem' });
const [CERT, OTHER] = rootCertificates.map((text) => new X509Certificate(text).toString());
const base64 = (text) => Buffer.from(text).toString('base64');

test.each([
  ['as it is', (text) => text],
  ['with no last line end', (text) => text.trim()],
  ['with Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
  ['with \\n written out', (text) => text.replaceAll('\n', '\\n')],
  ['with \\r\\n written out', (text) => text.replaceAll('\n', '\\r\\n')],
  ['escaped twice', (text) => text.replaceAll('\n', '\\\\n')],
  ['with spaces for line ends', (text) => text.replaceAll('\n', ' ')],
  ['with its line ends gone', (text) => text.replaceAll('\n', '')],
  ['indented', (text) => text.replaceAll('\n', '\n    ')],
  ['as base64', base64],
  ['as base64 over several lines', (text) => base64(text).replace(/.{76}/g, '$&\n')],
  ['among notes', (text) => `# Issuer: someone\n--------\n${text}\nBag Attributes\n`],
])('a key or a chain %s is read as its file has it, with no advisory', (_, written) => {
  for (const text of [KEY, CERT + OTHER]) {
    expect(read(f.pem(), written(text))).toBe(text);
    expect(warningsOf({ x: f.pem() }, vars({ X: written(text) }))).toEqual([]);
  }
});

test('it reads from files', () => {
  const block = `x: |\n${KEY.replace(/^/gm, '  ')}`;
  const files = [yaml({ text: block }), yaml({ text: block.replace('|', '>') }), dotenv({ text: `X="${KEY}"` })];
  for (const file of files) expect(load({ x: f.pem() }, file).x).toBe(KEY);
});

test('it keeps each form that OpenSSL writes', () => {
  const locked = { format: 'pem', cipher: 'aes-128-cbc', passphrase: 'plum' };
  const forms = [
    { type: 'sec1', format: 'pem' },
    { type: 'sec1', ...locked },
    { type: 'pkcs8', ...locked },
  ];
  for (const form of forms) {
    const key = read(f.pem(), privateKey.export(form).replaceAll('\n', '\\n'));
    expect(createPrivateKey({ key, passphrase: 'plum' }).equals(privateKey)).toBe(true);
  }
  const spki = publicKey.export({ type: 'spki', format: 'pem' });
  expect(read(f.pem(), spki)).toBe(spki);
});

test("it reads all of Node's root certificates as one bundle", () => {
  expect(read(f.pem(), rootCertificates.join('\n')).match(/BEGIN/g)).toHaveLength(rootCertificates.length);
});

test.each([
  ['no END line', KEY.split('\n')[0]],
  ['no END line', CERT.slice(0, 200) + OTHER],
  ['no BEGIN line', CERT.slice(40)],
  ["another's END line", CERT.replace('END CERTIFICATE', 'END PRIVATE KEY')],
  ['part of a BEGIN or END line', `${CERT}-----BEGIN CERT`],
  ['lacks its BEGIN and END lines', CERT.replace(/-.*-/g, '')],
  ['not whole base64', CERT.replace('MII', 'M*I')],
  ['not whole base64', '-----BEGIN CERTIFICATE-----\n-----END CERTIFICATE-----'],
  ['other text', `"${CERT.trim()}"`],
  ['other text', `${CERT.trim()}PORT=80`],
  ['OpenPGP', '-----BEGIN PGP PUBLIC KEY BLOCK-----\n\nAAAA\n=AAAA\n-----END PGP PUBLIC KEY BLOCK-----'],
  ['is not PEM', '/etc/ssl/key.pem'],
  ['is not PEM', 'ssh-ed25519 AAAA'],
])('refuses with "%s": %#', (reason, text) => expect(refusal(f.pem(), text)).toContain(reason));

test('a certificate that is cut anywhere, or has lost or doubled a line, is refused', () => {
  const lines = CERT.trim().split('\n');
  for (const [index, line] of lines.entries()) {
    expect(accepts(f.pem(), lines.toSpliced(index, 1).join('\n'))).toBe(false);
    expect(accepts(f.pem(), lines.toSpliced(index, 0, line).join('\n'))).toBe(false);
  }
  fc.assert(
    fc.property(fc.integer({ min: 1, max: CERT.length - 2 }), (end) => {
      const cut = CERT.slice(0, end);
      for (const text of [cut, OTHER + cut, base64(cut)]) expect(accepts(f.pem(), text)).toBe(false);
    }),
    SEEDED,
  );
});

test('a secret key that is refused is not shown', () => {
  const error = refused(() => load({ x: f.pem({ secret: true }) }, vars({ X: KEY.slice(0, -40) })));
  expect(printed([error.message, error.issues])).not.toContain(KEY.split('\n')[2].slice(0, 12));
});
