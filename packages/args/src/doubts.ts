import { advisoryForRawText, type Doubt, type FieldInfo } from '@cfgstack/core';
import type { Arity } from './scan.js';

/** A long flag and its `=`, with no space before it. */
const GLUED_FLAG = /(?<=[^\s=,"'-])--[a-z][\w.-]{0,100}(?==)/;

const isSet = (name: string): boolean => typeof process.env[name] === 'string';

/** Why a flag's text may not be what its author meant. Most causes come of a launcher that runs no shell. */
export function doubtAbout(text: string, field: FieldInfo, arity: Arity): Doubt | undefined {
  // An argument with spaces inside is likely a command or a template.
  const allowsReferences = /\s/.test(text.trim());
  return advisoryForRawText(text, { isSet, allowsReferences })?.(field) ?? gluedFlag(text, arity);
}

function gluedFlag(text: string, arity: Arity): Doubt | undefined {
  const glued = GLUED_FLAG.exec(text)?.[0];
  if (!glued || !arity(glued)) return undefined;
  return {
    code: 'ambiguous',
    message: `runs into ${glued}; put a space before that flag, or give the field verbatim: true`,
  };
}
