import { type Annotated, isAnnotated } from '@cfgstack/core';
import { type Filled, fill, isLiteral, type Lookup } from './expand.js';
import { Fault } from './fault.js';

type Values = ReadonlyMap<string, string | Annotated>;

/**
 * Lets the values of flat files refer to each other, after the environment. `files` are lowest priority first.
 * Gives the lookup for one name in one file: there, the name itself means its value in the files before.
 */
export function referencesAmong(
  files: readonly Values[],
  environment: Lookup,
  isSecret: (name: string) => boolean,
): (name: string, fileIndex: number) => Lookup {
  const filled = new Map<string, Filled>();
  const chain: string[] = [];

  const filledValue = (name: string, before: number, depth: number): Filled | undefined => {
    const index = files.findLastIndex((values, position) => position < before && values.has(name));
    const found = files[index]?.get(name);
    if (found === undefined) return undefined;
    const id = `${index} ${name}`;
    const known = filled.get(id);
    if (known) return known;

    const problem = isAnnotated(found) && found.annotation.problem;
    if (problem) throw new Fault(`uses \${${name}}, which ${problem.message}`);
    if (chain.includes(id)) {
      const names = [...chain.slice(chain.indexOf(id)), id].map((each) => each.split(' ')[1]);
      throw new Fault(`has a cycle of references (${names.join(' -> ')}); give one of them a value`);
    }
    const template = `${isAnnotated(found) ? found.value : found}`;
    chain.push(id);
    try {
      const { text, secret } = isLiteral(found)
        ? ({ text: template } as Filled)
        : fill(template, lookupFor(name, index), depth);
      const result = { text, secret: secret || isSecret(name) };
      filled.set(id, result);
      return result;
    } finally {
      chain.pop();
    }
  };

  const lookupFor =
    (own: string, fileIndex: number): Lookup =>
    (name, depth) => {
      const outer = environment(name, depth);
      return outer?.text ? outer : (filledValue(name, name === own ? fileIndex : files.length, depth) ?? outer);
    };
  return lookupFor;
}
