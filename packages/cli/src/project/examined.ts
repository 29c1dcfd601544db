import type { Explanation, Manager, Schema, Trace } from '@cfgstack/core';

/** One load of the user's configuration. */
export interface Examined {
  readonly manager: Manager;
  readonly schema: Schema;
  readonly explanation: Explanation;
  /** Only a valid configuration has one. It holds the secrets in the open. */
  readonly trace?: Trace;
}

/** Explains a schema, and keeps the trace of that same load. */
export async function traced(manager: Manager, schema: Schema): Promise<Examined> {
  let trace: Trace | undefined;
  const explanation = await manager.explainAsync(schema, {
    onTrace(given) {
      trace = given;
    },
  });
  return { manager, schema, explanation, trace };
}
