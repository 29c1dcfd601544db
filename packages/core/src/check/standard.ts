import { messageOf } from '../issues/report.js';
import type { Load } from '../load.js';
import { isThenable } from '../provider/read.js';
import type { StandardResult, StandardSchema } from '../schema/standard-schema.js';

const refusal = (error: unknown): StandardResult => ({ issues: [{ message: messageOf(error) }] });

/**
 * Asks a Standard Schema. The resolver never waits: an async answer counts as a refusal, and `loadAsync` resolves
 * once more when the answers are in. Both passes ask the same questions in the same order.
 */
export function askSchema(load: Load, schema: StandardSchema, input: unknown): StandardResult {
  const turn = load.asked++;
  let answer = load.answers[turn];
  try {
    answer ??= schema['~standard'].validate(input);
  } catch (error) {
    answer = refusal(error);
  }
  load.answers[turn] = isThenable<StandardResult>(answer) ? answer.then(undefined, refusal) : answer;
  return isThenable(answer) ? refusal('is async; use loadAsync()') : answer;
}
