/** Something wrong with a file, in words that quote none of it. Only such a message may reach an issue. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly line?: number,
    readonly file?: string,
  ) {
    super(message);
  }
}

export const MAX_DEPTH = 100;

export const TOO_DEEP = `is nested deeper than the limit of ${MAX_DEPTH} levels; flatten it`;
