import type { ParseContext } from '@cfgstack/file';

/** Refuses the file, with a message that follows its name. */
export type Fail = ParseContext<unknown>['fail'];
