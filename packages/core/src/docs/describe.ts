import { toJson } from '../provider/data.js';
import type { ValueProvider } from '../provider/types.js';
import type { Node } from '../schema/compile.js';
import { bare, joinName } from '../schema/names.js';
import type { Doc, DocField, DocGroup } from './types.js';

const groupsOf = ({ fields = [], ...group }: DocField): DocGroup[] => [
  { ...group, fields: fields.filter((field) => !field.fields) },
  ...fields.filter((field) => field.fields).flatMap(groupsOf),
];

export const describe = (root: Node, providers: readonly ValueProvider[]): Doc => {
  const prefix = bare(providers.find((provider) => provider.prefix !== undefined)?.prefix);
  const fieldOf = (node: Node): object => {
    const { path, keys, type, secret, values, item, fields, options } = node;
    return {
      ...options,
      path,
      keys,
      type,
      secret,
      values,
      env: node.env.map((name) => joinName(node.unprefixed ? '' : prefix, name)),
      flag: providers.find((provider) => provider.flag)?.spell?.(node),
      required: !options.optional && options.default === undefined,
      default: node.hides ? undefined : options.default,
      item: item && fieldOf(item),
      fields: fields?.map(fieldOf),
    };
  };
  // The trip through JSON drops functions and what is undefined.
  return { groups: groupsOf(JSON.parse(toJson(fieldOf(root), {}))) };
};
