import { type FieldFactory, refuse } from '@cfgstack/core';
import { defineType } from './define.js';

const FIX = 'use an IANA name, such as Europe/Paris or UTC';

function resolved(timeZone: string): string | undefined {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

function parse(text: string): string {
  // Intl takes BST for Bangladesh and IST for India, whatever their author meant.
  if (/^(?!utc|gmt)[a-z]{3}$/i.test(text)) refuse(`is an abbreviation, which may stand for several zones; ${FIX}`);
  // Only some runtimes take an offset.
  const name = (/^[a-z]/i.test(text) && resolved(text)) || refuse(`is not a known time zone; ${FIX}`);
  // Runtimes disagree on which of a zone's names is the main one, so only the letter case is taken from Intl.
  return name.toLowerCase() === text.toLowerCase() ? name : text;
}

/** The IANA name of a time zone that the runtime knows. */
export const timeZone: FieldFactory<string> = defineType('timeZone', () => ({ parse }));
