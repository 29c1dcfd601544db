import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from 'test-support';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { INNER_NAMES } from '../inner-names.js';

const CORE = join(REPOSITORY, 'packages/core');
const listed = (names) => INNER_NAMES.filter((name) => names.has(name));
const quoted = (key) => (ts.isStringLiteralLike(key) ? key.text : undefined);

function nodesOf(file) {
  const nodes = [];
  const visit = (node) => void nodes.push(node) ?? ts.forEachChild(node, visit);
  visit(file);
  return nodes;
}

test('no shortened name is a property of a public type', () => {
  const text = readFileSync(join(CORE, 'dist/index.d.ts'), 'utf8');
  const members = nodesOf(ts.createSourceFile('index.d.ts', text, ts.ScriptTarget.Latest)).filter(
    (node) => ts.isTypeElement(node) || ts.isClassElement(node),
  );
  const names = new Set(members.map(({ name }) => name?.text));
  expect(names).toContain('unprefixed');
  expect(listed(names)).toEqual([]);
});

test("each shortened name is in use, and only ever as a property of core's own types, written without quotes", () => {
  const program = ts.createProgram([join(CORE, 'src/index.ts')], {
    strict: true,
    lib: ['lib.es2023.d.ts'],
    types: [],
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();
  const isOurs = (node) => !program.isSourceFileDefaultLibrary(node.getSourceFile());
  const [own, other] = [new Set(), new Set()];
  function note(name, owner) {
    const property = checker.getApparentType(checker.getTypeAtLocation(owner).getNonNullableType()).getProperty(name);
    (property && (property.declarations ?? []).every(isOurs) ? own : other).add(name);
  }

  for (const node of program.getSourceFiles().filter(isOurs).flatMap(nodesOf)) {
    if (ts.isPropertyAccessExpression(node)) note(node.name.text, node.expression);
    else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      note((node.propertyName ?? node.name).text, node.parent);
    } else if (ts.isElementAccessExpression(node)) other.add(quoted(node.argumentExpression));
    else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword)
      other.add(quoted(node.left));
  }

  expect([...other]).toEqual(expect.arrayContaining(['length', 'tree']));
  expect(listed(other)).toEqual([]);
  expect(listed(own)).toEqual(INNER_NAMES);
});
