export type IssueCode = 'missing' | 'invalid' | 'unknown' | 'deprecated' | 'ambiguous' | 'source';

/** Where a value or a problem comes from, as far as that is known. */
export interface Address {
  /** The provider's name, or `'default'`. */
  readonly provider?: string;
  /** The variable, flag or file key, as the source spells it. */
  readonly key?: string;
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
}

/** One problem or warning of a load. It never holds a secret. */
export interface Issue extends Address {
  readonly code: IssueCode;
  /** The field's dotted path, such as `servers.1.port`. Empty when the issue is about a whole source. */
  readonly path: string;
  readonly message: string;
  /** A doubt about a value that loads. `strict()` leaves it a warning, unless it is given `advisories: true`. */
  readonly advisory?: boolean;
}
