import type { TreeOptions } from '@cfgstack/file';

export const OPTION_TYPES = { tags: ['list'], scriptTimeout: ['number'] } as const;

export interface YamlOptions extends TreeOptions {
  /** Turns on `!variable`, `!file` or `!script`, along with `!trim` and `!yaml`. All are off by default. */
  readonly tags?: readonly ('variable' | 'file' | 'script')[];
  /** How long a `!script` may run, in milliseconds. The default is 10 seconds. */
  readonly scriptTimeout?: number;
}
