/**
 * Control characters but for tabs, line ends and terminal escapes, and what no script needs in that place.
 * Thai, Khmer and their neighbours put a zero-width space between words.
 */
const STRAY =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
  /[\0-\x08\v\f\x0e-\x1a\x1c-\x1f\x7f\u2060\ufeff]|^[\u00a0\u200e]|[\u00a0\u200e]$|(?<![\u0e00-\u17ff])\u200b/;
/** Soft hyphens, odd spaces, joiners and marks of direction. Other scripts, and emoji, need them. */
const TYPOGRAPHIC = /[\u00a0\u00ad\u200c-\u200f\u202a-\u202f\u2066-\u2069]/g;

/** Why text may not be what it looks like. `subject` leads up to the character in the message. */
export function doubtAboutInvisible(text: string, subject = 'has'): string | undefined {
  // One that stands alone is a separator.
  if (text.length === 1) return undefined;
  const found = STRAY.exec(text)?.[0] ?? typographyInAscii(text);
  if (found === undefined) return undefined;
  const code = found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `${subject} an invisible character (U+${code}), as pasted text often does; type it anew`;
}

function typographyInAscii(text: string): string | undefined {
  const rest = text.replace(TYPOGRAPHIC, '');
  if (!/^[ -~\r\n]+$/.test(rest)) return undefined;
  // A no-break space is meant among words, and between a number and its unit.
  const isProse = rest.includes(' ') || /\d\s[a-z]/i.test(text);
  return text.match(TYPOGRAPHIC)?.find((character) => !(isProse && /\s/.test(character)));
}
