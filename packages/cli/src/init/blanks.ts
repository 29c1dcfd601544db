import { foldKey } from '@cfgstack/core';
import { isScalar, type Sample, type Samples } from './sample.js';
import type { Secrets } from './secrets.js';

/** The file that was made from a template. None of its values goes into the module. */
export interface RealFile {
  readonly samples: Samples;
  readonly secrets: Secrets;
}

/** What is known of a key that the file leaves without a value. */
export interface Blank {
  readonly isRequired: boolean;
  /** The real file has a secret there. */
  readonly isSecret: boolean;
  /** The real file has a list or a map there. */
  readonly isData: boolean;
}

/** Decides which blanks are required, and remembers the others. */
export interface Blanks {
  at(keys: readonly string[]): Blank;
  readonly leftOptional: readonly string[];
}

export const isBlank = (sample: Sample): boolean =>
  sample === undefined || (isScalar(sample) && sample.text === '' && sample.template === undefined);

/** A blank is required if all are, or if the real file sets it. A variable's name counts only as it is spelt. */
export function blanksOf(real: RealFile | undefined, areAllRequired: boolean, isFlat: boolean): Blanks {
  const leftOptional: string[] = [];
  function memberOf(sample: Sample, key: string): Sample {
    if (!(sample instanceof Map)) return undefined;
    return isFlat || sample.has(key)
      ? sample.get(key)
      : [...sample].find(([own]) => foldKey(own) === foldKey(key))?.[1];
  }
  function at(keys: readonly string[]): Blank {
    const filled = keys.reduce<Sample>(memberOf, real?.samples);
    const isRequired = areAllRequired || !isBlank(filled);
    if (!isRequired) leftOptional.push(keys.join('.'));
    const isSecret = real?.secrets.within(filled) ?? false;
    return { isRequired, isSecret, isData: filled !== undefined && !isScalar(filled) };
  }
  return { at, leftOptional };
}
