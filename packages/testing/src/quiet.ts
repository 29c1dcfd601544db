import { ok } from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';

type Method = (...given: unknown[]) => unknown;

// A test runner prints while a check waits, so only the calls that descend from the step count.
const calls = new AsyncLocalStorage<Set<string>>();
let listeners = 0;
let restorers: (() => void)[] = [];

function intercept(owner: object, key: string, label: string): () => void {
  const methods = owner as Record<string, Method>;
  const original = methods[key] as Method;
  methods[key] = (...given) => !!calls.getStore()?.add(label) || original.apply(owner, given);
  return () => {
    methods[key] = original;
  };
}

const interceptAll = (): (() => void)[] => [
  ...['log', 'info', 'debug', 'warn', 'error'].map((key) => intercept(console, key, `called console.${key}`)),
  intercept(process.stdout, 'write', 'wrote to stdout'),
  intercept(process.stderr, 'write', 'wrote to stderr'),
];

/** The rule that `assertQuiet` holds a plugin to. */
export const QUIET = 'print nothing and leave process.env alone';

export async function assertQuiet(signal: AbortSignal, step: () => unknown): Promise<void> {
  signal.throwIfAborted();
  const effects = new Set<string>();
  const before = { ...process.env };
  if (listeners++ === 0) restorers = interceptAll();
  try {
    // A step that hangs must not leave the console intercepted.
    await Promise.race([calls.run(effects, step), once(signal, 'abort')]);
  } finally {
    if (--listeners === 0) for (const restore of restorers) restore();
    for (const name of Object.keys({ ...before, ...process.env })) {
      if (process.env[name] === before[name]) continue;
      // Names only: the environment may hold real secrets.
      effects.add(`changed process.env.${name}`);
      if (before[name] === undefined) delete process.env[name];
      else process.env[name] = before[name];
    }
  }
  ok(effects.size === 0, `it ${[...effects].join(' and ')}`);
}
