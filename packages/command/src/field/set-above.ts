import {
  createManager,
  type FieldInfo,
  type Fields,
  field,
  group,
  type ProvidedSource,
  splitWords,
  variablesOf,
} from '@cfgstack/core';
import type { Target, TargetStep } from '@cfgstack/remote';

/** Whether one source's value leaves nothing to the others. Groups and collections take parts from several. */
export function isSingleValue({ field: target }: Target): boolean {
  return target !== undefined && !target.fields && !target.item;
}

/**
 * Whether a source sets this single value. Core knows every spelling, so it is asked: by a load of that source alone,
 * for a field with the same names and none of the parsers, checks or defaults.
 */
export function setsValue({ provider, source }: ProvidedSource, steps: readonly TargetStep[]): boolean {
  const { name, prefix, nesting } = provider;
  const manager = createManager().addValueProviders({ name, prefix, nesting, read: () => source });
  const { fields, issues } = manager.explain(namesakeOf(steps, nesting));
  return (
    fields.some(({ value }) => value !== undefined) ||
    issues.some(({ code, path }) => code === 'invalid' && isReplacedWhole(steps, path.split('.').length))
  );
}

/** The namesake refuses data in place of its text, and a list in place of a group. Either hides what lies below. */
function isReplacedWhole(steps: readonly TargetStep[], depth: number): boolean {
  return depth === steps.length || steps[depth - 1]?.field?.type === 'list';
}

function namesakeOf(steps: readonly TargetStep[], nesting: string | undefined): Fields {
  const { key, field: target } = steps.at(-1) as TargetStep & { field: FieldInfo };
  const { allowEmpty, nullable, deprecatedEnv } = target.options;
  const items = steps.filter(({ isItem }) => isItem);
  const env = variablesOf({ ...target, unprefixed: true }, { nesting }).map((variable) => withItems(variable, items));
  const value = field.string({
    key,
    env,
    // Inside an item these are only the ends of names.
    deprecatedEnv: items.length > 0 ? undefined : deprecatedEnv,
    unprefixed: target.unprefixed,
    allowEmpty,
    nullable,
    trim: target.trims,
  });
  return steps
    .slice(0, -1)
    .reduceRight<Fields>(
      (inner, step) => ({ inner: group(inner, { key: step.key, prefix: step.field?.options.prefix }) }),
      { value },
    );
}

/** Fills `TOKENS_<KEY>` and `SERVERS_<N>_PASSWORD`. */
function withItems(variable: string, items: readonly TargetStep[]): string {
  const names = items.map(({ key }) => splitWords(key).join('_').toUpperCase());
  return variable.replace(/<(?:KEY|N)>/g, () => names.shift() ?? '');
}
