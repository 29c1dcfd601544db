import type { Doc, DocField, DocGroup } from '../../shared/contracts/doc.js';
import type { ValueProvider } from '../../shared/contracts/provider.js';
import { variablesOf } from '../../shared/schema/variables.js';
import { toPlainData } from '../../shared/values/subtree.js';
import { hideUrlPasswords, toSafeJson } from '../text/passwords.js';
import { joinCases } from './join-cases.js';
import { isBranch, isCollection, type Node } from './nodes.js';

/** A compiled schema as plain data, with the names that these providers read. */
export function describe(root: Node, providers: readonly ValueProvider[]): Doc {
  const flatProvider = providers.find((provider) => provider.prefix !== undefined);
  const flagProvider = providers.find((provider) => provider.flag);

  function describeNode(node: Node): object {
    const { path, keys, type, secret, values, tag, when } = node;
    const { defaults, rules, schema, delegated, ...options } = node.options;
    const isComputed = !isBranch(node) && node.computedDefaults.length > 0;
    return {
      ...options,
      path,
      keys,
      type,
      secret,
      values,
      words: options.words && Object.keys(options.words),
      env: variablesOf(node, flatProvider),
      flag: flagProvider?.spell?.(node),
      required: !node.isOptional && !isComputed && !options.keysFrom && options.default === undefined,
      optional: node.isOptional || options.optional,
      default: node.hidesText ? undefined : safeDefault(options.default),
      public: node.public,
      tag,
      when: when.length > 0 ? when : undefined,
      computed: isComputed || undefined,
      item: isCollection(node) ? describeNode(node.item) : undefined,
      fields: isBranch(node) ? node.members.map(describeNode) : undefined,
      ...delegated?.doc,
    };
  }

  // The trip through JSON drops functions and what is undefined.
  const data: DocField = JSON.parse(toSafeJson(toPlainData(describeNode(root)), hideUrlPasswords));
  return { groups: groupsOf(joinCases(data)) };
}

/** A default may be a real connection string. Descriptions, examples and patterns were written to be shown. */
function safeDefault(value: unknown): unknown {
  const json: string | undefined = toSafeJson(toPlainData(value));
  return json && JSON.parse(json);
}

function groupsOf({ fields = [], ...group }: DocField): DocGroup[] {
  const groups = fields.filter((field) => field.fields);
  return [{ ...group, fields: fields.filter((field) => !field.fields) }, ...groups.flatMap(groupsOf)];
}
