import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../node_modules/@dotenvx/dotenvx/src/cli/dotenvx.js', import.meta.url));

/** The command is to keep its keys in .env.keys, and to ask no service or keychain. */
const LOCAL_ONLY = Object.fromEntries(
  ['ARMOR', 'NATIVE', '1PASSWORD', 'BITWARDEN'].map((name) => [`DOTENVX_NO_${name}`, 'true']),
);

/** Has the real dotenvx encrypt files, given by name. Gives their new texts, and that of .env.keys. */
export function encrypted(files) {
  const names = Object.keys(files);
  return run(['encrypt', ...names.flatMap((name) => ['-f', name])], files, (_, dir) =>
    Object.fromEntries([...names, '.env.keys'].map((name) => [name, readFileSync(join(dir, name), 'utf8')])),
  );
}

/** The variables that the real `dotenvx run` gives a program, in a folder with these files. */
export function variablesOfRun(files) {
  const program = [process.execPath, '-p', 'JSON.stringify(process.env)'];
  return run(['run', '--quiet', '--', ...program], files, (output) => JSON.parse(output));
}

function run(argv, files, collect) {
  const dir = mkdtempSync(join(tmpdir(), 'cfgstack-dotenvx-'));
  try {
    mkdirSync(join(dir, 'config'));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(dir, name), text);
    const env = { ...LOCAL_ONLY, HOME: dir, DOTENVX_CONFIG: join(dir, 'config') };
    return collect(execFileSync(process.execPath, [COMMAND, ...argv], { cwd: dir, env, stdio: 'pipe' }), dir);
  } finally {
    rmSync(dir, { recursive: true });
  }
}

/** The value of a key in .env.keys, or of a public key in a file. */
export const keyIn = (text, name) => new RegExp(`^${name}="?(\\w+)`, 'm').exec(text)[1];

export const lineOf = (text, name) => text.split('\n').findIndex((line) => line.startsWith(`${name}=`)) + 1;
