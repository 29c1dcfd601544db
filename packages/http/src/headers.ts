import { isPlainObject, Secret } from '@cfgstack/core';
import type { RequestOptions } from './options.js';

/** A token of RFC 9110. */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** What every client sends unchanged. They throw for the rest, in messages that quote the value. */
const HEADER_VALUE = /^[\t\x20-\x7e]*$/;

/** The `headers` option as text, under names in lower case. Errors name a header, and never show its value. */
export async function headersOf({ headers = {} }: RequestOptions): Promise<Record<string, string>> {
  const given = typeof headers === 'function' ? await called(headers) : headers;
  if (!isPlainObject(given)) throw unsent('the headers option must be a plain object of names and values');
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([name, value]) => [nameOf(name), textOf(name, value)]));
}

async function called(headers: () => unknown): Promise<unknown> {
  try {
    return await headers();
  } catch (cause) {
    throw new Error('was not asked, since the headers function failed', { cause });
  }
}

function nameOf(name: string): string {
  // A whole `Name: value` line may stand here, so it is not shown.
  if (!HEADER_NAME.test(name)) throw unsent("a header has a name that HTTP forbids; write { 'x-name': value }");
  return name.toLowerCase();
}

function textOf(name: string, value: unknown): string {
  // A token read from a file brings its line end.
  const text = `${value instanceof Secret ? value.reveal() : value}`.trim();
  if (!HEADER_VALUE.test(text)) throw unsent(`the header ${name} has a line break or is not ASCII; correct its value`);
  if (text.includes(`${new Secret('')}`)) {
    throw unsent(`the header ${name} was built from a Secret's hidden form; call reveal() on the Secret`);
  }
  return text;
}

function unsent(reason: string): Error {
  return new Error(`was not asked: ${reason}`);
}
