import { isPlainObject, nearestName, SchemaError } from '@cfgstack/core';

/** The options of `fromSchema`. Each holds for the whole object. */
export interface FromSchemaOptions<IsPublic extends boolean = boolean> {
  /**
   * `true` hands empty text to the library, and `false` leaves it unset. With neither it is unset, and gets an advisory
   * if a default that is not empty takes its place. A member's metadata comes first.
   */
  readonly allowEmpty?: boolean;
  /** Keeps every value out of issues, `explain` and docs. The result is still the library's, and no `Secret`. */
  readonly secret?: boolean;
  /** The values may go to a browser. */
  readonly public?: IsPublic;
  /** Replaces the object's part of derived variable names, or stands before them at the top level. */
  readonly prefix?: string;
}

const TYPES: Readonly<Record<string, string>> = {
  allowEmpty: 'boolean',
  secret: 'boolean',
  public: 'boolean',
  prefix: 'string',
};

/** For callers without types. A misspelt `secret` would otherwise hide nothing. */
export function checkOptions(options: FromSchemaOptions): void {
  if (!isPlainObject(options)) throw new SchemaError('fromSchema takes its options as an object');
  const names = Object.keys(TYPES);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      const near = nearestName(name, names);
      const fix = near ? `did you mean ${near}?` : `it takes ${names.join(', ')}`;
      throw new SchemaError(`fromSchema has no option ${name}; ${fix}`);
    }
    if (value !== undefined && typeof value !== TYPES[name]) {
      throw new SchemaError(`fromSchema's option ${name} must be a ${TYPES[name]}`);
    }
  }
}
