import type { Doubt, FieldInfo } from '@cfgstack/core';
import type { Arity } from './scan.js';

/** One pair of quotes around the whole value, which a shell would have removed. */
const QUOTED = /^(?:"[^"]*"|'[^']*')$/;

/** One line, and then the line end of a Windows script or of a secret that was made with `echo`. */
const LEFT_LINE_END = /^[^\r\n]+[\r\n]+$/;

/** What comes along when text is copied from a page. Joiners and direction marks have uses inside a text. */
const INVISIBLE = /[\u200b\u2060\ufeff]|^[\u00a0\u200e\u200f]|[\u00a0\u200e\u200f]$/;

/** `${NAME}` or Kubernetes' `$(NAME)`. A name in lower case is more often a template's. */
const REFERENCE = /\$(?:\{[A-Z_][A-Z\d_]*[}:-]|\([A-Z_][A-Z\d_]*\))/;

const BARE_REFERENCE = /(?<![\w$])\$([A-Z_][A-Z\d_]+)(?!\w)/;

/** A long flag and its `=`, with no space before it. */
const GLUED_FLAG = /(?<=[^\s=,"'-])--[a-z][\w.-]{0,100}(?==)/;

const OR_VERBATIM = 'or give the field verbatim: true';

/** Why a flag's text may not be what its author meant. Most causes come of a launcher that runs no shell. */
export function doubtAbout(given: string, field: FieldInfo, arity: Arity): Doubt | undefined {
  const message = causeOf(field.trims ? given.trim() : given, field, arity);
  return message === undefined ? undefined : { code: 'ambiguous', message };
}

function causeOf(text: string, { type }: FieldInfo, arity: Arity): string | undefined {
  const isJsonString = type === 'json' && text.startsWith('"');
  if (QUOTED.test(text) && !isJsonString) {
    return `has quotes around it, which no shell has removed; drop them, ${OR_VERBATIM}`;
  }
  if (LEFT_LINE_END.test(text) && type !== 'json') {
    return 'ends in a line end, as from a script saved on Windows; remove it, or give the field trim: true';
  }
  if (INVISIBLE.test(text)) return `has an invisible character; type the value again, ${OR_VERBATIM}`;
  if (hasReference(text)) {
    return `holds a reference to a variable that nothing has filled in; have a shell or the platform expand it, ${OR_VERBATIM}`;
  }
  const glued = GLUED_FLAG.exec(text)?.[0];
  return glued && arity(glued) ? `runs into ${glued}; put a space before that flag, ${OR_VERBATIM}` : undefined;
}

function hasReference(text: string): boolean {
  // Text with spaces is likely a command or a template, whose references are for later.
  if (!text.includes('$') || /\s/.test(text)) return false;
  const bare = BARE_REFERENCE.exec(text)?.[1];
  return REFERENCE.test(text) || (bare !== undefined && process.env[bare] !== undefined);
}
