import type { EnvFiles } from '../env-files/env-files.js';
import type { Environment } from '../environment.js';
import type { Examined } from './examined.js';
import type { OuterRuns } from './outer-run.js';
import type { Survey } from './survey.js';

/** A load of the user's module, with what the commands need to know of its surroundings. */
export interface Load extends Examined {
  readonly survey: Survey;
  readonly envFiles?: EnvFiles;
  /** Lines for stderr that `--quiet` leaves out. */
  readonly notes: readonly string[];
}

export interface Examination extends Load {
  /** The variables as they were before --env-file or the user's module could change them. */
  readonly shell: Environment;
  readonly outer: OuterRuns;
}
