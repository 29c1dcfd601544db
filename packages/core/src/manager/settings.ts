import type { Issue } from '../contracts/issue.js';
import type { Strictness } from '../resolve/findings.js';
import type { CompiledSchema } from '../schema/nodes.js';
import type { SettingsOf } from './builder.js';

/** What the full manager's calls have said. */
export interface Settings extends SettingsOf<CompiledSchema> {
  readonly strictness: Strictness;
  readonly onWarning: (warning: Issue) => void;
}
