import type { StandardIssue, StandardResult, StandardSchema } from '../../../shared/contracts/standard-schema.js';
import { ignoreRejection, isThenable } from '../../../shared/values/plain.js';
import { NEEDS_ASYNC, Refusal } from '../../../shared/values/refusal.js';
import type { Policy } from '../state/resolver.js';
import type { Answer, Slot } from '../state/slot.js';

/** Asks a slot's schema, once. `undefined` while the load waits for the answer. */
export function askSchema(slot: Slot, schema: StandardSchema, input: unknown, policy: Policy): Answer | undefined {
  slot.answer ??= ask(slot, schema, input, policy);
  return slot.answer === 'pending' ? undefined : slot.answer;
}

function ask(slot: Slot, schema: StandardSchema, input: unknown, { waitFor }: Policy): Answer | 'pending' {
  try {
    const result = schema['~standard'].validate(input);
    if (!isThenable(result)) return answerOf(result);
    if (!waitFor) {
      ignoreRejection(result);
      return failure(new Refusal(NEEDS_ASYNC));
    }
    waitFor(result.then(answerOf), (outcome) => {
      slot.answer = outcome.status === 'fulfilled' ? outcome.value : failure(outcome.reason);
    });
    return 'pending';
  } catch (thrown) {
    return failure(thrown);
  }
}

const failure = (reason: unknown): Answer => ({ objections: [{ reason, keys: [] }] });

function answerOf({ value, issues }: StandardResult): Answer {
  if (!issues) return { value, objections: [] };
  if (issues.length === 0) return failure(new Refusal('is refused by its schema, which gives no reason'));
  return { objections: Array.from(issues, (issue) => ({ reason: issue.message, keys: keysOf(issue) })) };
}

/** As far as a file has keys for it: a path may go on into a Set, or by a symbol. */
function keysOf({ path }: StandardIssue): string[] {
  const steps = Array.from(path ?? [], (step) => (typeof step === 'object' ? step?.key : step));
  const end = steps.findIndex((step) => typeof step !== 'string' && typeof step !== 'number');
  return (end < 0 ? steps : steps.slice(0, end)).map(String);
}
