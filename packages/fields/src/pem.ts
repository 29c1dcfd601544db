import { type FieldFactory, refuse } from '@cfgstack/core';
import { defineType } from './define.js';
import { isWholeDer } from './der.js';

/** The line that opens or closes a block, with its side and its label. */
const BOUNDARY = /-----(BEGIN|END) ([A-Z\d][A-Z\d .#]{0,63})-----/;

/** A line end, be it real, written out as `\n`, or escaped once more by a tool on the way. */
const LINE_END = /(?:\\{1,4}r)?\\{1,4}n|\r\n?/g;

/** What is left of a boundary that lost one of its ends. A longer rule of dashes is only a note's. */
const CUT_BOUNDARY = /-----(BEGIN|END)|\n-{1,5}(B|BE|BEG|BEGI)?$/;

/** The lines that stand before the data of a key that is encrypted in the old way. */
const HEADER = /^(Proc-Type|DEK-Info): \S+$/;

const BASE64 = /^[A-Za-z\d+/]+={0,2}$/;

/** The labels of RFC 7468 and OpenSSL whose data is DER, which states its own length. */
const DER_LABEL =
  /^((RSA|DSA|EC|DH|X509|ENCRYPTED|TRUSTED|NEW) )?(CERTIFICATE( REQUEST)?|(PRIVATE|PUBLIC) KEY|PARAMETERS|CRL)$/;

/** Some readers take no line longer than MIME's 76 characters. */
const LONGEST_LINE = 76;

const RECOPY = 'copy the whole of it again, in quotes if it stands in a .env file';

/** Keys or certificates as PEM text with real line ends, whether they came so, with `\n` written out, or as base64. */
export const pem: FieldFactory<string> = defineType('pem', () => ({ parse }));

function parse(given: string): string {
  const text = (given.includes('-----') ? given : unwrap(given)).replace(LINE_END, '\n');
  // The split gives text, then side, label and data, then side, label and text, and so on for each block.
  const parts = text.split(BOUNDARY);
  if (parts.length === 1) refuse(`has no whole -----BEGIN line; ${RECOPY}`);

  let blocks = '';
  for (let at = 1; at < parts.length; at += 6) {
    const [opening, label = '', data = '', closing, closingLabel, after = ''] = parts.slice(at, at + 6);
    if (opening !== 'BEGIN') refuse(`has an END line with no BEGIN line, so its start was cut; ${RECOPY}`);
    if (closing !== 'END') refuse(`has a BEGIN line with no END line, so it was cut; ${RECOPY}`);
    if (closingLabel !== label) refuse(`has a block that ends with another's END line; ${RECOPY}`);
    checkSurroundings(parts[at - 1] ?? '', after);
    blocks += `${[`-----BEGIN ${label}-----`, ...linesOfBlock(label, data), `-----END ${label}-----`].join('\n')}\n`;
  }
  return blocks;
}

/** The text of a PEM file that was encoded whole, as by `base64 key.pem`. */
function unwrap(text: string): string {
  const bytes = decode(text.replace(LINE_END, '').replace(/\s/g, ''));
  if (bytes?.includes('-----BEGIN')) return bytes;
  if (bytes && isWholeDer(bytes)) refuse('lacks its BEGIN and END lines, which say what it is; copy them too');
  return refuse('is not PEM; give the text from -----BEGIN to the END line, or all of that in base64');
}

/** One character for each byte, or `undefined` for text that is not base64. */
function decode(text: string): string | undefined {
  const hasWholeLength = text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1;
  return hasWholeLength && BASE64.test(text) ? atob(text) : undefined;
}

/** Notes may stand between blocks, as in a bundle of roots, but only on lines of their own. */
function checkSurroundings(before: string, after: string): void {
  if (CUT_BOUNDARY.test(before) || CUT_BOUNDARY.test(after)) {
    refuse(`has part of a BEGIN or END line, so it was cut; ${RECOPY}`);
  }
  const beside = before.slice(before.lastIndexOf('\n') + 1) + after.split('\n', 1)[0];
  if (beside.trim()) refuse('has other text on a BEGIN or END line; remove it, or the quotes around the value');
}

function linesOfBlock(label: string, content: string): string[] {
  if (label.startsWith('PGP ')) refuse('is OpenPGP armour, not PEM; read it with field.string');
  const lines = content.split('\n').map((line) => line.trim());
  const headers = lines.filter((line) => HEADER.test(line));
  // A web form or a folded YAML scalar leaves spaces where the line ends were.
  const pieces = lines.filter((line) => !HEADER.test(line)).flatMap((line) => line.match(/\S+/g) ?? []);
  const data = pieces.join('');
  const bytes = decode(data) ?? refuse(`has data that is not whole base64; ${RECOPY}`);
  if (headers.length === 0 && DER_LABEL.test(label) && !isWholeDer(bytes)) {
    refuse(`has data of another length than it states, so a line was lost or doubled; ${RECOPY}`);
  }
  const wrapped = pieces.some((piece) => piece.length > LONGEST_LINE) ? (data.match(/.{1,64}/g) ?? []) : pieces;
  return headers.length > 0 ? [...headers, '', ...wrapped] : wrapped;
}
