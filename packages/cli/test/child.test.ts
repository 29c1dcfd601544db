import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PATIENCE } from 'test-support';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BIN, folder } from './bin.js';

const MODULE = `import { createManager } from '@cfgstack/core';
export const schema = {};
export const manager = createManager();`;
const FILES = { 'config.mjs': MODULE };
const isLinux = process.platform === 'linux';
const env = { PATH: process.env.PATH };

/** Runs a line of bash in which `RUN` is cfgstack, and again with `env`, which is the judge. */
function besideEnv(dir, line) {
  const [ours, theirs] = [`'${BIN}' run --`, 'env'].map((runner) =>
    spawnSync('bash', ['--norc', '-c', `${line.replaceAll('RUN', runner)}; exit $?`], {
      cwd: dir,
      env,
      encoding: 'utf8',
    }),
  );
  expect([ours.status, ours.stdout]).toEqual([theirs.status, theirs.stdout]);
  return ours;
}

/** Starts a process in a group of its own, and reads what it prints line by line. */
function start(dir, [file, ...args]) {
  const child = spawn(file, args, { cwd: dir, env, detached: true });
  const exit = once(child, 'exit');
  onTestFinished(() => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return { child, exit, next: async () => (await lines.next()).value?.replace('^C', '') };
}

describe('ends as the command does', () => {
  test.each([
    ['exit 42', { status: 42 }],
    ['kill -TERM $$', { signal: 'SIGTERM' }],
    ['kill -KILL $$', { signal: 'SIGKILL' }],
  ])('%s', (code, ending) => {
    expect(folder(FILES).run(['run', '--', 'sh', '-c', code])).toMatchObject({ ...ending, stderr: '' });
  });

  test.each(isLinux ? [12, 13, 34, 64] : [12, 13])('with the code that a shell gives for signal %i', (signal) => {
    expect(besideEnv(folder(FILES).dir, `RUN sh -c 'kill -${signal} $$'`).status).toBe(128 + signal);
  });

  test('and takes the command along if the module brings it down', async () => {
    const { dir } = folder({ 'config.mjs': `${MODULE}process.stdin.once('data', () => process.exit());` });
    const code = "process.on('SIGTERM', () => { console.log('stopped'); process.exit(); }); console.log('ready');";
    const { child, next } = start(dir, [BIN, 'run', '--', 'node', '-e', `${code} setTimeout(() => {}, ${PATIENCE})`]);
    expect(await next()).toBe('ready');
    child.stdin.write('\n');
    expect(await next()).toBe('stopped');
  });
});

describe('a signal arrives once', () => {
  // Signals are passed on in order, so a second copy would come before the SIGALRM that ends each test.
  const LISTENER = `for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGWINCH'])
    process.on(signal, () => console.log(signal));
  process.on('SIGALRM', () => setImmediate(() => { console.log('end'); process.exit(7); }));
  console.log(process.ppid);
  setTimeout(() => {}, ${PATIENCE});`;
  const files = { 'config.mjs': `${MODULE}process.on('SIGTERM', () => process.exit(9));`, 'listen.cjs': LISTENER };

  test.each([
    ['cfgstack alone', 1, [], ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGWINCH', 'SIGINT']],
    ['the group', -1, [], ['SIGINT']],
    ['the group', -1, [], ['SIGTERM']],
    ['the group', -1, [], ['SIGQUIT']],
    ...(isLinux ? [['a group that the command has left', -1, ['setsid'], ['SIGINT']]] : []),
  ])('when it is sent to %s (%#)', async (_, sign, wrapper, signals) => {
    const { child, exit, next } = start(folder(files).dir, [BIN, 'run', '--', ...wrapper, 'node', 'listen.cjs']);
    await next();
    // Once this one has been passed on, cfgstack has finished starting.
    child.kill('SIGUSR1');
    expect(await next()).toBe('SIGUSR1');
    for (const signal of signals) {
      process.kill(sign * child.pid, signal);
      expect(await next()).toBe(signal);
    }
    child.kill('SIGALRM');
    expect(await next()).toBe('end');
    expect(await exit).toEqual([7, null]);
  });

  test.runIf(isLinux).each(['', '</dev/null'])(
    'from Ctrl-C in a terminal, and from kill there: run %s',
    async (input) => {
      const line = `exec '${BIN}' run -- node listen.cjs ${input}`;
      const { child, next } = start(folder(files).dir, ['script', '-qec', line, '/dev/null']);
      const pid = Number(await next());
      process.kill(pid, 'SIGINT');
      expect(await next()).toBe('SIGINT');
      child.stdin.write('\x03');
      expect(await next()).toBe('SIGINT');
      process.kill(pid, 'SIGALRM');
      expect(await next()).toBe('end');
    },
  );
});

describe('a hangup', () => {
  const COMMAND = `sh -c 'kill -HUP $PPID $$; echo alive'`;

  test.each([
    ['under nohup', `trap : HUP; nohup RUN ${COMMAND}`],
    ...(isLinux ? [['in a script that ignores it', `trap '' HUP; RUN ${COMMAND}`]] : []),
  ])('is ignored %s', (_, line) => {
    expect(besideEnv(folder(FILES).dir, line)).toMatchObject({ status: 0, stdout: 'alive\n' });
  });

  test.runIf(isLinux)('is ignored under nohup in a terminal, from a shell that leaves no note', () => {
    const { dir } = folder({ ...FILES, 'start.sh': `nohup '${BIN}' run -- ${COMMAND} >log` });
    spawnSync('script', ['-qec', 'env -u _ sh start.sh', '/dev/null'], { cwd: dir, env });
    expect(readFileSync(join(dir, 'log'), 'utf8')).toContain('alive');
  });

  test('ends the command otherwise', () => {
    const { signal } = folder(FILES).run(['run', '--', 'sh', '-c', 'kill -HUP $$; echo alive']);
    expect(signal).toBe('SIGHUP');
  });
});

describe('the command gets the descriptors that env would give it', () => {
  const files = { 'config.mjs': `${MODULE}(await import('node:fs')).openSync('in', 'r');`, in: 'text\n' };

  test('to read and write', () => {
    const line = `RUN sh -c 'cat <&3 >&7; cat "$0" >&7' <(echo piped) 3<in 7>out; cat out`;
    expect(besideEnv(folder(files).dir, line).stdout).toBe('text\npiped\n');
  });

  test.runIf(isLinux).each([
    ['RUN ls /proc/self/fd', '3'],
    ['RUN ls /proc/self/fd 4</dev/null 9>&1 15<in 16<in 17< <(echo) 40<in', '17'],
    ['exec 5< <(:); exec 6>/proc/self/fd/5; RUN ls /proc/self/fd', '6'],
  ])('and no others: %s', (line, number) => {
    expect(besideEnv(folder(files).dir, line).stdout.split('\n')).toContain(number);
  });
});

describe('a command that cannot start gets the code of env, and its own advice', () => {
  function project() {
    const { dir, write } = folder({ ...FILES, plain: 'echo hi', 'bin/keep': '' });
    const scripts = {
      'bin/crlf': '#!/bin/sh\r\necho hi\r\n',
      orphan: '#!/no/such/python -u\n',
      misled: '#!./plain\n',
      bare: 'echo hi',
      'a=b': '#!/bin/sh\necho hi',
    };
    for (const [name, text] of Object.entries(scripts)) chmodSync(write(name, text), 0o755);
    symlinkSync('gone', join(dir, 'dangling'));
    symlinkSync('loop', join(dir, 'loop'));
    return { dir, write };
  }

  test.each([
    ['RUN no-such-command', 'no-such-command was not found; install it'],
    ['RUN orphan', 'write ./orphan'],
    ['RUN ./absent', 'correct the path'],
    ['RUN bin/crlf', 'ends in CRLF'],
    ['PATH=$PATH:bin RUN crlf', 'ends in CRLF'],
    ['RUN ./orphan', '/no/such/python in its #! line does not exist'],
    ['RUN ./misled', './plain in its #! line cannot be run'],
    ['RUN ./dangling', 'a link to a file that does not exist'],
    ['RUN ./loop', 'in a circle'],
    ['RUN ./plain', 'chmod +x'],
    ['RUN ./plain/x', 'not a directory'],
    ['RUN ./bin', 'is a directory'],
    ["RUN $'true\\r'", 'ends in a line end'],
  ])('%s', (line, advice) => {
    expect(besideEnv(project().dir, line).stderr).toContain(advice);
  });

  test.runIf(isLinux)('a program whose loader is absent', () => {
    const { dir, write } = project();
    const program = readFileSync('/bin/sh', 'latin1').replace('/ld-', '/no-');
    chmodSync(write('foreign', Buffer.from(program, 'latin1')), 0o755);
    expect(besideEnv(dir, 'RUN ./foreign').stderr).toContain('the loader that it was built for is absent');
  });

  test.each([
    ['TOKEN=canary', 'set the variable before cfgstack'],
    ['URL=pg://u:canary@h/d true', 'set the variable before cfgstack'],
    ['psql --password canary', 'leave out the quotes'],
    ['pg://u:canary@h/d', 'the command was not found'],
  ])('%s is not printed', (word, advice) => {
    const { run } = folder(FILES);
    for (const variables of [{}, { _: '/usr/bin/nohup' }]) {
      const { status, stderr } = run(['run', '--', word, 'true'], variables);
      expect([status, stderr]).toEqual([127, expect.stringContaining(advice)]);
      expect(stderr).not.toMatch(/canary|install it/);
    }
  });

  test.runIf(isLinux)('a script with no #! line, or with = in its name, does start', () => {
    const { dir } = project();
    expect(besideEnv(dir, 'RUN ./bare').stdout).toBe('hi\n');
    expect(spawnSync(BIN, ['run', '--', './a=b'], { cwd: dir, encoding: 'utf8' }).stdout).toBe('hi\n');
  });
});
