import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from 'test-support';
import { expect, onTestFinished } from 'vitest';
import { eventually } from '../../../remote/test/rig/observe.js';

export const sh = (script, ...args) => ['sh', '-c', script, 'sh', ...args];

export const prints = (text) => ['printf', '%s', text];

/** A program that prints a file, and counts its runs. */
export function counted(text) {
  const { dir, write } = scratch();
  const log = join(dir, 'runs');
  const set = (next) => write('value', next);
  return {
    argv: sh('printf x >> "$1"; cat "$2"', log, set(text)),
    set,
    runs: () => (existsSync(log) ? readFileSync(log).length : 0),
  };
}

/** Runs a module on the built packages, with a terminal of its own. */
export function onTerminal(source, variables = {}, redirection = '') {
  const { dir, write } = scratch();
  const imports = `import { createManager, field } from '@cfgstack/core'; import { command } from '@cfgstack/command';`;
  write('main.mjs', imports + source);
  const env = { PATH: process.env.PATH, TERM: 'xterm', NODE: process.execPath, ...variables };
  const child = spawn('script', ['-qec', `"$NODE" main.mjs ${redirection}`, '/dev/null'], { cwd: dir, env });
  onTestFinished(() => child.kill());
  let screen = '';
  child.stdout.on('data', (text) => {
    screen += text;
  });
  const closed = once(child, 'close');
  return {
    dir,
    async answer(question, text) {
      await eventually(() => expect(screen).toContain(question));
      child.stdin.write(`${text}\r`);
    },
    screen: () => closed.then(() => screen),
  };
}
