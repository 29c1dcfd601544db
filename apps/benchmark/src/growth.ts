import { runChild } from './child.js';
import { median } from './statistics.js';

interface Growth {
  readonly ms: number;
  readonly explainMs: number;
  readonly grownKiB: number;
}

export const SIZES = [500, 5000, 50_000];

/** For each source and size: the first load, an explain after it, and how much the load raised peak memory. */
export const growth = (): string[][] =>
  ['env', 'dotenv', 'yaml', 'toml', 'json'].map((source) => [
    source,
    ...SIZES.map((size) => {
      const runs = [1, 2, 3].map(() => runChild<Growth>('growth-child', [source, `${size}`]));
      const of = (figure: keyof Growth): number => median(runs.map((run) => run[figure]));
      return `${of('ms').toFixed(0)} / ${of('explainMs').toFixed(0)} / ${(of('grownKiB') / 1024).toFixed(0)}`;
    }),
  ]);
