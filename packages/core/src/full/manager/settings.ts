import type { Issue } from '../../shared/contracts/issue.js';
import type { SettingsOf } from '../../shared/manager/builder.js';
import type { Strictness } from '../resolve/state/findings.js';
import type { CompiledSchema } from '../schema/nodes.js';

/** What the full manager's calls have said. */
export interface Settings extends SettingsOf<CompiledSchema> {
  readonly strictness: Strictness;
  readonly onWarning: (warning: Issue) => void;
}
