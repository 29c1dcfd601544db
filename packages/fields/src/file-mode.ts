import { type FieldFactory, refuse } from '@cfgstack/core';
import { defineType } from './define.js';

/** Up to four octal digits, after the `0` or `0o` that says that they are octal. */
const MARKED_OCTAL = /^0o?([0-7]{1,4})$|^0$/i;

const NOT_A_MODE = 'is not a file mode; use up to four octal digits, such as 0644';

const HIGHEST_MODE = 0o7777;

/** As decimals these are 0776 and 0777, and as octals they would pass for usual modes. */
const USUAL_BOTH_WAYS = ['510', '511'];

/** Unix permission bits as the number that `fs.chmod` takes, from octal digits such as `0644`. */
export const fileMode: FieldFactory<number> = defineType<number>('fileMode', () => ({ parse, format }));

function parse(text: string): number {
  const marked = MARKED_OCTAL.exec(text);
  if (marked) return Number.parseInt(marked[1] ?? '0', 8);
  if (!/^[1-9]\d{0,3}$/.test(text)) refuse(NOT_A_MODE);

  // JSON has no octal, so Kubernetes and others write 0644 as 420.
  const asDecimal = format(Number(text));
  if (/[89]/.test(text)) return asDecimal ? refuse('is decimal', `write ${asDecimal}`) : refuse(NOT_A_MODE);
  const mode = Number.parseInt(text, 8);
  if (!asDecimal || (isUsual(mode) && !USUAL_BOTH_WAYS.includes(text))) return mode;
  return refuse('may be decimal', `write 0${text} if it is octal, or ${asDecimal} if it is decimal`);
}

/** The owner may read, the group may do no more than the owner, and others no more than the group. */
function isUsual(mode: number): boolean {
  const [owner, group, others] = [(mode >> 6) & 7, (mode >> 3) & 7, mode & 7];
  return owner >= 4 && (group & ~owner) === 0 && (others & ~group) === 0;
}

function format(mode: number): string | undefined {
  return Number.isInteger(mode) && mode >= 0 && mode <= HIGHEST_MODE
    ? `0${mode.toString(8).padStart(3, '0')}`
    : undefined;
}
