import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { field } from '@cfgstack/core';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { managerOf, PATIENCE, scratch } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { until } from './watching.js';

/** For a longer soak, which also prints its counts: `SOAK_SAVES=2000 npx vitest run soak`. */
const SAVES = Number(process.env.SOAK_SAVES ?? 24);

const WRITER = fileURLToPath(new URL('soak-writer.mjs', import.meta.url));

/** With defaults, a file that is read empty or cut short is valid and would be applied, as would an optional one that is away. */
const part = field.int({ default: -1 });
const schema = { aHead: part, aTail: part, bHead: part, bTail: part };

/** Gives the milliseconds that each version's save took. */
async function save(style, dir, from, to) {
  const { stdout } = await promisify(execFile)(process.execPath, [WRITER, style, dir, `${from}`, `${to}`]);
  return JSON.parse(stdout);
}

function isTorn({ aHead, aTail, bHead, bTail }, style) {
  const isCut = aHead !== aTail || bHead !== bTail || aHead < 0 || bHead < 0;
  // Only a volume changes two files at once.
  return isCut || (style === 'kubelet' && aHead !== bHead);
}

/** Just short of the time for which a file must stand still. One that is empty or away must do so ten times as long. */
const STALL_MS = 45;

/**
 * A writer that stops in mid-file for as long as a file takes to settle is read half-way, as the manual says. Each file
 * is judged by itself, since the other may be read many versions later.
 */
function isWholeOrStalled(head, tail, durations) {
  if (head >= 0) return head === tail || durations[head] > STALL_MS;
  return Object.values(durations).some((duration) => duration > 10 * STALL_MS);
}

test.for(['in place', 'rename', 'move away', 'delete first', 'kubelet'])(
  'another process saves in the style "%s": nothing is torn, goes backwards or is lost',
  { timeout: 2 * PATIENCE + SAVES * 500 },
  async (style) => {
    const { dir } = scratch();
    await save(style, dir, 0, 0);
    const [applied, errors] = [[], []];
    let loads = 0;
    const counter = { name: 'counter', read: () => ++loads && [] };
    // Two providers and a quick interval, so that most reloads are not started by the file that is being saved.
    const manager = managerOf(yaml(join(dir, 'a.yaml')), yaml(join(dir, 'b.yaml'), { optional: true }), counter);
    const live = await watch(manager, schema, {
      interval: 7,
      onChange: ({ current }) => applied.push(current),
      onError: (error) => errors.push(error.message),
    });
    onTestFinished(live.close);

    const durations = await save(style, dir, 1, SAVES);
    await until(() => Object.values(live.current).every((version) => version === SAVES) && !live.status.behind);

    const torn = applied.filter((config) => isTorn(config, style));
    const whole = applied.filter((config) => !isTorn(config, style));
    const backwards = whole.filter((next, index) =>
      ['aHead', 'bHead'].some((key) => next[key] < whole[index - 1]?.[key]),
    );
    if (process.env.SOAK_SAVES) {
      const stalled = Object.values(durations).filter((duration) => duration > STALL_MS);
      const lists = Object.entries({ applied, torn, backwards, errors, stalled });
      console.log(style, {
        saves: SAVES,
        loads,
        ...Object.fromEntries(lists.map(([name, { length }]) => [name, length])),
      });
    }
    expect(backwards).toEqual([]);
    const isAtomic = style === 'rename' || style === 'kubelet';
    const isExcused = ({ aHead, aTail, bHead, bTail }) =>
      !isAtomic && isWholeOrStalled(aHead, aTail, durations) && isWholeOrStalled(bHead, bTail, durations);
    expect(torn.filter((config) => !isExcused(config))).toEqual([]);
  },
);
