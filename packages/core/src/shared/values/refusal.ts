import { brand } from './brand.js';

/** An error whose `reason` holds nothing of the value, and so is never redacted. */
export class Refusal extends Error {
  constructor(
    readonly reason: string,
    readonly fix?: string,
  ) {
    super(fix ? `${reason}; ${fix}` : reason);
  }
}
brand(Refusal, 'Refusal');

/**
 * Refuses a value, in a parser or `validate`. Core puts the quoted text first, so `reason` starts with its verb.
 * It must hold nothing of the value, as it is never redacted. A `fix` may be made from the value, and is left out for a secret.
 */
export function refuse(reason: string, fix?: string): never {
  throw new Refusal(reason, fix);
}

/** The message of whatever was thrown or returned. */
export const messageOf = (thrown: unknown): string => String((thrown as Error | undefined)?.message ?? thrown);

/** Why a load that cannot wait refuses a provider or a schema that answers with a promise. */
export const NEEDS_ASYNC = 'is async; use loadAsync()';
