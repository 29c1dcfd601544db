import type { FlatOptions } from '@cfgstack/file';

export interface DotenvOptions extends FlatOptions {
  /** In double quotes `\"`, `\\`, `\$`, `\t`, `\n` and `\r` are escapes, as in Compose. Otherwise only the last two are. */
  readonly escapes?: boolean;
  /** Takes dotenv's reading of a value that is otherwise refused as ambiguous, and gives no advisories. */
  readonly lenient?: boolean;
}
