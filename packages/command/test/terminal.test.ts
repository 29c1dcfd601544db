import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { onTerminal } from './rig/programs.js';

const loading = (script, options = {}, loadOptions = {}) => `
  const provider = command(['sh', '-c', ${JSON.stringify(script)}], { key: 'a', ...${JSON.stringify(options)} });
  const manager = createManager().addValueProviders(provider);
  console.log('got', (await manager.loadAsync({ a: field.string() }, ${JSON.stringify(loadOptions)})).a);`;

describe.runIf(process.platform === 'linux')('on a terminal', () => {
  test('programs ask one after the other, on stderr or on /dev/tty', async () => {
    const terminal = onTerminal(`
      const alone = (script) => ['sh', '-c', 'mkdir lock || exit; ' + script + '; rmdir lock; echo "$word"'];
      const manager = createManager().addValueProviders(
        command(alone('printf First? >&2; read word'), { key: 'a' }),
        command(alone('printf Second? >/dev/tty; read word </dev/tty'), { key: 'b' }),
      );
      console.log(JSON.stringify(await manager.loadAsync({ a: field.string(), b: field.string() })));`);
    await terminal.answer('First?', 'one');
    await terminal.answer('Second?', 'two');
    expect(await terminal.screen()).toContain('{"a":"one","b":"two"}');
  });

  test.each([
    ['terminal: false', { terminal: false }, {}],
    ['a reload', {}, { reloading: true }],
  ])('%s gives a program neither stdin nor stderr', async (_, options, loadOptions) => {
    const source = loading('echo canary >&2; [ -t 0 ] || echo nothing', options, loadOptions);
    expect(await onTerminal(source).screen()).toBe('got nothing\r\n');
  });

  test('a log in the place of stderr gets none of its words', async () => {
    const terminal = onTerminal(loading('echo canary >&2; [ -t 0 ] && echo stdin'), {}, '2>log');
    expect(await terminal.screen()).toBe('got stdin\r\n');
    expect(readFileSync(join(terminal.dir, 'log'), 'utf8')).toBe('');
  });

  test('a failure points to what the program printed', async () => {
    expect(await onTerminal(loading('echo Locked. >&2; exit 1')).screen()).toMatch(/^Locked\..*see what it printed/s);
  });
});
