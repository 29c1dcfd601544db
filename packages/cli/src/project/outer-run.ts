import { createHash, randomBytes } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { relative } from 'node:path';
import type { ExplainedField } from '@cfgstack/core';
import type { Environment } from '../environment.js';
import { listed } from '../terminal/listed.js';
import { valueOfFlag } from './flags.js';

/** Holds what each `run` around this process did, as JSON by the path of its module. */
const RECORDS = 'CFGSTACK_RUN';

/** In base64. It is short so that thousands fit in one variable, and tells little of a value. */
const DIGEST_LENGTH = 6;
const DIGEST = new RegExp(`.{${DIGEST_LENGTH}}`, 'g');

/** What a `run` on the same module needs, to start from where this one did. */
export interface Handover {
  /** The `NAME_FILE` variables that were taken out. */
  readonly removed: Readonly<Record<string, string>>;
  /** Flags that chose a profile or a file, and that have no variable to say so. */
  readonly flags: Readonly<Record<string, string>>;
  readonly all: boolean;
}

interface RunRecord extends Handover {
  readonly salt: string;
  /** A digest of each variable that was worked out, with its name. */
  readonly added: string;
}

/** What the `run`s around this process have left in it. */
export interface OuterRuns {
  /** The one on this module had `--all`. */
  readonly all: boolean;
  /** The variables that one on another module worked out, each with that module. */
  readonly foreign: ReadonlyMap<string, string>;
}

/** Puts this process back as it was before an outer `run` on this module, but for what has been changed since. */
export function undoOuterRun(module: string): OuterRuns {
  const { [realpathSync(module)]: own, ...others } = recordsIn(process.env[RECORDS]);
  for (const name of own ? addedBy(own) : []) delete process.env[name];
  for (const [pointer, path] of Object.entries(own?.removed ?? {})) {
    const isChanged = process.env[pointer] !== undefined || process.env[pointer.replace(/_FILE$/, '')] !== undefined;
    if (!isChanged) process.env[pointer] = path;
  }
  for (const [flag, chosen] of Object.entries(own?.flags ?? {})) {
    if (!valueOfFlag(flag)) process.argv.splice(2, 0, flag, chosen);
  }
  const foreign = Object.entries(others).flatMap(([file, record]) =>
    addedBy(record).map((name) => [name, file] as const),
  );
  return { all: own?.all === true, foreign: new Map(foreign) };
}

/** A line for each `run` on another module whose values hide those of this one's files or defaults. */
export function noteOnForeign({ foreign }: OuterRuns, rows: readonly ExplainedField[]): string[] {
  const hiding = rows.flatMap(({ key = '', file, value, shadowed: [hidden] }) =>
    foreign.has(key) && !file && hidden && (hidden.value !== value || value?.includes('[redacted]')) ? key : [],
  );
  return [...new Set(hiding.map((name) => foreign.get(name) ?? ''))].map((module) => {
    const names = listed(hiding.filter((name) => foreign.get(name) === module));
    return `The outer cfgstack run on ${relative('.', module)} set ${names}, above this module's own values`;
  });
}

function addedBy({ added, salt }: RunRecord): string[] {
  const digests = new Set(added.match(DIGEST));
  return Object.keys(process.env).filter((name) => digests.has(digestOf(name, process.env[name] ?? '', salt)));
}

/** Leaves word for a `run` inside the command. `added` are the names that it is to work out anew. */
export function recordRun(
  module: string,
  environment: Environment,
  added: readonly string[],
  handover: Handover,
): void {
  const salt = randomBytes(9).toString('base64url');
  const digests = added.map((name) => digestOf(name, environment.get(name) ?? '', salt));
  const record: RunRecord = { ...handover, salt, added: digests.join('') };
  environment.set(RECORDS, JSON.stringify({ ...recordsIn(environment.get(RECORDS)), [realpathSync(module)]: record }));
}

function digestOf(name: string, text: string, salt: string): string {
  return createHash('sha256').update(`${salt} ${name}=${text}`).digest('base64url').slice(0, DIGEST_LENGTH);
}

/** Text that some other program has changed counts as no record. */
function recordsIn(text = '{}'): Readonly<Record<string, RunRecord>> {
  try {
    const records = Object.entries<RunRecord>(JSON.parse(text));
    return Object.fromEntries(
      records.filter(([, each]) => typeof each.added === 'string' && each.removed && each.flags),
    );
  } catch {
    return {};
  }
}
