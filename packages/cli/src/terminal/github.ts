import { existsSync } from 'node:fs';
import { relative, sep } from 'node:path';
import type { Issue } from '@cfgstack/core';
import { printableLines } from './printable.js';

/** GitHub finds a file from the root of the checkout, whatever folder the step runs in. Read before --env-file hides it. */
const CHECKOUT = process.env.GITHUB_WORKSPACE;

/** A line of output that GitHub Actions shows at the issue's place. */
export function annotationOf(
  level: 'error' | 'warning',
  { code, path, message, key, file, line, advisory }: Omit<Issue, 'code'> & { readonly code: string },
): string {
  // A provider may name a URL as its file.
  const place = file !== undefined && existsSync(file) ? { file: inCheckout(file), line } : {};
  const properties = Object.entries({ ...place, title: `cfgstack: ${advisory ? 'advisory' : code}` })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escaped(`${value}`, /[%\n:,]/g)}`);
  const source = [place.file ? undefined : file, key].filter(Boolean).join(', ');
  const text = `${path ? `${path} ` : ''}${message}${source ? ` (${source})` : ''}`;
  return `::${level} ${properties.join(',')}::${escaped(text, /[%\n]/g)}\n`;
}

const inCheckout = (file: string): string => relative(CHECKOUT || '.', file).replaceAll(sep, '/');

/** A line end in a value would otherwise start a command of its own. */
const escaped = (text: string, special: RegExp): string => printableLines(text).replace(special, encodeURIComponent);
