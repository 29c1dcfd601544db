import type { Annotation } from '../../../shared/contracts/source.js';
import type { StandardSchema } from '../../../shared/contracts/standard-schema.js';
import { BOOLEAN_WORDS } from '../../../shared/parse/words.js';
import { readTypedDefault, singleText } from '../../../shared/schema/checks.js';
import { deepFreeze } from '../../../shared/values/plain.js';
import { toPlainData } from '../../../shared/values/subtree.js';
import { doubtAboutAnyText } from '../../doubts/any-text.js';
import type { ScalarNode } from '../../schema/nodes.js';
import { asSecret, defaultLayer, isNull, isTypedDefault, type Layer, partOf, textOf } from '../../sources/layer.js';
import { type Policy, type Resolver, recordCheckFinding } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';
import { findCandidates } from '../steps/candidates.js';
import { checkValue, recordAbsence } from '../steps/check-value.js';
import { becomeNull } from '../steps/null.js';
import { advise, hasProblem, recordDoubt, useLayer } from '../steps/source-doubts.js';
import { handOver } from '../user-code/delegated.js';
import { askSchema } from '../user-code/standard-schema.js';

/** Takes a field that has no items from its winning layer to its value. False if it has to wait. */
export function resolveScalar(slot: Slot<ScalarNode>, resolver: Resolver): boolean {
  if (!slot.candidates) {
    const search = findCandidates(slot, resolver);
    if (search !== 'found') return search === 'stopped';
    const { misgiving: message } = slot.node;
    if (message) recordDoubt(slot, defaultLayer(undefined), { advisory: { code: 'ambiguous', message } }, resolver);
    if (slot.winner && !parseWinner(slot, slot.winner, resolver)) return true;
  }
  const { schema } = slot.node;
  if (schema) return resolveWithSchema(slot, schema, resolver);
  if (slot.winner) checkValue(slot, slot.input, resolver);
  else recordAbsence(slot, resolver);
  return true;
}

/** Sets the slot's input. False if that ends its way, as the value is refused, is `null` or is a word's. */
function parseWinner(slot: Slot<ScalarNode>, winner: Layer, policy: Policy): boolean {
  try {
    const layer = useLayer(slot, winner, policy);
    if (hasProblem(slot)) return false;
    if (isNull(slot.node, layer)) {
      becomeNull(slot, layer);
      return false;
    }
    if (takeWord(slot, layer)) return false;
    advise(slot, layer, doubtAboutText(slot.node, layer), policy);
    slot.input = slot.node.takesData ? readData(slot, layer, policy) : readSingleValue(slot, layer, policy);
    return !hasProblem(slot);
  } catch (reason) {
    if (!handOver(slot)) recordCheckFinding(slot, { kind: 'refused', layer: slot.taken[0], reason }, policy);
    return false;
  }
}

/** As with `null`, a word's value is no input for constraints or users' functions, and is no secret. */
function takeWord(slot: Slot<ScalarNode>, layer: Layer): boolean {
  const { words } = slot.node.options;
  if (!words) return false;
  const text = textOf(layer)?.trim().toLowerCase();
  const found = Object.entries(words).find(([word, value]) =>
    isTypedDefault(layer) ? value === layer.value : word.toLowerCase() === text,
  );
  if (found) slot.value = slot.input = deepFreeze(found[1]);
  return found !== undefined;
}

function doubtAboutText(node: ScalarNode, layer: Layer): string | undefined {
  const { value, isUntyped } = layer;
  if (typeof value !== 'string' || node.values?.includes(value)) return undefined;
  if (value === 'null' && isUntyped && node.kind !== 'json') {
    return 'is the word null, which is read as text; remove it, or declare it with nullable: true';
  }
  return doubtAboutAnyText(value, node.trims);
}

function readSingleValue(slot: Slot<ScalarNode>, layer: Layer, policy: Policy): unknown {
  const { node } = slot;
  if (isTypedDefault(layer)) return readTypedDefault(node, layer.value);
  const written = singleText(textOf(layer));
  const text = node.trims ? written.trim() : written;
  const value = node.read(text);
  advise(slot, layer, node.advise?.(text, value), policy);
  return value;
}

/** A secret or a problem anywhere in a subtree is the whole value's. */
function readData(slot: Slot<ScalarNode>, layer: Layer, policy: Policy): unknown {
  const { value, isUntyped } = layer;
  const subtree = isUntyped && typeof value === 'string' ? slot.node.read(value) : value;
  function notice(annotation: Annotation, keys: readonly string[]): void {
    if (annotation.secret) slot.taken = [asSecret(layer)];
    if (hasProblem(slot)) return;
    if (annotation.problem) recordDoubt(slot, layer, annotation, policy);
    else if (annotation.advisory) recordDoubt(slot, partOf(layer, keys), annotation, policy);
  }
  // The strings in JSON text have the address of that text.
  return toPlainData(subtree, notice, (text, keys) =>
    advise(slot, subtree === value ? partOf(layer, keys) : layer, doubtAboutAnyText(text), policy),
  );
}

/** When nothing sets the field, its schema is asked about `undefined`, so that the schema's own default works. */
function resolveWithSchema(slot: Slot<ScalarNode>, schema: StandardSchema, policy: Policy): boolean {
  const answer = askSchema(slot, schema, slot.input, policy);
  if (!answer) return false;
  const [layer] = slot.taken;
  if (layer) {
    for (const { reason, keys } of answer.objections) {
      recordCheckFinding(
        slot,
        { kind: 'refused', layer: textOf(layer) ? layer : partOf(layer, keys), reason, keys },
        policy,
      );
    }
    advise(slot, layer, doubtAboutOutput(slot, layer, answer.value), policy);
  } else if (answer.objections.length > 0) recordAbsence(slot, policy);
  checkValue(slot, answer.value, policy);
  if (!layer && answer.value !== undefined) slot.candidates = [defaultLayer(answer.value)];
  return true;
}

/** A schema that coerces can turn a value into what its text does not say. */
function doubtAboutOutput({ node, input }: Slot, layer: Layer, output: unknown): string | undefined {
  const text = textOf(layer) ?? '';
  if (output === true && input === text && BOOLEAN_WORDS.get(text.toLowerCase()) === false) {
    return 'is read as true by its schema; use field.boolean() for false';
  }
  const hasLostText = typeof input === 'number' && output === `${input}` && output !== text;
  return hasLostText ? 'is read as a number; quote it' : node.options.delegated?.advise?.(text, input);
}
