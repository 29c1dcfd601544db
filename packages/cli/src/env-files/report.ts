import { type Address, type ExplainedField, type Explanation, hidePasswords, type Issue } from '@cfgstack/core';
import type { Entries, Entry } from './layers.js';

const REDACTED = '[redacted]';

const UNFILLED_REFERENCE = /has a [^;\n]*(?:not|nothing has) filled in;.*/;

/** How `dotenv` begins its doubt about a variable that equals one of its lines. */
const COPIED_BY_LOADER = /^comes from a variable that another loader has copied/;

/** The end of a hint about a misspelt name, which gives the name as its group. */
const ENV_SETS = /(?<=\? )env(?= sets (\S+)$)/gm;

/** The explanation as if the variables had come from their file. `read` are those that were asked for by name. */
export function withEntries(found: Explanation, entries: Entries, read: ReadonlySet<unknown>): Explanation {
  const located = (issues: readonly Issue[]): Issue[] =>
    distinct(locateIssues(withDoubtsPlaced(issues, found, entries), entries));
  const issues = [...located(found.issues), ...ambiguities(found, entries, read)];
  const fields = withReplaced(found.fields, entries);
  return { ok: issues.length === 0, issues, warnings: located(found.warnings), fields };
}

export function locateIssues(issues: readonly Issue[], entries: Entries): Issue[] {
  return issues.map((issue) => {
    const entry = entryAt(issue, entries);
    const message = issue.message.replace(ENV_SETS, (provider, near) => {
      const place = entries.get(near)?.place;
      return place ? `${place.file}:${place.line}` : provider;
    });
    const isRefusal = issue.code === 'invalid' && !issue.advisory;
    const located = { ...issue, message, ...entry?.place, ...(isRefusal && entry && causeOfRefusal(entry)) };
    return entry ? blamingExpansion(located) : located;
  });
}

/** For an issue about a line of --env-file. The usual advice on a reference is for a provider, whose options do not apply. */
export function blamingExpansion(issue: Issue): Issue {
  const cause =
    'has a reference, and a file of --env-file is not expanded; write the value, or let dotenv() with expand: true read the file';
  return { ...issue, message: issue.message.replace(UNFILLED_REFERENCE, cause) };
}

/** A name that is nearly right may be noticed both in the environment and in the file. */
function distinct(issues: readonly Issue[]): Issue[] {
  return [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()];
}

/** The message of the load would quote a value that is cut short, or that has run into a secret. */
function causeOfRefusal({ problem, secret }: Entry): Partial<Issue> | undefined {
  return (
    problem ?? (secret ? { message: 'is not valid, and may have run into the next line; check its end' } : undefined)
  );
}

/** The entry behind an address that the environment gave. */
function entryAt({ provider, key = '', file }: Address, entries: Entries): Entry | undefined {
  return provider === 'env' && !file ? entries.get(key) : undefined;
}

function locateRow(row: ExplainedField, entries: Entries): ExplainedField {
  const entry = entryAt(row, entries);
  return {
    ...row,
    ...entry?.place,
    ...((entry?.problem || entry?.secret) && { value: REDACTED }),
    shadowed: row.shadowed.map((loser) => locateRow(loser, entries)),
  };
}

/** The load saw only the last file's value, so those that it replaced join the shadows here. */
function withReplaced(rows: readonly ExplainedField[], entries: Entries): ExplainedField[] {
  const shown = new Set<Entry>();
  return rows.map((row) => {
    const entry = entryAt(row, entries);
    // The items of a list have the address of its variable, and follow its own row.
    if (!entry || shown.has(entry)) return locateRow(row, entries);
    shown.add(entry);
    const located = locateRow(row, entries);
    const replaced = entry.replaced.map(({ value, place, problem, secret }) => {
      // If the row shows less than the whole text, then some of that is secret, or is another field's.
      const isHidden = problem || secret || located.value !== entry.value;
      return { path: row.path, value: isHidden ? REDACTED : hidePasswords(`${value}`), ...place, shadowed: [] };
    });
    return { ...located, shadowed: [...replaced, ...located.shadowed] };
  });
}

/** The file's doubt about a value counts only if a field takes it, and nothing else was said of it. */
function withDoubtsPlaced(issues: readonly Issue[], found: Explanation, entries: Entries): Issue[] {
  const reported = new Set([...found.issues, ...found.warnings].map((issue) => entryAt(issue, entries)));
  return issues.flatMap((issue) => {
    const entry = entries.get(issue.key ?? '');
    // The loader was --env-file itself, whose own line gets the doubt.
    if (entry && COPIED_BY_LOADER.test(issue.message)) return [];
    const isOfFile = issue.advisory && issue.path === '' && entry?.advisory && issue.file === entry.place.file;
    if (!isOfFile) return issue;
    const taker = found.fields.find((row) => entryAt(row, entries) === entry);
    return taker && !reported.has(entry) ? { ...issue, path: taker.path } : [];
  });
}

/** An ambiguous value counts if a field takes it, or if a provider read it for some other use. */
function ambiguities({ fields, issues }: Explanation, entries: Entries, read: ReadonlySet<unknown>): Issue[] {
  return [...entries].flatMap(([name, entry]) => {
    const isIt = (address: Address): boolean => entryAt(address, entries) === entry;
    if (!entry.problem || issues.some((issue) => issue.code === 'invalid' && isIt(issue))) return [];
    const taker = fields.find(isIt);
    const hasLost = fields.some((row) => row.shadowed.some(isIt));
    return taker || (read.has(name) && !hasLost) ? { ...entry.problem, path: taker?.path ?? '', ...entry.place } : [];
  });
}
