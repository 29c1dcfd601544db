/** What a plugin that passes was checked for. */
export interface CheckReport {
  readonly passed: readonly string[];
  /** Those named in `skip`, and those that need something which the subject or the plugin does not have. */
  readonly skipped: readonly string[];
}

/** The options of every test function. */
export interface CheckOptions<Name> {
  /** Checks that the plugin fails by design. */
  readonly skip?: readonly Name[];
  /** How long one check may take, in milliseconds. The default is 4000. */
  readonly timeout?: number;
}

/** What a check gives when it does not apply. */
export const SKIPPED = Symbol('skipped');

/** Throws if the rule is broken. `signal` aborts when the check is over or its time is up. */
export type Check = readonly [rule: string, run: (signal: AbortSignal) => unknown];

async function within(timeout: number, run: Check[1]): Promise<unknown> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`that did not happen within ${timeout} ms`)), timeout);
  });
  try {
    return await Promise.race([run(controller.signal), late]);
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

/**
 * Runs every check, so that one failure does not hide the next. Failing by rejection suits any test runner.
 * A check that is `undefined` is left out of the report.
 */
export async function runChecks<Name extends string>(
  kind: string,
  checks: Readonly<Record<Name, Check | undefined>>,
  { skip = [], timeout = 4000 }: CheckOptions<Name>,
): Promise<CheckReport> {
  const stray = skip.find((name) => !Object.hasOwn(checks, name));
  if (stray) throw new TypeError(`${stray} is not a check; skip takes ${Object.keys(checks).join(', ')}`);

  const passed: string[] = [];
  const skipped: string[] = [];
  const failures: Error[] = [];
  for (const [name, check] of Object.entries<Check | undefined>(checks)) {
    if (!check) continue;
    const [rule, run] = check;
    try {
      const outcome = skip.includes(name as Name) ? SKIPPED : await within(timeout, run);
      (outcome === SKIPPED ? skipped : passed).push(name);
    } catch (cause) {
      const detail = String((cause as Error)?.message ?? cause).trimEnd();
      failures.push(new Error(`${name}: it must ${rule}\n${detail.replace(/^(?=.)/gm, '    ')}`, { cause }));
    }
  }
  if (failures.length === 0) return { passed, skipped };
  const count = failures.length === 1 ? '1 check' : `${failures.length} checks`;
  throw new AggregateError(
    failures,
    [`The ${kind} fails ${count}`, ...failures.map(({ message }) => message)].join('\n\n'),
  );
}
