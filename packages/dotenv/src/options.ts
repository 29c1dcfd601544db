import type { FlatOptions } from '@cfgstack/file';

export interface DotenvOptions extends FlatOptions {
  /** Reads the files that Vite or Next.js does, in its order and with its references. `profile` is the mode. */
  readonly convention?: 'vite' | 'next';
  /** In double quotes `\"`, `\\`, `\$`, `\t`, `\n` and `\r` are escapes, as in Compose. Otherwise only the last two are. */
  readonly escapes?: boolean;
  /** Takes dotenv's reading of a value that is otherwise refused as ambiguous, and gives no advisories. */
  readonly lenient?: boolean;
}
