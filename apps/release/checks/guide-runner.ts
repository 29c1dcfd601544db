import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { outsideEnvironment } from '../src/run.js';

/** Vitest sets these, and a reader's shell has none of them. */
const FROM_VITEST = /^(VITEST.*|NODE_ENV|NODE_PATH|TEST|MODE|DEV|PROD|SSR|BASE_URL|FORCE_COLOR|FORCE_TTY)$/;

/** These spare each guide the requests and notices that have nothing to do with it. */
const QUIET = {
  NO_COLOR: '1',
  npm_config_update_notifier: 'false',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

/**
 * Takes the steps of `stepsOf` in one bash that starts in `folder`, so `cd` and `export` carry over. It throws at the
 * first step that fails or prints something else. Whatever is left in the background ends with the test.
 */
export async function runSteps(steps, folder, variables = {}) {
  if (!steps.some(({ script }) => script)) throw new Error('The guide has no command to run');
  const records = mkdtempSync(join(tmpdir(), 'cfgstack-guide-'));
  const recordOf = (index) => join(records, `${index}`);
  writeFileSync(join(records, 'guide.sh'), steps.map((step, index) => shellFor(step, recordOf(index))).join('\n'));

  const inherited = Object.entries(outsideEnvironment()).filter(([name]) => !FROM_VITEST.test(name));
  const env = { ...Object.fromEntries(inherited), ...QUIET, ...variables };
  const shell = spawn('bash', [join(records, 'guide.sh')], { cwd: folder, env, stdio: 'ignore', detached: true });
  onTestFinished(() => {
    endGroup(shell.pid);
    rmSync(records, { recursive: true });
  });
  await once(shell, 'exit');

  for (const [index, step] of steps.entries()) judge(step, recordOf(index), steps[index + 1]);
}

/** A step leaves its output in `RECORD.out` and, if it comes to its end, its exit code in `RECORD.code`. */
function shellFor({ file, text, script, shown }, record) {
  writeFileSync(`${record}.in`, text ?? script);
  const action = file
    ? `mkdir -p "$(dirname ${quote(file)})" && cat ${quote(`${record}.in`)} > ${quote(file)}`
    : `. ${quote(`${record}.in`)}`;
  return [
    // The subshell gives `$?` back, for a guide that shows it.
    shown === undefined ? 'set -e' : 'set +e; (exit "${guide_code:-0}")',
    `{ ${action}; } > ${quote(`${record}.out`)} 2>&1`,
    `guide_code=$?; echo $guide_code > ${quote(`${record}.code`)}`,
  ].join('\n');
}

function judge({ place, file, script, shown }, record, next) {
  const read = (kind) => (existsSync(`${record}.${kind}`) ? readFileSync(`${record}.${kind}`, 'utf8') : '');
  const printed = read('out');
  const fail = (problem) => {
    throw new Error(`${place}: ${(file ?? script).trim()}\n${problem}\nIt printed:\n${printed}`);
  };
  const code = read('code').trim();
  if (code === '') fail('This failed.');
  if (shown !== undefined && !matches(shown, printed)) fail(`The guide shows:\n${shown}`);
  if (code !== '0' && next?.script?.trim() !== 'echo $?')
    fail(`This ended with code ${code}. If it should, show that with "$ echo $?".`);
}

/** In what a guide shows, a line `...` stands for any lines, and `...` within a line for any text. */
function matches(shown, printed) {
  const linesOf = (text) => text.trimEnd().split(/[ \t]*\n/);
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = linesOf(shown).map((line) =>
    line === '...' ? '(?:.*\n)*' : `${line.split('...').map(literal).join('.*')}\n`,
  );
  return new RegExp(`^${pattern.join('')}$`).test(`${linesOf(printed).join('\n')}\n`);
}

function endGroup(leader) {
  try {
    process.kill(-leader, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;
