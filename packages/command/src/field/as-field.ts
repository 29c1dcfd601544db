import {
  annotate,
  type ProvidedSource,
  type ReadContext,
  type TreeSource,
  type ValueProvider,
  warnOfMistypedOptions,
  warnOfUnknownOptions,
} from '@cfgstack/core';
import { type Target, targetOf } from '@cfgstack/remote';
import { labelOf } from '../label.js';
import { type Argv, type CommandKeyOptions, OPTION_NAMES } from '../options.js';
import { programProvider } from '../program.js';
import { isSingleValue, setsValue } from './set-above.js';
import { fieldText } from './text.js';

/**
 * The program runs once the field has been unset in this many rounds of reading. One is not enough: in the next, a
 * provider such as `fileEnv` may still follow what it has found in another's source.
 */
const ROUNDS_UNSET = 2;

/** The provider for a program that prints the text of one field. */
export function asField(argv: Argv, options: CommandKeyOptions): ValueProvider {
  const { key, firstLine } = options;
  const label = labelOf(argv, options);
  const place = `${label}, the command for ${key},`;
  /** By a load's `readAgain`, which stays the same even if a wrapper copies the context. */
  const roundsUnset = new WeakMap<object, number>();
  let isWanted: boolean | undefined;

  const program = programProvider(argv, options, {
    place,
    isWanted: () => isWanted !== false,
    sources(output, { fields }) {
      const target = targetOf(key, fields);
      const value = fieldText(output, { place, argv, field: target.field, firstLine });
      return [sourceOf(target, value, label)];
    },
  });

  /** Holds the field's place until all providers have answered, and asks to be read again if none above sets it. */
  function standIn(target: Target, context: ReadContext, readAgain: () => void): TreeSource {
    // If the field does come to take this, the load fails, and does not go on to a default.
    const message = `was not read from ${label}, since a provider above seemed to set it; remove that other value`;
    const value = annotate('?', { problem: { code: 'source', message } });
    const own = sourceOf(target, value, `${label}, which was not run`);
    context.afterRead?.((sources) => {
      if (sourcesAbove(own, sources).some((above) => setsValue(above, target.steps))) {
        // A load beside a watch, with other providers above, must not end the polls of that watch.
        if (context.reloading || isWanted === undefined) isWanted = false;
        return;
      }
      roundsUnset.set(readAgain, (roundsUnset.get(readAgain) ?? 0) + 1);
      readAgain();
    });
    return own;
  }

  const provider: ValueProvider = {
    ...program,
    spell: ({ path }) => (path === key ? `the output of ${label}` : ''),
    async read(context) {
      warnOfUnknownOptions(context, options, [...OPTION_NAMES, 'key', 'firstLine']);
      warnOfMistypedOptions(context, options, { firstLine: ['boolean'] });
      const { readAgain, fields, providers } = context;
      const target = targetOf(key, fields);
      const mayBeSetAbove = providers[0] !== provider && isSingleValue(target);
      if (mayBeSetAbove && readAgain && (roundsUnset.get(readAgain) ?? 0) < ROUNDS_UNSET) {
        return standIn(target, context, readAgain);
      }
      isWanted = true;
      return program.read(context);
    },
  };
  return provider;
}

function sourceOf(target: Target, value: unknown, key: string): TreeSource {
  return { tree: target.treeOf(value), untyped: true, secret: true, locate: () => ({ key }) };
}

/** A wrapper may have copied the source, but not its tree. */
function sourcesAbove({ tree }: TreeSource, sources: readonly ProvidedSource[]): readonly ProvidedSource[] {
  const index = sources.findIndex(({ source }) => 'tree' in source && source.tree === tree);
  return sources.slice(0, Math.max(index, 0));
}
