import { scratch } from 'test-support';
import ts from 'typescript';
import { expect, test } from 'vitest';

test('an editor shows the result as a plain object type', () => {
  const file = scratch().write(
    'main.mts',
    `import { createManager, field, group } from '@cfgstack/core';
    const config = createManager().load({ db: group({ url: field.url({ secret: true }) }), l: field.list({ n: field.int({ optional: true }) }) });`,
  );
  const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.Node16, types: [] });
  const checker = program.getTypeChecker();
  const [declaration] = program.getSourceFile(file).statements[1].declarationList.declarations;
  expect(
    checker.typeToString(checker.getTypeAtLocation(declaration.name), undefined, ts.TypeFormatFlags.NoTruncation),
  ).toBe(
    '{ readonly db: { readonly url: Secret<URL>; }; readonly l: readonly { readonly n: number | undefined; }[]; }',
  );
});
