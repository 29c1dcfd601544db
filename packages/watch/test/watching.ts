import { watch } from '@cfgstack/watch';
import { managerOf, PATIENCE } from 'test-support';
import { onTestFinished, vi } from 'vitest';

export const until = (condition) => vi.waitUntil(condition, { timeout: PATIENCE, interval: 5 });

/** A watch that records its events, and closes when the test ends. */
export async function watching(schema, provider, options = {}) {
  const changes = [];
  const errors = [];
  const live = await watch(managerOf(provider), schema, {
    onChange: (change) => changes.push(change),
    onError: (error) => errors.push(error),
    ...options,
  });
  onTestFinished(live.close);
  return { live, changes, errors };
}

/** A watch on data in memory. `edit` replaces the data and reloads. */
export async function editing(schema, first) {
  let tree = first;
  const watched = await watching(schema, { name: 'memory', read: () => ({ tree }) });
  const edit = (next) => {
    tree = next;
    return watched.live.reload();
  };
  return { ...watched, edit };
}
