import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { command } from '@cfgstack/command';
import { createManager, field } from '@cfgstack/core';
import { folder, ON_WINDOWS } from './folder.mjs';

const dir = folder({
  'show.cjs': 'console.log(JSON.stringify(process.argv.slice(2)));',
  'hang.cjs': "require('fs').writeFileSync('pid', `${process.pid}`); setInterval(() => {}, 1000);",
  'tools/batch.cmd': '@node "%~dp0\\..\\show.cjs" %*\r\n',
});
const options = { key: 'words', cwd: dir, env: { PATH: `${join(dir, 'tools')}${delimiter}${process.env.PATH}` } };
const WORDS = ['a b', 'a&b|c', 'say "hi" & go', 'end\\'];

async function wordsOf(argv, signal) {
  const manager = createManager().addValueProviders(command(argv, options));
  return (await manager.loadAsync({ words: field.json() }, { signal })).words;
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('command gives any text to a program', async () => {
  assert.deepEqual(await wordsOf(['node', 'show.cjs', ...WORDS, 'a\nb']), [...WORDS, 'a\nb']);
});

test('command finds a batch file, and refuses what cmd.exe cannot take', ON_WINDOWS, async () => {
  for (const name of ['batch', 'tools/batch.cmd']) assert.deepEqual(await wordsOf([name, ...WORDS]), WORDS);
  await assert.rejects(wordsOf(['batch', 'a\nb']), /cannot take a line end/);
});

test('command says why a program gave nothing', async () => {
  await assert.rejects(wordsOf(['no-such-program']), /no-such-program.* was not found/);
  await assert.rejects(wordsOf(['node', '-e', 'process.exit(3)']), /exit code 3/);
});

test('command ends its program when the load is cancelled', { timeout: 120_000 }, async () => {
  const caller = new AbortController();
  const refused = assert.rejects(wordsOf(['node', 'hang.cjs'], caller.signal), /cancelled/);
  const file = join(dir, 'pid');
  const pid = () => existsSync(file) && Number(readFileSync(file, 'utf8'));
  while (!pid()) await sleep(50);
  assert.ok(isRunning(pid()));
  caller.abort();
  await refused;
  while (isRunning(pid())) await sleep(50);
});
