import { type JsonSchema, MAY_BE_ABSENT, type Notes, notesIn } from './types.js';

/** A Valibot schema or action. */
interface Step extends Notes {
  readonly type: string;
  readonly pipe?: readonly Step[];
  readonly metadata?: unknown;
  readonly wrapped?: Step;
  readonly entries?: Readonly<Record<string, Step>>;
  readonly item?: Step;
  readonly value?: Step;
  readonly items?: readonly Step[];
  readonly options?: readonly Step[];
  readonly rest?: Step;
}

export const VALIBOT_OPTIONS = {
  errorMode: 'ignore',
  // The description of an input ends at a pipe's first transform, and so loses the metadata after it.
  // This hook is not given pipes, so each schema mends the descriptions of its parts.
  overrideSchema({ valibotSchema, jsonSchema }: { valibotSchema: Step; jsonSchema: JsonSchema }): undefined {
    const { wrapped, entries = {}, item, value, items = [], options = [], rest } = valibotSchema;
    for (const [name, entry] of Object.entries(entries)) {
      const member = jsonSchema.properties?.[name];
      addNotes(member, entry);
      if (member && 'fallback' in entry) member[MAY_BE_ABSENT] = true;
    }
    addNotes(jsonSchema, wrapped);
    addNotes(jsonSchema.items, item);
    addNotes(jsonSchema.additionalProperties, value);
    // A tuple or a union is secret as a whole.
    if ([...items, ...options, rest].some((part) => notesOf(part).secret)) jsonSchema.secret = true;
  },
};

function addNotes(schema: JsonSchema | boolean | undefined, step: Step | undefined): void {
  if (typeof schema === 'object') Object.assign(schema, notesIn(schema, notesOf(step)));
}

function notesOf(step: Step | undefined): Notes {
  if (step?.pipe) return notesIn(...step.pipe.map(notesOf));
  if (step?.type === 'description' || step?.type === 'title') return notesIn(step);
  return notesIn(step?.metadata);
}
