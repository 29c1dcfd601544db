// Writes files in SOPS's format. It shares no code with the reader, and the real age encrypts the data key.
import { execFileSync } from 'node:child_process';
import { createCipheriv, createHash, randomBytes } from 'node:crypto';
import { stringify } from 'yaml';

const LAST_MODIFIED = '2024-02-29T12:00:00Z';
const MAC_ONLY_START = Buffer.from('8a3fd2ad54ce66527b1034f3d147be0b0b975b3bf44f72c6fdadec8176f27d69', 'hex');

/** A value by its SOPS type and text, for those that JavaScript would write otherwise. `plain` is its unencrypted form. */
export class Typed {
  constructor(type, text, plain = text) {
    Object.assign(this, { type, text, plain });
  }
}

function typedOf(value) {
  if (value instanceof Typed) return value;
  if (typeof value === 'string') return new Typed('str', value);
  if (typeof value === 'boolean') return new Typed('bool', value ? 'True' : 'False', value);
  return new Typed(typeof value === 'bigint' || Number.isInteger(value) ? 'int' : 'float', `${value}`, value);
}

/** Gives the writers of files for these keys. They share one data key, so that age runs only here. */
export function encrypterFor(...keys) {
  const dataKey = randomBytes(32);
  const age = keys.map(({ recipient }) => ({
    recipient,
    enc: execFileSync('age', ['--armor', '--recipient', recipient], { input: dataKey, encoding: 'utf8' }),
  }));

  function seal({ type, text }, place) {
    const iv = randomBytes(32);
    const cipher = createCipheriv('aes-256-gcm', dataKey, iv).setAAD(Buffer.from(place));
    const data = Buffer.concat([cipher.update(text), cipher.final()]).toString('base64');
    return `ENC[AES256_GCM,data:${data},iv:${iv.toString('base64')},tag:${cipher.getAuthTag().toString('base64')},type:${type}]`;
  }

  /** `encrypts` must say what `settings` do. */
  function tree(data, { settings = { unencrypted_suffix: '_unencrypted' }, encrypts = bySuffix } = {}) {
    const hash = createHash('sha512');
    if (settings.mac_only_encrypted) hash.update(MAC_ONLY_START);
    const walk = (value, path) => {
      if (value === null || value === '') return value;
      if (Array.isArray(value)) return value.map((item) => walk(item, path));
      if (typeof value === 'object' && !(value instanceof Typed)) {
        const entries = value instanceof Map ? [...value] : Object.entries(value);
        return new Map(entries.map(([key, item]) => [key, walk(item, [...path, key])]));
      }
      const typed = typedOf(value);
      if (typed.type !== 'comment' && (encrypts(path) || !settings.mac_only_encrypted)) hash.update(typed.text);
      return encrypts(path) ? seal(typed, `${path.join(':')}:`) : typed.plain;
    };
    const values = walk(data, []);
    const mac = seal(new Typed('str', hash.digest('hex').toUpperCase()), LAST_MODIFIED);
    return values.set('sops', { age, lastmodified: LAST_MODIFIED, mac, ...settings, version: '3.11.0' });
  }

  return {
    comment: (text) => `#${seal(new Typed('comment', text), ':')}\n`,
    yaml: (data, options) => stringify(tree(data, options), { indent: 4, lineWidth: 0, aliasDuplicateObjects: false }),
    json: (data, options) => `${jsonOf(tree(data, options))}\n`,
    /** Takes the text of a .env file, and cuts its lines as SOPS does. */
    env(text, options) {
      const pairs = text.match(/[^\n]+/g).map((line) => /^([^=]*)=(.*)/s.exec(line).slice(1));
      const sealed = tree(new Map(pairs.map(([key, value]) => [key, value.replaceAll('\\n', '\n')])), options);
      const metadata = flattened(sealed.get('sops'));
      sealed.delete('sops');
      return [...sealed, ...metadata].map(([key, value]) => `${key}=${`${value}`.replaceAll('\n', '\\n')}\n`).join('');
    },
  };
}

const bySuffix = (path) => !path.some((key) => key.endsWith('_unencrypted'));

const flattened = ({ age, ...settings }) =>
  [
    ...age.flatMap((entry, index) =>
      Object.entries(entry).map(([key, text]) => [`age__list_${index}__map_${key}`, text]),
    ),
    ...Object.entries(settings),
  ].map(([key, value]) => [`sops_${key}`, value]);

/** Keeps the order of keys that look like numbers, and the digits of large integers. */
function jsonOf(value, indent = '') {
  if (typeof value === 'bigint') return `${value}`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const lines = (value instanceof Map ? [...value] : Object.entries(value)).map(
    ([key, item]) => `\n${inner}${isList ? '' : `${JSON.stringify(key)}: `}${jsonOf(item, inner)}`,
  );
  return `${isList ? '[' : '{'}${lines.join(',')}\n${indent}${isList ? ']' : '}'}`;
}
