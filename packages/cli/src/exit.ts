/** The exit codes of every command. The last two are a shell's, for what `run` cannot start. */
export const EXIT = { ok: 0, invalid: 1, usage: 2, notExecutable: 126, notFound: 127 } as const;

/** The command cannot run as it was given. The message names the cause and the fix. */
export class UsageError extends Error {}

/** The command that `run` was given cannot be started. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: number,
  ) {
    super(message);
  }
}

/** What was thrown, without the stack, the cause or any other member that may hold a value. */
export function messageOf(thrown: unknown): string {
  const { name, message } = Object(thrown) as Partial<Error>;
  if (typeof message !== 'string') return String(thrown);
  return name && name !== 'Error' ? `${name}: ${message}` : message;
}
