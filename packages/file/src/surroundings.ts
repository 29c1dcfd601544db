import type { FieldInfo, ReadContext } from '@cfgstack/core';

export const withDashes = (flag: string): string => {
  const name = flag.replace(/^-+/, '');
  return name.length === 1 ? `-${name}` : `--${name}`;
};

function flagOfProcess(flag: string): string | undefined {
  const argv = process.argv.slice(2);
  let value: string | undefined;
  for (const [index, argument] of argv.entries()) {
    if (argument === '--') break;
    if (argument === flag) value = argv[index + 1];
    else if (argument.startsWith(`${flag}=`)) value = argument.slice(flag.length + 1);
  }
  return value;
}

/** A flag as the manager's providers read it, or from the process when none reads flags. */
export function readFlag(flag: string, context?: ReadContext): string | undefined {
  const readers = context?.providers.filter((provider) => provider.flag) ?? [];
  return readers.length ? readers.map((reader) => reader.flag?.(flag)).find(Boolean) : flagOfProcess(flag);
}

export const ownValue = (values: Readonly<Record<string, string | undefined>>, name: string): string | undefined =>
  Object.hasOwn(values, name) ? values[name] : undefined;

/** A variable as the manager's providers read it, or from the process when none reads variables. */
export function readVariable(name: string, context?: ReadContext): string | undefined {
  context?.claim(name, true);
  const readers = context?.providers.filter((provider) => provider.variable) ?? [];
  return readers.length ? readers.map((reader) => reader.variable?.(name)).find(Boolean) : ownValue(process.env, name);
}

const secretNames = (fields: readonly FieldInfo[]): string[] =>
  fields.flatMap((field) => (field.fields ? secretNames(field.fields) : field.secret ? field.env : []));

/** Tells whether a variable is a secret field's, under any provider's prefix. Text built from it is secret too. */
export function secretVariables({ fields, providers }: ReadContext): (name: string) => boolean {
  let names: Set<string> | undefined;
  return (name) => {
    names ??= new Set(
      secretNames(fields).flatMap((own) =>
        providers.flatMap(({ prefix }) => (prefix ? [own, `${prefix.replace(/_$/, '')}_${own}`] : own)),
      ),
    );
    return names.has(name);
  };
}
