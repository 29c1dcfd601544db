import { readFileSync } from 'node:fs';
import { runChild } from './child.js';
import { type ColdRun, type Contest, jobFile, runCold, wrongIn } from './contests.js';
import type { Mode } from './modes.js';
import { bundleSize } from './size.js';
import { median } from './statistics.js';

const COLD_RUNS = 21;

/** A row for each entrant. In brackets is cfgstack's figure divided by the peer's. */
export function compare({ title, entrants, prepare }: Contest, mode: Mode, cwd: string): string[][] {
  const surroundings = { ...prepare(cwd), node: mode.node };
  const jobs = Object.keys(entrants);
  const files = jobs.map(mode.fileOf);
  const empty = mode.fileOf('empty');
  const rounds = Array.from({ length: COLD_RUNS }, () => [...files, empty].map((file) => runCold(file, surroundings)));
  const coldOf = (index: number, figure: 'ms' | 'peakKiB'): number =>
    median(rounds.map((round) => (round.at(index) as ColdRun)[figure]));
  const warm = runChild<number[]>(
    'warm-child',
    files.map(({ href }) => href),
    surroundings,
  );

  const figures = jobs.map((job, index) => {
    const wrong = rounds.flatMap((round) => wrongIn(round[index] as ColdRun));
    if (wrong.length) throw new Error(`${job} disagrees on ${[...new Set(wrong)].join(', ')}`);
    return [
      coldOf(index, 'ms') - coldOf(-1, 'ms'),
      warm[index] as number,
      bundleSize(readFileSync(jobFile(job), 'utf8')) / 1000,
      (coldOf(index, 'peakKiB') - coldOf(-1, 'peakKiB')) / 1024,
    ];
  });
  const ratio = (figure: number, column: number): string =>
    ` (${((figures[0]?.[column] as number) / figure).toFixed(2)})`;
  return Object.values(entrants).map((name, index) => [
    title,
    name,
    ...(figures[index] as number[]).map((figure, column) => figure.toFixed(1) + (index ? ratio(figure, column) : '')),
  ]);
}
