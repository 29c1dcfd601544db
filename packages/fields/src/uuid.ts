import { type FieldFactory, refuse } from '@cfgstack/core';
import { defineType } from './define.js';

const parse = (text: string): string =>
  /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)
    ? text.toLowerCase()
    : refuse('is not a UUID; use 32 hexadecimal digits in groups of 8-4-4-4-12');

/** A UUID of any version, in lower case. */
export const uuid: FieldFactory<string> = defineType('uuid', () => ({ parse }));
