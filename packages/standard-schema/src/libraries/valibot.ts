import type { DescribedSchema } from '../described-schema.js';
import { isEmptyValue, type Marks, mark } from '../json-schema/marks.js';
import { type JsonSchema, type Notes, notesIn } from '../json-schema/types.js';
import type { Library, Objection } from './library.js';
import { plainObjection, type StandardIssue, standard } from './standard.js';
import { markTextOnlyWords } from './text-only-words.js';

/** A Valibot schema or action. */
interface Step extends Notes {
  readonly type: string;
  readonly kind: string;
  readonly pipe?: readonly Step[];
  readonly metadata?: unknown;
  readonly fallback?: unknown;
  readonly requirement?: unknown;
  readonly expects?: string | null;
  readonly wrapped?: Step;
  readonly entries?: Readonly<Record<string, Step>>;
  readonly item?: Step;
  readonly value?: Step;
  readonly items?: readonly Step[];
  readonly options?: readonly Step[];
  readonly rest?: Step;
  readonly async?: boolean;
  readonly '~standard'?: { validate(input: unknown): { readonly value?: unknown; readonly issues?: unknown } };
}

interface ValibotIssue extends StandardIssue {
  readonly type?: string;
  readonly received?: string;
  readonly issues?: readonly ValibotIssue[];
}

export function valibot(object: DescribedSchema): Library {
  return standard(object, { libraryOptions: { errorMode: 'ignore', overrideSchema }, objectionOf });
}

function objectionOf(issue: ValibotIssue, outer?: readonly unknown[]): Objection {
  const own = plainObjection(issue, outer);
  const inner = issue.type === 'union' ? issue.issues : undefined;
  return { ...own, message: messageOf(issue), cases: inner && [inner.map((each) => objectionOf(each, own.path))] };
}

/** Two checks quote an end of the text, which may be too short a piece of a secret for core to know it. */
function messageOf({ type, message, received }: ValibotIssue): string {
  return type === 'starts_with' || type === 'ends_with' ? message.replace(` but received ${received}`, '') : message;
}

/**
 * The description of an input ends at a pipe's first transform, and so loses the metadata after it.
 * This hook is not given pipes, so each schema mends the descriptions of its parts.
 */
function overrideSchema({ valibotSchema, jsonSchema }: { valibotSchema: Step; jsonSchema: JsonSchema }): undefined {
  const { type, wrapped, entries = {}, item, value, items = [], options = [], rest } = valibotSchema;
  for (const [name, entry] of Object.entries(entries)) {
    const member = jsonSchema.properties?.[name];
    mend(member, entry);
    if (member && 'fallback' in entry) mark(member, { isOptional: true });
  }
  mend(jsonSchema, wrapped);
  mend(jsonSchema.items, item);
  mend(jsonSchema.additionalProperties, value ?? rest);
  if (type === 'loose_object') mark(jsonSchema, { isLoose: true });
  if ('fallback' in valibotSchema) mark(jsonSchema, { catches: true });
  // A tuple or a union is secret as a whole.
  if ([...items, ...options, rest].some((part) => notesOf(part).secret)) jsonSchema.secret = true;
}

function mend(schema: JsonSchema | boolean | undefined, step: Step | undefined): void {
  if (typeof schema !== 'object' || !step) return;
  Object.assign(schema, notesIn(schema, notesOf(step)));
  if ('fallback' in step) mark(schema, { catches: true, fillsIn: !isEmptyValue(step.fallback) });
  if (step.type === 'string') mark(schema, marksOfText(stepsIn(step)));
  if (step.pipe && !step.async) markTextOnlyWords(schema, (input) => outputOf(step, input));
}

function outputOf(step: Step, input: unknown): unknown {
  try {
    const result = step['~standard']?.validate(input);
    return result?.issues ? undefined : result?.value;
  } catch {
    return undefined;
  }
}

const stepsIn = (step: Step): Step[] => step.pipe?.flatMap(stepsIn) ?? [step];

function marksOfText(steps: readonly Step[]): Marks {
  const end = steps.findIndex(({ kind }) => kind === 'transformation');
  const regex = (end < 0 ? steps : steps.slice(0, end)).find(({ type }) => type === 'regex');
  const toBoolean = steps[end]?.type === 'parse_boolean' ? steps[end] : undefined;
  const words = toBoolean?.expects?.match(/(?<=[(| ]")[^"]+(?=")/g);
  return { pattern: regex && `${regex.requirement}`, switchWords: words ?? undefined, isRewritten: end >= 0 };
}

function notesOf(step: Step | undefined): Notes {
  if (step?.pipe) return notesIn(...step.pipe.map(notesOf));
  if (step?.type === 'description' || step?.type === 'title') return notesIn(step);
  return notesIn(step?.metadata);
}
