import { isPlainObject, Secret } from '@cfgstack/core';
import type { FileOptions, Format, TreeOptions } from '@cfgstack/file';
import type { PollingOptions } from '@cfgstack/remote';

/** The program, then each of its arguments. No shell reads them. */
export type Argv = readonly (string | Secret<string>)[];

/** How the program is run. */
export interface RunOptions extends Pick<PollingOptions, 'interval'> {
  /** The folder that it runs in. The default is the working directory. */
  readonly cwd?: string | URL;
  /** Variables to add to those of this process. `undefined` takes one away. */
  readonly env?: Readonly<Record<string, string | Secret<string> | undefined>>;
  /** What addresses and messages call it. The default is the program's name, since an argument may be a secret. */
  readonly label?: string;
  /** `false` keeps its input and its stderr away from the terminal. */
  readonly terminal?: boolean;
  /** Milliseconds after which it is ended. The default is 60,000, which leaves a person time to unlock it. */
  readonly timeout?: number;
  /** The most that it may print. The default is 16 MiB. */
  readonly maxBytes?: number;
}

/** For a program that prints the text of one field. */
export interface CommandKeyOptions extends RunOptions {
  /** The field that the output sets, such as `db.password`. */
  readonly key: string;
  /** Takes only the first line of the output, which is where an entry of `pass` has its password. */
  readonly firstLine?: boolean;
  readonly format?: undefined;
}

/** For a program that prints a file. It takes the format's options too, less those that find a file on disk. */
export type CommandFormatOptions<Options extends FileOptions = TreeOptions> = RunOptions &
  // The index keeps `Options` from being inferred here, so that `format` alone decides it.
  Omit<[Options][Options extends unknown ? 0 : never], 'searchPaths' | 'profile' | 'optional'> & {
    /** The format of the output, such as `json` or `dotenv`. */
    readonly format: { readonly format: Format<Options> };
    readonly key?: undefined;
  };

export const OPTION_NAMES = ['cwd', 'env', 'label', 'terminal', 'timeout', 'interval', 'maxBytes'];

export const opened = (text: string | Secret<string>): string => (text instanceof Secret ? text.reveal() : text);

/** What is wrong with a call, in words that show no argument or variable. Node's own would quote them. */
export function mistakeIn(argv: Argv, { env = {}, maxBytes = 1 }: RunOptions): string | undefined {
  if (!Array.isArray(argv) || !argv[0]) {
    return "the first argument must be a list of the program and its arguments, such as ['pass', 'show', 'db']";
  }
  const index = argv.findIndex((text) => !canBePassed(text));
  if (index >= 0) return `item ${index + 1} of the command ${NOT_TEXT}`;
  if (!isPlainObject(env) && env !== process.env) return 'the env option must be an object of names and values';
  const name = Object.keys(env).find((each) => env[each] !== undefined && !canBePassed(env[each]));
  if (name !== undefined) return `${name} in the env option ${NOT_TEXT}`;
  return typeof maxBytes === 'number' && maxBytes > 0 ? undefined : 'the maxBytes option must be a number above 0';
}

const NOT_TEXT = 'must be text or a Secret, with no zero byte; check that it is set';

function canBePassed(given: string | Secret<string>): boolean {
  const text = opened(given);
  return typeof text === 'string' && !text.includes('\0');
}
