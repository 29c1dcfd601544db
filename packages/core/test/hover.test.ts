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

test.each(['z.object({})', '{ port: z.number() }'])('the compiler names the fix for a bare %s', (schema) => {
  const file = scratch().write(
    'main.mts',
    `import { createManager } from '@cfgstack/core';
    declare class ZodType { '~standard': { validate(value: unknown): object } }
    declare const z: { object(shape: object): ZodType; number(): ZodType };
    createManager().load(${schema});`,
  );
  const program = ts.createProgram([file], {
    strict: true,
    module: ts.ModuleKind.Node16,
    types: [],
    skipLibCheck: true,
  });
  const [error] = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(ts.flattenDiagnosticMessageText(error.messageText, '\n')).toMatch(/fromSchema.*field\.schema/);
});

test.each([
  ['createManager().load({ name: field.string })', /field\.string\(\)/],
  ["field.enum(['a', 'b'], { default: 'c' })", /Overload 1 .*\n.*"c".*"a" \| "b"/],
  ['field.string({ secret: true, public: true })', /A secret cannot be public/],
  ["variant('kind', { a: field.string() })", /A case is an object of fields/],
])('the compiler says what is wrong with %s', (code, said) => {
  const file = scratch().write('main.mts', `import { createManager, field, variant } from '@cfgstack/core';\n${code};`);
  const program = ts.createProgram([file], {
    strict: true,
    module: ts.ModuleKind.Node16,
    types: [],
    skipLibCheck: true,
  });
  const [error] = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(ts.flattenDiagnosticMessageText(error.messageText, '\n')).toMatch(said);
});
