import { type JsonSchema, MAY_BE_ABSENT, notesIn, OPAQUE } from './types.js';

/** What is read of a Zod schema, all of it documented for authors of libraries. */
interface ZodSchema {
  readonly _zod: { readonly def: { readonly type: string; readonly in?: ZodSchema; readonly out?: ZodSchema } };
  meta?(): unknown;
  safeParse?(value: unknown): { readonly success: boolean };
}

export const ZOD_OPTIONS = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: { zodSchema: ZodSchema; jsonSchema: JsonSchema }): void {
    const { type, in: first, out: second } = zodSchema._zod.def;
    if (type === 'catch') jsonSchema[MAY_BE_ABSENT] = true;
    if (type !== 'pipe') return;
    if (isSecretPipe(second)) jsonSchema.secret = true;
    if (first?._zod.def.type !== 'transform') return;
    // Zod describes `z.preprocess` by what its function gives. A function such as `(text) => text === 'true'`
    // would turn a parsed `true` into `false`.
    jsonSchema[OPAQUE] = true;
    if (takesAbsence(zodSchema)) jsonSchema[MAY_BE_ABSENT] = true;
  },
};

function takesAbsence(schema: ZodSchema): boolean {
  try {
    return !!schema.safeParse?.(undefined).success;
  } catch {
    return false;
  }
}

/** The description of an input leaves out the later steps of a pipe, and their metadata. */
function isSecretPipe(schema: ZodSchema | undefined): boolean {
  if (!schema) return false;
  const { def } = schema._zod;
  return !!notesIn(schema.meta?.()).secret || isSecretPipe(def.in) || isSecretPipe(def.out);
}
