import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { HelpRequested } from '@cfgstack/args';
import {
  type Address,
  ConfigError,
  createManager,
  field,
  type Issue,
  type IssueCode,
  object,
  SchemaError,
  Secret,
} from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { yaml } from '@cfgstack/yaml';

// Stops compiling if a code is added or taken away.
const EXIT_CODES: Record<IssueCode, number> = {
  missing: 2,
  invalid: 3,
  unknown: 4,
  deprecated: 5,
  ambiguous: 6,
  source: 7,
};

class StartupError extends ConfigError {
  override name = 'StartupError';
  readonly exitCode: number;

  constructor(issues: readonly Issue[]) {
    super(issues);
    this.exitCode = EXIT_CODES[issues[0]?.code ?? 'source'];
  }
}

class PluginError extends SchemaError {}

class Usage extends HelpRequested {}

class Token extends Secret<string> {
  header(): string {
    return `Bearer ${this.reveal()}`;
  }
}

function issuesOf(load: () => unknown): readonly Issue[] {
  try {
    load();
  } catch (error) {
    if (error instanceof ConfigError) return error.issues;
    throw error;
  }
  assert.fail('The load succeeded');
}

test('issues have their codes, paths and addresses', () => {
  const manager = createManager()
    .strict()
    .addValueProviders(
      env({ values: { OLD: 'x' } }),
      dotenv({ text: '\nPASS=pa#ss' }),
      yaml({ text: 'port: 80800\nprot: 1' }),
    );
  const issues = issuesOf(() =>
    manager.load({
      port: field.port(),
      pass: field.string({ secret: true }),
      renamed: field.string({ deprecatedEnv: 'OLD' }),
      absent: field.string(),
    }),
  );
  const at = ({ provider, key, line }: Address): string => [provider, key, line].filter(Boolean).join(' ');
  assert.deepEqual(issues.map((issue) => `${issue.code} ${issue.path}: ${at(issue)}`).sort(), [
    'ambiguous pass: dotenv PASS 2',
    'deprecated renamed: env OLD',
    'invalid port: yaml port 1',
    'missing absent: ',
    'unknown prot: yaml prot 2',
  ]);
  assert.equal(issuesOf(() => manager.addValueProviders(yaml('absent.yaml')).load({}))[0]?.code, 'source');
});

test('validate refuses, and a listener hears warnings', () => {
  const warnings: Issue[] = [];
  const manager = createManager()
    .onWarning((warning: Issue) => warnings.push(warning))
    .addValueProviders(object({ size: 3, other: 1 }));
  const even = field.int({ validate: (size) => (size % 2 ? 'must be even' : undefined) });
  assert.match(issuesOf(() => manager.load({ size: even }))[0]?.message ?? '', /must be even/);
  warnings.length = 0;
  manager.load({ size: field.int() });
  assert.deepEqual(
    warnings.map(({ code, key }) => [code, key]),
    [['unknown', 'other']],
  );
});

test('the classes can be extended', () => {
  const issues: Issue[] = [{ code: 'missing', path: 'db.url', message: 'is missing' }];
  const error = new StartupError(issues);
  assert.ok(error instanceof StartupError && error instanceof ConfigError && error instanceof Error);
  assert.deepEqual([error.name, error.exitCode, error.issues], ['StartupError', 2, issues]);
  assert.match(error.message, /db\.url +is missing/);

  const mistake = new PluginError('bad', { cause: error });
  assert.ok(mistake instanceof SchemaError && mistake.cause === error);
  assert.equal(new Usage('text').text, 'text');
  assert.deepEqual([new Token('abc').header(), `${new Token('abc')}`], ['Bearer abc', '[redacted]']);
});

test('a provider can end the load with its own error', () => {
  const error = new StartupError([]);
  const manager = createManager().addValueProviders({
    name: 'stop',
    read(context) {
      context.abort(error);
      return [];
    },
  });
  assert.throws(
    () => manager.load({}),
    (thrown) => thrown === error,
  );
});

test('the CommonJS copy of core mixes with this one', () => {
  const other: typeof import('@cfgstack/core') = createRequire(import.meta.url)('@cfgstack/core');
  assert.throws(() => other.createManager().load({ a: field.int() }), ConfigError);
  assert.throws(() => createManager().load({ a: other.field.int({ default: 'x' }) }), other.SchemaError);
  assert.ok(new other.Secret(1) instanceof Secret);
});
