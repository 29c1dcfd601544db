/** Vite is given an error's message alone, since our stack would only bury what the operator must mend. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
