import type { EnvFiles } from '../env-files/env-files.js';
import type { Examined } from './examined.js';
import type { Survey } from './survey.js';

/** A load of the user's module, with what the commands need to know of its surroundings. */
export interface Examination extends Examined {
  readonly survey: Survey;
  readonly envFiles?: EnvFiles;
  /** Lines for stderr that `--quiet` leaves out. */
  readonly notes: readonly string[];
}
