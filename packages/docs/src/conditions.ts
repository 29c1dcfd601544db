import type { Doc, DocField } from '@cfgstack/core';
import { everyDeclaration } from './declarations.js';
import { dotted, type Phrase } from './phrase.js';

/** Words the conditions under which a field or group applies. It gives no words for one that always does. */
export type ConditionWriter = (subject: Pick<DocField, 'when'>) => Phrase;

export function conditionWriter(doc: Doc): ConditionWriter {
  const declarations = everyDeclaration(doc);
  const keysAt = new Map(declarations.map(({ path, keys }) => [path, keys]));
  const notBooleans = new Set(declarations.filter(({ type }) => type !== 'boolean').map(({ path }) => path));

  function clauseOf(path: string, values = notBooleans.has(path) ? undefined : ['true']): Phrase {
    // A setting is listed under its keys in a file, which may differ from its path in the result.
    const name = { code: dotted(keysAt.get(path) ?? path.split('.')) };
    if (!values) return [name, ' is set'];
    return [name, ...values.flatMap((value, index) => [index === 0 ? ' is ' : ' or ', { code: value }])];
  }

  return ({ when = [] }) =>
    when.flatMap(({ path, values }, index) => [
      index === 0 ? 'Only when ' : ' and ',
      ...clauseOf(path, values && [...values]),
    ]);
}
