import { BOOLEAN_WORDS, looksLikeObject, type ReadContext, type Source } from '@cfgstack/core';
import type { Setting } from './choose.js';
import { helpText } from './help.js';
import { HelpRequested } from './help-requested.js';
import { mayHoldSecret, shownFlag, shownPath, withoutStrayValues } from './leaks.js';
import type { ArgsOptions } from './options.js';
import { adviseOnRepeats } from './own-flags.js';
import { printNow } from './print.js';
import { scan, type Use, valueOfFlag } from './scan.js';
import { toSources } from './sources.js';
import { type FlagTable, isSwitch, type Target } from './table.js';
import { groupsNamed, targetsOf } from './targets.js';
import { adviseOnDashes, adviseOnUnknown, refuseUnknown } from './unknown.js';
import { type Vocabulary, vocabularyOf } from './vocabulary.js';

/** The text that a use of a flag gives, or what is wrong with that use. */
type Reading = { readonly text: string } | { readonly fault: string };

export function readFlags(
  argv: readonly string[],
  table: FlagTable,
  options: ArgsOptions,
  context: ReadContext,
): Source[] {
  const vocabulary = vocabularyOf(table, context);
  const { arity, helpFlags } = vocabulary;
  const scanned = scan(argv, arity);
  const uses = withoutStrayValues(scanned.uses, vocabulary, Boolean(options.allowUnknown));

  if (!context.explaining && uses.some(({ flag }) => helpFlags.includes(flag))) {
    showHelp(helpText(context, vocabulary), options, context);
    return [];
  }

  const settings: Setting[] = [];
  const unknown: Use[] = [];
  for (const use of uses.filter(({ flag }) => !helpFlags.includes(flag))) {
    const found = arity(use.flag) ? settingsOf(use, argv, vocabulary, context) : objectSettingsOf(use, table);
    if (found) settings.push(...found);
    else unknown.push(use);
  }
  if (unknown.length > 0) (options.allowUnknown ? adviseOnUnknown : refuseUnknown)(unknown, vocabulary, context);
  adviseOnRepeats(uses, vocabulary, context);
  adviseOnDashes(scanned.positionals, vocabulary, context);
  return toSources(settings, arity, context);
}

function showHelp(text: string, { onHelp }: ArgsOptions, context: ReadContext): void {
  if (onHelp) onHelp(text);
  else {
    printNow(text);
    process.exit(0);
  }
  context.abort(new HelpRequested(text));
}

/** None for another provider's flag, which is only checked here. */
function settingsOf(use: Use, argv: readonly string[], vocabulary: Vocabulary, context: ReadContext): Setting[] {
  const { flag, index } = use;
  const direct = targetsOf(vocabulary.table, flag);
  const targets = direct.length > 0 ? direct : vocabulary.negated(flag);
  const reading = isSwitch(targets) ? readSwitch(use, targets, direct.length === 0) : readValue(use, targets);
  if ('fault' in reading) {
    const key = shownFlag(flag, targets);
    context.fail({ code: 'invalid', path: shownPath(flag, targets), key, message: reading.fault });
    return [];
  }
  if (targets.length === 0 && valueOfFlag(argv, flag) === undefined) {
    context.fail({ code: 'invalid', key: flag, message: `${flag} cannot be joined to other flags; write it apart` });
  }
  const given = { flag, index, text: reading.text, mayHoldSecret: mayHoldSecret(use, vocabulary) };
  return targets.map((target) => ({ ...target, ...given }));
}

/** With any other value than an object, a group's name is an unknown flag, which may be another parser's. */
function objectSettingsOf({ flag, value, next, index }: Use, table: FlagTable): Setting[] | undefined {
  const text = value ?? next ?? '';
  const targets = looksLikeObject(text) ? groupsNamed(table, flag) : [];
  if (targets.length === 0) return undefined;
  return targets.map((target) => ({ ...target, flag, index, text, mayHoldSecret: false }));
}

function readValue({ flag, value }: Use, targets: readonly Target[]): Reading {
  const name = shownFlag(flag, targets);
  const isGroup = targets.length > 0 && targets.every(({ field }) => field.fields);
  if (isGroup && value !== 'null' && !looksLikeObject(value ?? ''))
    return { fault: `${name} is a group; write ${name}=null or a JSON object, or use its members' flags` };
  return value === undefined ? { fault: `${name} needs a value; write ${name}=VALUE` } : { text: value };
}

function readSwitch({ flag, value, next }: Use, targets: readonly Target[], isNegated: boolean): Reading {
  if (value !== undefined) return isNegated ? { fault: `${flag} takes no value; remove it` } : { text: value };
  const isNull = next === 'null' && targets.some(({ field }) => field.options.nullable);
  const words = [...BOOLEAN_WORDS.keys(), ...targets.flatMap(({ field }) => Object.keys(field.options.words ?? {}))];
  const isWord = words.some((each) => each.toLowerCase() === next?.toLowerCase());
  if (!isNull && !isWord) return { text: `${!isNegated}` };

  const word = targets.some(({ field }) => field.secret) ? 'VALUE' : next;
  const fix = isNegated ? 'remove the word' : `write ${flag}=${word}`;
  return { fault: `${flag} does not take the word after it as its value; ${fix}, or put -- before a positional` };
}
