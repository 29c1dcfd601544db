import { chmodSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, cfgstack } from '../bin.js';
import { project, repository, TOKEN } from './repository.js';

describe('in a repository,', () => {
  test('only what git tracks is read, so the .env file counts once it is added', () => {
    const { run, write, git, findings } = repository({ 'dist/a.js': TOKEN });
    write('untracked', TOKEN);
    expect(run('scan')).toMatchObject({
      status: 0,
      stdout: 'Searched 2 files for the secrets of 1 setting, and found none.\n',
      stderr: '',
    });
    git('add', '-f', '.env');
    expect(findings()).toEqual(['token .env:1']);
  });

  test('--staged reads the index, and not the work tree', () => {
    const { write, findings } = repository({
      'a é.js': `\n${TOKEN}`,
      big: 'x\n'.repeat(200_000) + TOKEN,
      b: '',
      'c/d': TOKEN,
    });
    write('a é.js', '');
    write('b', TOKEN);
    expect(findings('--staged')).toEqual(['token a é.js:2', 'token big:200001', 'token c/d:1']);
    expect(findings('--staged c')).toEqual(['token c/d:1']);
    expect(findings()).toEqual(['token b:1', 'token big:200001', 'token c/d:1']);
  });

  test('a file that is gone from the work tree is read from the index, and a link is not followed', () => {
    const { dir, git, findings } = repository({ a: TOKEN });
    rmSync(join(dir, 'a'));
    symlinkSync('.env', join(dir, 'link'));
    git('add', 'link');
    expect(findings()).toEqual(['token a:1']);
  });

  test('all of it is read from a folder below its root', () => {
    const { dir } = repository({ a: TOKEN, 'app/b': '' });
    const { stdout } = cfgstack(join(dir, 'app'), ['scan', '-c', '../config.mjs', '-e', '../.env', '--isolated']);
    expect(stdout).toContain('../a:1: has the secret of token\n');
  });

  test('a hook stops a commit, also when git commit -a gives it an index of its own', () => {
    const { write, git } = repository({ a: '' });
    chmodSync(write('.git/hooks/pre-commit', `#!/bin/sh\nexec '${BIN}' scan --staged -e .env\n`), 0o755);
    expect(git('commit', '-m', 'Clean').status).toBe(0);
    write('a', TOKEN);
    expect(git('commit', '-am', 'Leak')).toMatchObject({ status: 1, stderr: expect.stringContaining('a:1: has') });
  });

  test('a hook that changes its folder reads the right files in a linked work tree too', () => {
    const { write, git } = repository({ a: '', 'app/a': '' });
    git('commit', '-m', 'Clean');
    git('worktree', 'add', 'linked');
    write('linked/a', TOKEN);
    const hook = `#!/bin/sh\ncd app && exec '${BIN}' scan -c ../config.mjs -e ../../.env --isolated\n`;
    chmodSync(write('.git/hooks/pre-commit', hook), 0o755);
    expect(git('-C', 'linked', 'commit', '-am', 'Leak')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('../a:1: has'),
    });
  });

  test('a path after -- is refused, as other files would be read in its place', () => {
    expect(repository({ 'dist/a': TOKEN }).run('scan -- dist')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('put the paths before it'),
    });
  });

  test('a file whose content git has lost is not clean', () => {
    const { dir, git, run } = repository({ a: 'lost' });
    const id = git('rev-parse', ':a').stdout.trim();
    rmSync(join(dir, '.git/objects', id.slice(0, 2), id.slice(2)));
    expect(run('scan --staged')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: a is in the index/),
    });
  });

  test('a submodule is named, as it is not read', () => {
    const { git, run } = repository();
    git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},lib`);
    expect(run('scan')).toMatchObject({ status: 0, stderr: 'Submodules are not read; name them as paths: lib\n' });
  });
});

test('outside a repository, it asks for paths', () => {
  expect(project().run('scan')).toMatchObject({
    status: 2,
    stderr: 'error: this is not a git repository; name the files or folders to read, as in: cfgstack scan dist\n',
  });
});

test('a path is read whole, each file once, through links that go round', () => {
  const { dir, findings } = project({ 'dist/.hidden/a': TOKEN, 'elsewhere/b': TOKEN });
  symlinkSync('../elsewhere', join(dir, 'dist/link'));
  symlinkSync('..', join(dir, 'dist/.hidden/up'));
  expect(findings('dist dist/.hidden/a .env ./.env')).toEqual([
    'token dist/.hidden/a:1',
    'token dist/link/b:1',
    'token .env:1',
  ]);
});

test('a path that cannot be read is reported, and is not clean', () => {
  const { dir, run } = project({ 'dist/a': '' });
  symlinkSync('loop', join(dir, 'dist/loop'));
  const { status, stdout, stderr } = run('scan dist build -f json');
  const unreadable = [
    { file: 'dist/loop', code: 'ELOOP' },
    { file: 'build', code: 'ENOENT' },
  ];
  expect([status, JSON.parse(stdout)]).toEqual([2, { ok: false, findings: [], unreadable }]);
  expect(stderr).toContain('error: build does not exist');
});

test('a build that wrote nothing is not clean', () => {
  const { dir, run } = project();
  mkdirSync(join(dir, 'dist/assets'), { recursive: true });
  expect(run('scan dist')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('there is no file'),
  });
});

test('a compressed file is named, unless its original is read too', () => {
  const { run } = project({ 'dist/a.js': '', 'dist/a.js.gz': '', 'dist/b.js.br': '', 'dist/c.zip': '' });
  expect(run('scan dist')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /^A secret inside a compressed file is not found; scan the contents of dist.b.js.br\b.*c\.zip\n$/,
    ),
  });
  expect(run('scan dist -q').stderr).toBe('');
});

describe('a report holds no secret, not even from the name of a file:', () => {
  const files = { 'dist/a\n.js': `\n${TOKEN} ${TOKEN}`, [`dist/x-${TOKEN}.js`]: TOKEN };
  const summary = 'Found 3 leaks in 2 files. Replace each secret that was published.';

  test('text', () => {
    const { status, stdout, stderr } = project(files).run(['scan', 'dist', `no-${TOKEN}`]);
    expect([status, ...stdout.split('\n')]).toEqual([
      1,
      'dist/a\\u000a.js:2: has the secret of token',
      'dist/x-[redacted].js: its name has the secret of token',
      'dist/x-[redacted].js:1: has the secret of token',
      `${summary} 1 path could not be read.`,
      '',
    ]);
    expect(stderr).toMatch(/^error: no-\[redacted\] does not exist/);
  });

  test('json', () => {
    expect(JSON.parse(project(files).run('scan dist -f json').stdout)).toEqual({
      ok: false,
      findings: [
        { path: 'token', file: 'dist/a\n.js', line: 2 },
        { path: 'token', file: 'dist/x-[redacted].js' },
        { path: 'token', file: 'dist/x-[redacted].js', line: 1 },
      ],
    });
  });

  test('github', () => {
    const { stdout } = project(files).run('scan dist -f github');
    expect(stdout).toMatch(
      /^::error file=dist\/a%0A\.js,line=2,title=cfgstack%3A leak::token has its secret in this file;/,
    );
    expect(stdout).toContain('(dist/x-[redacted].js)');
    expect(stdout).not.toContain('canary');
  });
});
