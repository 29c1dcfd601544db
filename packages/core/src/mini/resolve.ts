import type { Issue } from '../shared/contracts/issue.js';
import { applyFunctions, checkConstraints, readTypedDefault, singleText } from '../shared/schema/checks.js';
import { variablesOf } from '../shared/schema/variables.js';
import { conceal } from '../shared/text/conceal.js';
import { deepFreeze } from '../shared/values/plain.js';
import { messageOf, Refusal, refuse } from '../shared/values/refusal.js';
import type { Group, Leaf, Node, Plan } from './compile.js';
import { addressOf, type Found, foundOf, indexVariables, isSet, lookUp, objectVariables } from './look-up.js';
import type { Origin } from './read.js';
import { NEEDS_FULL } from './supported.js';

/** What one load works with, and what it has gathered so far. */
export interface Load {
  readonly plan: Plan;
  readonly origins: readonly Origin[];
  readonly takesDefaults: boolean;
  /** The result is not wanted, so users' functions are not called. */
  readonly checksOnly?: boolean;
  /** The values that fields have taken. */
  readonly taken: Found[];
  readonly issues: Issue[];
}

/** The value of a field or group. It is `undefined` if nothing sets it, or if it has added an issue. */
export function resolve(node: Node, load: Load): unknown {
  return node.fields ? resolveGroup(node, load) : resolveLeaf(node, node.path, lookUp(node, load.origins), load);
}

function resolveGroup(group: Group, load: Load): unknown {
  const { issues, taken } = load;
  const [issuesBefore, takenBefore] = [issues.length, taken.length];
  refuseVariables(objectVariables(group, load.origins, load.plan), group.path, 'is a JSON object', load);
  const members: Record<string, unknown> = {};
  for (const member of group.fields) members[member.name] = resolve(member, load);

  // Nothing is missing from an optional group that no provider sets.
  if (group.options.optional && !taken.slice(takenBefore).some(({ origin }) => origin)) {
    issues.length = issuesBefore;
    return undefined;
  }
  if (issues.length > issuesBefore) return undefined;
  return checked(group.path, undefined, takenBefore, load, () => applyFunctions(group.options, Object.freeze(members)));
}

/** A value's way: a provider's text or else the default, then the parser, the constraints and the user's functions. */
function resolveLeaf(leaf: Leaf, path: string, provided: Found | undefined, load: Load, entry?: Found): unknown {
  const { options } = leaf;
  const found =
    provided ?? (load.takesDefaults && options.default !== undefined ? foundOf(options.default) : undefined);
  const [issuesBefore, takenBefore] = [load.issues.length, load.taken.length];
  if (found) load.taken.push(found);
  if (found?.problem) {
    load.issues.push({ ...found.problem, path, ...addressOf(found) });
    return undefined;
  }
  return checked(path, found, takenBefore, load, () => {
    const input = leaf.item ? parseList(leaf, leaf.item, found, load) : found && parse(leaf, found);
    if (load.issues.length > issuesBefore) return undefined;
    if (!found && !options.optional) {
      // An empty item has the address of its entry in the list.
      load.issues.push({ code: 'missing', path, message: absenceOf(leaf, load), ...(entry && addressOf(entry)) });
    }
    if (input === undefined) return undefined;
    checkConstraints(leaf, deepFreeze(input));
    return load.checksOnly ? input : applyFunctions(options, input);
  });
}

function parse(leaf: Leaf, { value, text, name }: Found): unknown {
  if (name === undefined && typeof value !== 'string') return readTypedDefault(leaf, value);
  return leaf.read(leaf.trims ? singleText(text).trim() : singleText(text));
}

function parseList(list: Leaf, item: Leaf, found: Found | undefined, load: Load): unknown[] | undefined {
  const entries = found?.text === undefined ? (found?.value ?? []) : list.read(found.text.trim());
  if (!Array.isArray(entries)) refuse('must be a list');
  refuseVariables(indexVariables(list, entries.length, load.origins, load.plan), list.path, 'sets one item', load);
  if (!found) return undefined;
  // Items have the address of their list. Those that were cut from text are text, even in a default.
  const name = found.text === undefined ? found.name : (found.name ?? '');
  return entries.map((entry, index) => {
    const own = foundOf(entry, found.origin, name);
    return resolveLeaf(item, `${list.path}.${index}`, isSet(item, own) ? own : undefined, load, own);
  });
}

/** Runs the steps of a value, and makes an issue of what they throw. A user's message may quote what was taken since. */
function checked(
  path: string,
  found: Found | undefined,
  takenBefore: number,
  load: Load,
  steps: () => unknown,
): unknown {
  try {
    return steps();
  } catch (thrown) {
    const texts = load.taken.slice(takenBefore).map(({ text }) => text ?? '');
    const message = thrown instanceof Refusal ? thrown.reason : conceal(messageOf(thrown), texts, () => false);
    load.issues.push({ code: 'invalid', path, message, ...(found && addressOf(found)) });
    return undefined;
  }
}

function refuseVariables(variables: readonly Found[], path: string, what: string, { issues, taken }: Load): void {
  for (const found of variables) {
    taken.push(found);
    issues.push({
      code: 'invalid',
      path,
      message: `has a variable that ${what}, which ${NEEDS_FULL}`,
      ...addressOf(found),
    });
  }
}

function absenceOf(leaf: Leaf, { origins }: Load): string {
  if (leaf.isInItem) return 'is missing (the item is empty); remove it, or give it a value';
  const ways = origins.map(({ provider }) => provider.spell?.(leaf) ?? variablesOf(leaf, provider)[0]);
  const fix = [...new Set(ways)].filter(Boolean).join(' or ') || 'a default';
  return `is missing; set ${fix}${leaf.options.default === undefined ? '' : ', or call useDefaults()'}`;
}
