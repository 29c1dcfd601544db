import { type FlatSource, type ValueProvider, variablesOf } from '@cfgstack/core';
import type { Environment } from '../environment.js';
import type { Examination } from '../project/examination.js';
import { groupReadAs } from '../project/group-variables.js';
import { choicesOf, fieldReadAs } from '../project/survey.js';
import { opened } from '../read-source.js';
import { listed } from '../terminal/listed.js';

/** The variables of .env files that the schema does not read, each with the file that has the last word on it. */
export type Strays = ReadonlyMap<string, FlatSource>;

const POINTER = /_FILE$/;

/** Leaves out those that the command has anyway, and choices, which count only where the load took them from. */
export function findStrays(examination: Examination, environment: Environment): Strays {
  const { manager, survey, envFiles } = examination;
  const given = (envFiles?.sources ?? []).map((source) => ({
    source,
    readers: envFiles?.readersAmong(manager.providers),
  }));
  const local = survey.files.map(({ source, provider }) => ({ source, readers: [provider] }));
  const taken = new Set([...choicesOf(manager.providers), ...keysInUse(examination)]);

  const strays = new Map<string, FlatSource>();
  for (const { source, readers = [] } of [...given, ...local]) {
    for (const name of source.keys?.() ?? []) {
      const isSpokenFor = strays.has(name) || taken.has(name) || environment.has(name);
      if (isSpokenFor || isSetting(name, readers, examination)) continue;
      if (!groupReadAs(name, `${opened(source.get(name)).value}`, readers, survey.context)) strays.set(name, source);
    }
  }
  return strays;
}

/** `NAME` for a `NAME_FILE` that the manager would follow, and else the name itself. */
export function pointedAt(name: string, providers: readonly ValueProvider[]): string {
  return providers.some((provider) => provider.name === 'fileEnv') ? name.replace(POINTER, '') : name;
}

function keysInUse({ explanation }: Examination): string[] {
  const rows = explanation.fields.flatMap((row) => [row, ...row.shadowed]);
  const isVariable = (provider: string | undefined): boolean => /^(dotenvx?|env|fileEnv)$/.test(provider ?? '');
  return rows.flatMap(({ provider, key }) => (key && isVariable(provider) ? key : []));
}

/** A setting that is empty, in another case of a variant or outside `--only` has no row, and still is one. */
function isSetting(name: string, readers: readonly ValueProvider[], { manager, survey }: Examination): boolean {
  return [name, pointedAt(name, manager.providers)].some((each) => {
    const field = fieldReadAs(each, readers, survey.context);
    return field !== undefined && !readers.every((reader) => differsInCase(each, variablesOf(field, reader), reader));
  });
}

/** `http_proxy` is a variable of its own beside the setting `HTTP_PROXY`. */
function differsInCase(name: string, variables: readonly string[], { nesting }: ValueProvider): boolean {
  return !nesting && !variables.includes(name) && variables.some((each) => each.toLowerCase() === name.toLowerCase());
}

/** The line that says which variables the command does not get. */
export function describeStrays(strays: Strays): string {
  const names = [...strays].filter(([name, source]) => isSurelyName(name, source)).map(([name]) => name);
  const unnamed = strays.size - names.length;
  const what = listed(unnamed > 0 ? [...names, `${unnamed} whose name may be a part of a secret`] : names);
  const files = listed([...new Set(Array.from(strays.values(), ({ file }) => `${file}`))]);
  const them = strays.size === 1 ? 'it' : 'them';
  return `Not passed from ${files}, as the schema does not read ${them}: ${what}. Add --all to pass ${them}.`;
}

/** The last line of a key that lost its quotes, such as `c2VjcmV0cw==`, reads as a name with only padding after it. */
function isSurelyName(name: string, source: FlatSource): boolean {
  return /^[A-Z][A-Z\d]*(?:_+[A-Z\d]+)+$/.test(name) || !/^=*$/.test(`${opened(source.get(name)).value}`);
}

/** The strays as a provider. */
export function providerOf(strays: Strays): ValueProvider {
  const source: FlatSource = {
    get: (name) => strays.get(name)?.get(name),
    locate: (name) => ({ file: strays.get(name)?.file, ...strays.get(name)?.locate?.(name) }),
  };
  return { name: 'dotenv', read: () => source };
}
