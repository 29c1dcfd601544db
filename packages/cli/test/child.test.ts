import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { BIN, folder, moduleOf } from './bin.js';

const FILES = { 'config.mjs': moduleOf('{ port: field.port({ default: 80 }) }') };
const node = (code: string): string[] => ['--', 'node', '-e', code, '--'];

describe('ends as the command does', () => {
  test.each([
    ['process.exit(42)', { status: 42 }],
    ['process.kill(process.pid, "SIGTERM")', { signal: 'SIGTERM' }],
    ['process.kill(process.pid, "SIGUSR2")', { status: 140 }],
  ])('%s', (code, ending) => {
    expect(folder(FILES).run(['run', ...node(code)])).toMatchObject({ ...ending, stderr: '' });
  });

  test.each(['SIGTERM', 'SIGINT'] as const)(
    'after it has handled %s, whatever the module listens for',
    async (signal) => {
      const listening = `${FILES['config.mjs']}process.on('${signal}', () => process.exit(9));`;
      const { dir } = folder({ ...FILES, 'config.mjs': listening });
      const code = `process.on('${signal}', () => process.exit(7)); process.stdin.pipe(process.stdout);`;
      const child = spawn(BIN, ['run', ...node(code)], { cwd: dir, env: { PATH: process.env.PATH } });
      child.stdin.write('ready');
      expect(`${await once(child.stdout, 'data')}`).toBe('ready');
      child.kill(signal);
      expect(await once(child, 'exit')).toEqual([7, null]);
    },
  );
});
