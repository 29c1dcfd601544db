import type { Target } from './data.js';

/** Collects a line for each setting that is left out. */
export function noteTaker(): Pick<Target, 'leaveOut'> & { readonly notes: ReadonlySet<string> } {
  const notes = new Set<string>();
  return {
    notes,
    leaveOut({ path }, reason) {
      notes.add(`Left out ${path || 'everything'}: ${reason}`);
    },
  };
}
