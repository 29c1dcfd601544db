import type { Doc, DocField, DocGenerator, DocGroup } from '@cfgstack/core';

export const checklist: DocGenerator = {
  generate: ({ groups }: Doc): string =>
    ['Checklist', ...groups.flatMap((group: DocGroup) => group.fields.flatMap(linesOf)), ''].join('\n'),
};

function linesOf(field: DocField): string[] {
  const line = [field.required ? '[ ]' : '[x]', field.path, field.type, ...field.env.slice(0, 1)].join(' ');
  const inner = field.item ? [field.item] : (field.fields ?? []);
  return [line, ...inner.flatMap(linesOf)];
}
