import { parseArgs } from 'node:util';

/** One flag on the command line. */
export interface Use {
  /** With its dashes. */
  readonly flag: string;
  /** Given after `=`, or as the next argument of a flag that takes one. */
  readonly value?: string;
  /** The argument after a flag that took none. */
  readonly next?: string;
}

/** What a flag takes: a value, nothing, or `undefined` when it is not known. */
export type Arity = (flag: string) => 'value' | 'switch' | undefined;

const isFlag = (argument: string): boolean => /^-(?!\.?\d|$)/.test(argument);

/** The flags in one argument: one long flag, or short ones such as `-vp80`. */
function flagsIn(argument: string, arity: Arity): Use[] {
  const [name = ''] = argument.split('=', 1);
  if (!argument.startsWith('--')) {
    // `-port` would otherwise be `-p` with the value "ort".
    if (name.length > 2 && arity(`-${name}`)) return [{ flag: name }];
    if (name.length === 2 && name !== argument) return [{ flag: name, value: argument.slice(3) }];
  }
  const letters = argument.startsWith('--') ? [] : [...argument].filter((letter) => arity(`-${letter}`) === 'value');
  const options = Object.fromEntries(letters.map((short) => [short, { type: 'string', short } as const]));
  const uses: Use[] = [];
  // Argument by argument, since a loose `parseArgs` takes `--b` for the value in `--a --b`.
  for (const token of parseArgs({ args: [argument], options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') break;
    uses.push({ flag: token.rawName, value: token.value });
    // The letters after an unknown one may be its value.
    if (!arity(token.rawName)) break;
  }
  return uses;
}

/** The flags before any `--`. Positionals are left alone. */
export function scan(argv: readonly string[], arity: Arity): Use[] {
  const uses: Use[] = [];
  for (let index = 0; index < argv.length && argv[index] !== '--'; index++) {
    const argument = argv[index] as string;
    if (!isFlag(argument)) continue;
    const found = flagsIn(argument, arity);
    const last = found.pop();
    uses.push(...found);
    if (!last) continue;
    const next = argv[index + 1];
    const takesNext = last.value === undefined && arity(last.flag) === 'value' && next !== undefined && !isFlag(next);
    if (takesNext) index++;
    uses.push(takesNext ? { flag: last.flag, value: next } : { ...last, next });
  }
  return uses;
}
