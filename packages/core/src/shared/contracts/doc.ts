/** What must hold for a field or group to apply. */
export interface Condition {
  /** The path of a variant's tag, or of the member that enables a group. */
  readonly path: string;
  /** The tag is one of these. Absent for an enabling member, which has a value, and for a boolean is true. */
  readonly values?: readonly string[];
}

/**
 * A field, as plain data. What the schema does not state is absent.
 * Inside a list or record, `<n>` and `<key>` stand for the index and the key (`<N>` and `<KEY>` in `env`).
 */
export interface DocField {
  /** Its place in the result, such as `db.maxConns`. */
  readonly path: string;
  /** Its place in a file, one key a level. */
  readonly keys: readonly string[];
  /** `'int'`, `'list'`, `'group'`, ... or the name given to `field.custom`. */
  readonly type: string;
  /** Its variables as the manager's first flat provider reads them, the main one first. */
  readonly env: readonly string[];
  /** Its main flag, with dashes, if the manager reads flags. */
  readonly flag?: string;
  /** It has no default, computed or not, and is not `optional`. It is needed only `when` it applies. */
  readonly required: boolean;
  /** It applies only when all of these hold. The outermost is first. */
  readonly when?: readonly Condition[];
  /** Its default is worked out from other values. */
  readonly computed?: boolean;
  /** How other cases of a variant declare the same name. */
  readonly alternatives?: readonly DocField[];
  readonly nullable?: boolean;
  readonly public?: boolean;
  readonly verbatim?: boolean;
  /** The unit of a duration's bare number. */
  readonly unit?: string;
  /** How long a duration's month is. */
  readonly month?: string;
  /** How long a duration's year is. */
  readonly year?: string;
  /** On a record, the name of the list beside it whose items are its keys. */
  readonly keysFrom?: string;
  /** On a group, that it keeps the keys that it does not declare. */
  readonly open?: boolean;
  /** On a variant, the name of its tag. */
  readonly tag?: string;
  /** On a group, the name of the member that turns it on. */
  readonly enabledBy?: string;
  readonly optional?: boolean;
  readonly secret?: boolean;
  readonly description?: string;
  /**
   * The default as JSON data, with any URL password redacted. A string is text for the field's parser, and a number at
   * a duration is milliseconds. Absent for a field that is or holds a secret.
   */
  readonly default?: unknown;
  /** The example, in the same form as `default`. */
  readonly example?: unknown;
  /** The choices of an enum. */
  readonly values?: readonly string[];
  /** The words that it takes beside the values of its type, in any letter case. */
  readonly words?: readonly string[];
  /** A bigint limit is text. */
  readonly min?: number | string;
  readonly max?: number | string;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** A literal, such as `/^a/i`. */
  readonly pattern?: string;
  readonly bits?: number;
  readonly unsigned?: boolean;
  readonly thousands?: boolean;
  readonly protocols?: readonly string[];
  readonly separator?: string;
  readonly merge?: 'append';
  readonly allowEmpty?: boolean;
  readonly trim?: boolean;
  readonly reloadable?: boolean;
  /** As the schema gives them, without a provider's prefix. */
  readonly deprecatedEnv?: string | readonly string[];
  readonly tags?: Readonly<Record<string, unknown>>;
  /** The item of a list, record or map. */
  readonly item?: DocField;
  /** The members of an item that is a group, nested as in the schema. */
  readonly fields?: readonly DocField[];
}

/** A group with its own fields. The groups inside it follow it in `Doc.groups`. */
export interface DocGroup
  extends Pick<
    DocField,
    | 'path'
    | 'keys'
    | 'description'
    | 'optional'
    | 'reloadable'
    | 'when'
    | 'nullable'
    | 'public'
    | 'tag'
    | 'enabledBy'
    | 'open'
  > {
  readonly title?: string;
  /** For a nullable or open group, its own variable, which takes `null` or a JSON object. */
  readonly env?: readonly string[];
  /** For a nullable group, the flag that does. */
  readonly flag?: string;
  readonly fields: readonly DocField[];
}

/** A schema as plain data. */
export interface Doc {
  /** The top level, whose path is empty, then every group in schema order. A group may have no fields of its own. */
  readonly groups: readonly DocGroup[];
}

/** Writes documentation. */
export interface DocGenerator {
  generate(doc: Doc): string;
}
