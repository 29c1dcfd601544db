import { createHash, randomBytes } from 'node:crypto';
import { realpathSync } from 'node:fs';
import type { Environment } from '../environment.js';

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

/** Takes out of this process's variables what an outer `run` on this module added, unless it has been changed. */
export function undoOuterRun(module: string): Handover | undefined {
  const record = recordsIn(process.env[RECORDS])[realpathSync(module)];
  if (!record) return undefined;
  const added = new Set(record.added.match(DIGEST));
  for (const [name, text = ''] of Object.entries(process.env)) {
    if (added.has(digestOf(name, text, record.salt))) delete process.env[name];
  }
  for (const [pointer, path] of Object.entries(record.removed)) {
    const isChanged = process.env[pointer] !== undefined || process.env[pointer.replace(/_FILE$/, '')] !== undefined;
    if (!isChanged) process.env[pointer] = path;
  }
  return record;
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
