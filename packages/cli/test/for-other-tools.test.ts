import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { folder, moduleOf } from './bin.js';

test('check -f github gives one line for each issue, at its place in the checkout', () => {
  const schema = `{
    size: field.int({ validate: () => '100%\\n::error::planted' }),
    name: field.string(),
    pin: field.int({ secret: true }),
    lost: field.string(),
  }`;
  const { dir, run } = folder({
    'config.mjs': moduleOf(schema, "dotenv('a,b.env')"),
    'a,b.env': 'SIZE=1\nNAME=undefined\nPIN=swordfish',
  });
  const { status, stdout } = run('check -f github', { GITHUB_WORKSPACE: dirname(dir) });
  expect([status, stdout.split('\n')]).toEqual([
    1,
    [
      '::error file=work/a%2Cb.env,line=1,title=cfgstack%3A invalid::size "1" 100%25%0A::error::planted (SIZE)',
      expect.stringMatching(/^::error file=work\/a%2Cb.env,line=3,.*::pin "\[redacted\]" is not an integer/),
      expect.stringMatching(/^::error title=cfgstack%3A missing::lost is missing; set LOST/),
      expect.stringMatching(/^::warning file=work\/a%2Cb.env,line=2,title=cfgstack%3A advisory::name holds/),
      '',
    ],
  ]);
});

test('explain -f docker-env quotes nothing, and leaves out what a line cannot hold', () => {
  const schema = `{
    text: field.string({ default: ' say "hi" #1 $HOME\\t' }),
    hosts: field.list(field.string(), { default: ['a b', 'c'] }),
    lines: field.string({ default: 'a\\nINJECTED=1' }),
    long: field.string({ default: 'x'.repeat(70_000) }),
    pin: field.string({ secret: true, default: 'swordfish' }),
  }`;
  const { stdout, stderr } = folder({ 'config.mjs': moduleOf(schema, "env({ prefix: 'APP' })") }).run(
    'explain -f docker-env',
  );
  expect(stdout).toBe('APP_TEXT= say "hi" #1 $HOME\t\nAPP_HOSTS=["a b","c"]\n');
  expect(stderr).toMatch(/^Left out lines: .*\nLeft out long: .*\nLeft out pin: secret\n$/);
});
