/** The exit codes of every command. */
export const EXIT = { ok: 0, invalid: 1, usage: 2 } as const;

/** The command cannot run as it was given. The message names the cause and the fix. */
export class UsageError extends Error {}

/** What was thrown, without the stack, the cause or any other member that may hold a value. */
export function messageOf(thrown: unknown): string {
  const { name, message } = Object(thrown) as Partial<Error>;
  if (typeof message !== 'string') return String(thrown);
  return name && name !== 'Error' ? `${name}: ${message}` : message;
}
