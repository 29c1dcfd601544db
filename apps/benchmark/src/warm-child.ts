import { Bench } from 'tinybench';
import { median } from './statistics.js';

const ROUNDS = 7;

// The jobs take turns, so that a busy moment on the machine does not fall on one of them alone.
const jobs: { load(): unknown }[] = await Promise.all(process.argv.slice(2).map((url) => import(url)));
const rounds = Array.from({ length: ROUNDS }, () => {
  const bench = new Bench({ time: 200, warmupTime: 100, throws: true });
  for (const [index, { load }] of jobs.entries()) bench.add(`${index}`, load, { async: false });
  return bench.runSync().map(({ result }) => (result.state === 'completed' ? result.latency.p50 * 1000 : Number.NaN));
});

console.log(JSON.stringify(jobs.map((_, index) => median(rounds.map((round) => round[index] as number)))));
