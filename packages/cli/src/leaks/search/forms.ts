import { isDistinctive } from '@cfgstack/core';
import { type Needle, SHORTEST } from './needle.js';

/** A secret's text, with the setting that it belongs to. */
export interface SoughtSecret {
  readonly path: string;
  readonly text: string;
}

const LINE_END = /\r?\n/g;

/** Every form in which a secret is looked for. Most secrets have no special character, and so have few forms. */
export function needlesOf({ path, text }: SoughtSecret): Needle[] {
  // The trip through UTF-8 replaces half a surrogate pair, which no file can hold and `encodeURI` refuses.
  const whole = Buffer.from(text).toString();
  const written = distinct([whole, whole.replace(LINE_END, '\n'), whole.replace(LINE_END, '\r\n')]);
  const literals = distinct(written.flatMap(asLiterals));
  // A source map holds the source, with its string literals, as a JSON string.
  const inSourceMap = literals.map(asJson);
  const base64 = distinct([...written, ...literals, ...inSourceMap, encodeURIComponent(whole)]).flatMap(insideBase64);

  const joined = whole.replace(/\s*\n\s*/g, '');
  const wrapping = distinct([...base64, ...(joined !== whole && isDistinctive(joined) ? [joined] : [])]).filter(
    (form) => form.length >= SHORTEST,
  );
  const exact = distinct([
    ...written,
    ...literals,
    ...inSourceMap,
    ...written.flatMap(asOtherJson),
    ...written.flatMap(percentEncoded),
    ...written.flatMap(asHtml),
    ...written.flatMap(asShellWords),
    ...base64.flatMap((form) => [form.replaceAll('+', '-').replaceAll('/', '_'), encodeURIComponent(form)]),
  ]).filter((form) => form.length >= SHORTEST && !wrapping.includes(form));

  const needle = (bytes: Uint8Array, wraps = false): Needle => ({ path, bytes, wraps });
  return [
    ...wrapping.map((form) => needle(Buffer.from(form), true)),
    ...exact.map((form) => needle(Buffer.from(form))),
    ...[...wrapping, ...exact].flatMap(asUtf16).map((bytes) => needle(bytes)),
  ];
}

const distinct = (forms: readonly string[]): string[] => [...new Set(forms)];

const asJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/** Between each of JavaScript's three kinds of quotes, of which a minifier picks one. */
function asLiterals(text: string): string[] {
  const inSingleQuotes = asJson(text).replace(/\\.|'/g, (each) => ({ '\\"': '"', "'": "\\'" })[each] ?? each);
  return [asJson(text), inSingleQuotes, text.replace(/[\\`]|\$(?=\{)/g, '\\$&')];
}

/** JSON lets a writer escape more than it must. */
function asOtherJson(text: string): string[] {
  const json = asJson(text);
  const hex = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, '0');
  const escaping = (special: RegExp): string => json.replace(special, (each) => `\\u${hex(each)}`);
  const beyondAscii = /[^ -~]/g;
  const forHtml = escaping(/[<>&]/g);
  return [
    // Python, and PHP with and without its option for Unicode.
    escaping(beyondAscii),
    escaping(beyondAscii).replaceAll('/', '\\/'),
    json.replaceAll('/', '\\/'),
    // esbuild.
    json.replace(beyondAscii, (each) => `\\u${hex(each).toUpperCase()}`.replace('\\u00', '\\x')),
    // Go and Next.js, whose pages also hold JSON inside a JSON string.
    forHtml,
    asJson(json).replace(/[<>&]/g, (each) => `\\u${hex(each)}`),
  ];
}

/** Encoders differ in which characters they leave alone, and in the case of their digits. */
function percentEncoded(text: string): string[] {
  const component = encodeURIComponent(text);
  const strict = component.replace(/[!'()*]/g, (each) => `%${each.charCodeAt(0).toString(16).toUpperCase()}`);
  const forms = [
    component,
    strict,
    strict.replaceAll('%2F', '/'),
    strict.replaceAll('%20', '+'),
    encodeURI(text),
    new URLSearchParams({ '': text }).toString().slice('='.length),
    Object.assign(new URL('http://localhost'), { password: text }).password,
  ];
  return [...forms, ...forms.map((form) => form.replace(/%[\dA-F]{2}/g, (each) => each.toLowerCase()))];
}

/** How React, Vue, PHP, XML, Jinja and a browser's attributes write the double and the single quote. */
const QUOTES = [
  ['&quot;', '&#x27;'],
  ['&quot;', '&#39;'],
  ['&quot;', '&#039;'],
  ['&quot;', '&apos;'],
  ['&#34;', '&#39;'],
  ['&quot;', "'"],
] as const;

function asHtml(text: string): string[] {
  const inElement = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return [inElement, ...QUOTES.map(([double, single]) => inElement.replaceAll('"', double).replaceAll("'", single))];
}

/** As `set -x`, `export -p` and `printf %q` print it. */
const asShellWords = (text: string): string[] => [
  text.replaceAll("'", String.raw`'\''`),
  text.replace(/'+/g, `'"$&"'`),
  text.replace(/["$\\`]/g, '\\$&'),
  text.replace(/[ !"$&'()*,;<>?[\\\]^`{|}]|^[#~]/g, '\\$&'),
];

/** For each place in a group of three bytes, the characters that do not depend on what stands around the text. */
function insideBase64(text: string): string[] {
  return [0, 1, 2].map((offset) => {
    const bytes = Buffer.from(' '.repeat(offset) + text);
    return bytes.toString('base64').slice(Math.ceil((offset * 4) / 3), Math.floor((bytes.length * 4) / 3));
  });
}

const asUtf16 = (text: string): Buffer[] => [Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()];
