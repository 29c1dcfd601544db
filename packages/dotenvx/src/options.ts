import type { Secret } from '@cfgstack/core';
import type { DotenvOptions } from '@cfgstack/dotenv';

export interface DotenvxOptions extends DotenvOptions {
  /**
   * A private key, or several with commas between them.
   * The default is the keys in `DOTENV_PRIVATE_KEY`, the variables that start so, and `.env.keys`.
   */
  readonly privateKey?: string | Secret<string>;
}
