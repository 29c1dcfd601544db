import { createTwoFilesPatch } from 'diff';
import { secretsIn } from '../likely-secret/by-looks.js';
import { isSecretName } from '../likely-secret/by-name.js';
import { printableLines } from './printable.js';
import { stdout } from './streams.js';

/** A stale .env.dist is often one in which somebody filled in a real value, and this diff goes to CI logs. */
function withoutSecret(line: string): string {
  const [, start, name = '', value = ''] = /^(-(?:export )?([\w.-]+)=)(.+)/.exec(line) ?? [];
  return start && (isSecretName(name) || secretsIn(value)[0]) ? `${start}[redacted]` : line;
}

/** A unified diff from a file's text to what it should be. */
export function diff(file: string, stored: string, generated: string): string {
  const lines = createTwoFilesPatch(file, `${file} (generated)`, stored, generated).split('\n');
  return lines
    .slice(lines.findIndex((line) => line.startsWith('---')))
    .map((line) => printableLines(withoutSecret(line)))
    .map((line) => (/^[-+]/.test(line) ? stdout.paint(line[0] === '-' ? 'red' : 'green', line) : line))
    .join('\n');
}
