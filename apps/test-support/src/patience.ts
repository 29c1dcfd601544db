/**
 * The milliseconds given to whatever must happen. A passing test never waits this long, so it is set far beyond what a
 * busy machine needs, and only ends a hang.
 */
export const PATIENCE = 120_000;

/**
 * For a test that waits for a time limit to run out, but needs something else to happen first. No one limit suits
 * every machine, so an attempt that fails is made again with a limit four times as long.
 */
export async function withGrowingLimit(first: number, attempt: (limit: number) => unknown): Promise<void> {
  for (let limit = first; ; limit *= 4) {
    try {
      await attempt(limit);
      return;
    } catch (error) {
      if (limit > PATIENCE / 16) throw error;
    }
  }
}
