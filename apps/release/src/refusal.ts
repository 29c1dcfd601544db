/** A problem that the user can mend, so its message is printed with no stack. */
export class Refusal extends Error {}

export function reportRefusal(command: () => void): void {
  try {
    command();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
