import type { Issue } from '../contracts/issue.js';
import type { ValueProvider } from '../contracts/provider.js';
import type { Strictness } from '../resolve/findings.js';
import type { CompileOptions } from '../schema/compile.js';
import type { CompiledSchema } from '../schema/nodes.js';
import type { Schema } from '../schema/types.js';

/** What the builder's calls have said. */
export interface Settings extends CompileOptions {
  readonly providers: readonly ValueProvider[];
  /** Managers share it until their parsers or key tag differ. */
  readonly compiledSchemas: WeakMap<Schema, CompiledSchema>;
  readonly takesDefaults: boolean;
  readonly forcesDefaults: boolean;
  readonly strictness: Strictness;
  readonly onWarning: (warning: Issue) => void;
}
