import { Fault } from '../fault.js';
import { savedLineAt } from './lines.js';

// What windows-1252 has at 0x80 to 0x9F. Node 20's decoder leaves those bytes as control characters.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const FIX = 'save it as UTF-8, or name its code page in the encoding option, such as "windows-1252"';

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** Text in any other encoding has no zero bytes, and UTF-16 has one in each line end, digit and ASCII letter. */
function unmarkedEncoding(bytes: Uint8Array): string {
  let even = 0;
  let odd = 0;
  const sample = bytes.length % 2 ? 0 : Math.min(bytes.length, 512);
  for (let index = 0; index < sample; index += 2) {
    if (bytes[index] === 0) even++;
    if (bytes[index + 1] === 0) odd++;
  }
  if (Math.abs(odd - even) * 8 <= sample) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decoderFor(label: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch {
    throw new Fault(`cannot be read: the encoding option "${label}" is not known; use a name such as "windows-1252"`);
  }
}

/** Bytes as text, without the byte-order mark. A mark outranks `encoding`, since it says what the file is. */
export function decode(bytes: Uint8Array, encoding?: string): string {
  const decoder = decoderFor(markedEncoding(bytes) ?? encoding ?? unmarkedEncoding(bytes));
  let text: string;
  try {
    text = decoder.decode(bytes);
  } catch {
    const lossy = new TextDecoder(decoder.encoding).decode(bytes);
    const line = savedLineAt(lossy, lossy.indexOf('\ufffd'));
    throw new Fault(`is not valid ${decoder.encoding.toUpperCase()}; ${FIX}`, line);
  }
  const zero = text.indexOf('\0');
  if (zero >= 0) throw new Fault(`has a zero byte, so it is binary or UTF-32; ${FIX}`, savedLineAt(text, zero));
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80] as string);
}

/** Whether the bytes are UTF-8 after all, and so come out garbled in the code page that gave `text`. */
export function isUtf8InDisguise(bytes: Uint8Array, text: string): boolean {
  const asUtf8 = new TextDecoder().decode(bytes);
  return asUtf8 !== text && !/[\ufffd\0]/.test(asUtf8) && bytes.some((byte) => byte > 0x7f);
}

export function withPlainLineEnds(text: string, forbidsLoneCr = false): string {
  if (!text.includes('\r')) return text;
  const lone = forbidsLoneCr ? text.search(/\r(?!\n)/) : -1;
  if (lone >= 0) {
    throw new Fault('has a lone carriage return; save it with LF or CRLF line ends', savedLineAt(text, lone));
  }
  return text.replace(/\r\n?/g, '\n');
}
