import { messageOf } from '../issues/report.js';
import type { Load } from '../load.js';
import { isThenable } from '../provider/read.js';
import type { StandardResult, StandardSchema } from '../schema/standard-schema.js';

const refusal = (error: unknown): StandardResult => ({ issues: [{ message: messageOf(error) }] });

/** Asks a Standard Schema, unless `loadAsync` already has. An answer that is not yet in counts as a refusal. */
export const askSchema = (load: Load, schema: StandardSchema, input: unknown): StandardResult => {
  let answer: Load['answers'][number];
  try {
    answer = load.ready?.shift() ?? schema['~standard'].validate(input);
  } catch (error) {
    answer = refusal(error);
  }
  load.answers.push(isThenable<StandardResult>(answer) ? answer.then(undefined, refusal) : answer);
  return isThenable(answer) ? refusal('is async; use loadAsync()') : answer;
};
