import type { Annotated, FieldInfo } from '@cfgstack/core';
import { advisoryOf, annotationOf } from '../advice.js';
import { Fault } from '../fault.js';
import { isLiteral } from '../literal.js';
import type { Convention } from '../types.js';
import { doubtAboutReferences } from './doubts.js';
import { templateOf } from './expand.js';
import { type Filled, fill, type Scope } from './fill.js';

type Values = ReadonlyMap<string, string | Annotated>;

/**
 * Lets the values of flat files refer to each other, after the environment. `files` are lowest priority first.
 * Gives the scope for one name in one file: there, the name itself means its value in the files before,
 * which a convention hides.
 */
export function referencesAmong(
  files: readonly Values[],
  environment: Scope,
  fieldsOf: (name: string) => readonly FieldInfo[],
  convention?: Convention,
): (name: string, fileIndex: number) => Scope {
  const filled = new Map<string, Filled>();
  const chain: string[] = [];

  function scopeOf(own: string, fileIndex: number): Scope {
    const fileWith = (name: string): number =>
      files.findLastIndex((values, index) => values.has(name) && (name !== own || (!convention && index < fileIndex)));
    return {
      bare: environment.bare,
      escapedDollar: environment.escapedDollar,
      isSecret: environment.isSecret,
      isSet: (name) => environment.isSet(name) || fileWith(name) >= 0,
      lookup(name, depth) {
        const outer = environment.lookup(name, depth);
        const index = outer?.text ? -1 : fileWith(name);
        if (index < 0) return outer;
        if (index < fileIndex && convention && !convention.seesLowerFiles) {
          throw new Fault(
            `uses \${${name}} from a file that this one overrides, where ${convention.tool} does not look; set it in this file too`,
          );
        }
        return filledOnce(name, index, depth);
      },
    };
  }

  function filledOnce(name: string, fileIndex: number, depth: number): Filled {
    const id = `${fileIndex} ${name}`;
    if (chain.includes(id)) {
      const names = [...chain.slice(chain.indexOf(id)), id].map((each) => each.split(' ')[1]);
      throw new Fault(`has a cycle of references (${names.join(' -> ')}); give one of them a value`);
    }
    chain.push(id);
    try {
      const value = filled.get(id) ?? filledValue(name, fileIndex, depth);
      filled.set(id, value);
      return value;
    } finally {
      chain.pop();
    }
  }

  function filledValue(name: string, fileIndex: number, depth: number): Filled {
    const found = files[fileIndex]?.get(name);
    const annotation = annotationOf(found);
    if (annotation.problem) throw new Fault(`uses \${${name}}, which ${annotation.problem.message}`);
    const scope = scopeOf(name, fileIndex);
    const template = templateOf(found, () => fieldsOf(name));
    const value: Filled = isLiteral(found) ? { text: template.text } : fill(template, scope, depth);
    const mayBeDoubted = annotation.advisory !== undefined || (!isLiteral(found) && template.text.includes('$'));

    function doubt(field: FieldInfo): string | undefined {
      const own =
        advisoryOf(annotation, field)?.message ??
        (isLiteral(found) ? undefined : doubtAboutReferences(template, scope, true));
      return own ? `uses \${${name}}, which ${own}` : value.doubt?.(field);
    }

    return {
      text: value.text,
      secret: value.secret || annotation.secret || environment.isSecret(name),
      doubt: mayBeDoubted ? doubt : undefined,
    };
  }

  return scopeOf;
}
