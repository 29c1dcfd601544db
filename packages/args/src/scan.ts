import { parseArgs } from 'node:util';

/** One flag on the command line. */
export interface Use {
  /** With its dashes. */
  readonly flag: string;
  /** Given after `=`, or as the next argument of a flag that takes one. */
  readonly value?: string;
  /** The argument after a flag that took none. */
  readonly next?: string;
  /** The whole argument that it stands in, and that argument's index. */
  readonly argument: string;
  readonly index: number;
}

type Token = Pick<Use, 'flag' | 'value'>;

/** What a flag takes: a value, nothing, or `undefined` when it is not known. It may depend on the `next` argument. */
export type Arity = (flag: string, next?: string) => 'value' | 'switch' | undefined;

/** A dash that starts no negative number, and does not stand alone for standard input. */
const FLAG = /^-(?!\.?\d|$)/;

/** The arguments before any `--`. */
export function scan(argv: readonly string[], arity: Arity): { uses: Use[]; positionals: string[] } {
  const uses: Use[] = [];
  const positionals: string[] = [];
  for (let index = 0; index < argv.length && argv[index] !== '--'; index++) {
    const argument = argv[index] as string;
    const found = FLAG.test(argument) ? tokensIn(argument, arity).map((token) => ({ ...token, argument, index })) : [];
    const last = found.pop();
    if (!last) {
      positionals.push(argument);
      continue;
    }
    const next = argv[index + 1];
    const takesNext =
      last.value === undefined && arity(last.flag, next) === 'value' && next !== undefined && !FLAG.test(next);
    if (takesNext) index++;
    uses.push(...found, takesNext ? { ...last, value: next } : { ...last, next });
  }
  return { uses, positionals };
}

/** One flag's value, for a provider that asks before the schema's flags are known. */
export function valueOfFlag(argv: readonly string[], name: string): string | undefined {
  const { uses } = scan(argv, (flag) => (flag === name ? 'value' : undefined));
  return uses.findLast(({ flag }) => flag === name)?.value;
}

/** What stands before the first `=`. */
export function nameIn(argument: string): string {
  return argument.split('=', 1)[0] as string;
}

/** The flags in one argument: one long flag, or short ones such as `-vp80`. */
function tokensIn(argument: string, arity: Arity): Token[] {
  if (argument.startsWith('--')) return parsed(argument, arity);
  const name = nameIn(argument);
  // `-port` would otherwise be `-p` with the value "ort".
  if (name.length > 2 && arity(`-${name}`)) return [{ flag: name }];

  // In `-vn=x` the `=` parts the last flag from its value, but in `-Da=b` it belongs to the value.
  const letters = [...name.slice(1)].map((letter) => `-${letter}`);
  const last = letters.pop();
  if (name === argument || !last || letters.some((flag) => arity(flag) !== 'switch')) return parsed(argument, arity);
  return [...letters.map((flag) => ({ flag })), { flag: last, value: argument.slice(name.length + 1) }];
}

/** Argument by argument, since a loose `parseArgs` takes `--b` for the value in `--a --b`. */
function parsed(argument: string, arity: Arity): Token[] {
  const letters = argument.startsWith('--') ? [] : [...argument].filter((letter) => arity(`-${letter}`) === 'value');
  const options = Object.fromEntries(letters.map((short) => [short, { type: 'string', short } as const]));
  const tokens: Token[] = [];
  for (const token of parseArgs({ args: [argument], options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') break;
    tokens.push({ flag: token.rawName, value: token.value });
    // The letters after an unknown one may be its value.
    if (!arity(token.rawName)) break;
  }
  return tokens;
}
